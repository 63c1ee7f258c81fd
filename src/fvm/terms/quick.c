#include "fvm/terms/quick.h"

#include "fvm/system.h"
#include "fvm/wide-flux.h"

/* A face as its upwind cell sees it. */
typedef struct {
    int cell, downwind;
    CwVec d;    /* to the downwind cell */
    double way; /* how far along d the face lies, from 0 to 1 */
} Upwind;

/* Of @cell's own value, in one that is interpolated to @face. */
static double weight_of(const CwMesh *mesh, int face, int cell)
{
    return mesh->owner[face] == cell ? mesh->weight[face] : 1 - mesh->weight[face];
}

static Upwind look_from_upwind(const CwMesh *mesh, int face, double flow)
{
    const int cell =
        flow > 0 ? mesh->owner[face] : cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    /* The other side of a cyclic patch may be turned, so it looks through its own face. */
    const int own = flow <= 0 && face >= mesh->n_internal ? cw_mesh_twin(mesh, face) : face;
    return (Upwind){cell, cw_mesh_other_cell(mesh, own, cell),
                    cw_vec_scale(cw_mesh_delta(mesh, own), cw_mesh_face_sign(mesh, own, cell)),
                    1 - weight_of(mesh, own, cell)};
}

/* What the rise from the upwind cell to one of its faces counts for in d . grad u. The faces along
 * the flow count for nothing, which keeps the stencil in one line where the cells are. */
static double share_in_slope(const CwMesh *mesh, const Upwind *upwind, int face)
{
    const double across = cw_mesh_face_sign(mesh, face, upwind->cell) *
                          cw_vec_dot(mesh->face_area[face], upwind->d) / mesh->volume[upwind->cell];
    return fabs(across) < 1e-9 || cw_mesh_face_is_empty(mesh, face) ? 0 : across;
}

/* A cell with more faces than a stencil can hold interpolates linearly. */
static CwLabels list_faces(const CwMesh *mesh, const Upwind *upwind)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, upwind->cell);
    return faces.n <= CW_MAX_STENCIL ? faces : cw_no_labels();
}

static void add_pair(GArray *const pairs[2], int a, int b)
{
    g_array_append_val(pairs[0], a);
    g_array_append_val(pairs[1], b);
}

CwAddressing *cw_quick_address(const CwMesh *mesh, const CwField *flow)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    GArray *const pairs[] = {rows, columns};
    for (int face = 0; face < mesh->n_faces; face++) {
        if (cw_mesh_other_cell(mesh, face, -1) < 0)
            continue;
        const Upwind upwind = look_from_upwind(mesh, face, flow->values[face]);
        const CwLabels faces = flow->values[face] != 0 ? list_faces(mesh, &upwind) : cw_no_labels();
        add_pair(pairs, upwind.cell, upwind.downwind);
        for (int i = 0; i < faces.n; i++) {
            const int behind = cw_mesh_other_cell(mesh, faces.at[i], upwind.cell);
            if (behind >= 0 && share_in_slope(mesh, &upwind, faces.at[i]) != 0)
                add_pair(pairs, upwind.downwind, behind);
        }
    }
    return cw_addressing_new(mesh->n_cells, (int)rows->len, (const int *)(gpointer)rows->data,
                             (const int *)(gpointer)columns->data);
}

/* Adds @factor times the rise from @cell to its @face. */
static void add_rise(CwWideFlux *flux, const CwSystem *system, int cell, int face, double factor)
{
    const CwMesh *mesh = system->mesh;
    const int other = cw_mesh_other_cell(mesh, face, cell);
    if (other >= 0) {
        cw_wide_flux_add(flux, other, factor * (1 - weight_of(mesh, face, cell)));
        cw_wide_flux_add(flux, cell, -factor * (1 - weight_of(mesh, face, cell)));
        return;
    }
    const CwShare wall =
        cw_rule_value(system->rules[cw_mesh_slot(mesh, face)], mesh->delta_coeff[face]);
    cw_wide_flux_add(flux, cell, factor * (wall.own - 1));
    flux->share.constant += factor * wall.constant;
}

/* u_f = u_U + way² (u_D - u_U) + way (1 - way) d . grad u */
CwShare cw_quick_flux(const CwSystem *system, int face, double flow, CwStencilShare *rest)
{
    const CwMesh *mesh = system->mesh;
    if (flow == 0)
        return (CwShare){0};
    const Upwind upwind = look_from_upwind(mesh, face, flow);
    const CwLabels faces = list_faces(mesh, &upwind);
    const double way = upwind.way;
    const double of_downwind = faces.n > 0 ? way * way : way;
    CwWideFlux flux = cw_wide_flux_begin(mesh, face, rest);
    cw_wide_flux_add(&flux, upwind.cell, flow * (1 - of_downwind));
    cw_wide_flux_add(&flux, upwind.downwind, flow * of_downwind);
    for (int i = 0; i < faces.n; i++) {
        const double share = share_in_slope(mesh, &upwind, faces.at[i]);
        if (share != 0)
            add_rise(&flux, system, upwind.cell, faces.at[i], flow * way * (1 - way) * share);
    }
    return flux.share;
}

/* The face to the next cell of the same medium, straight inwards from a wall; or -1. */
static int find_opposite(const CwSystem *system, int wall)
{
    const CwMesh *mesh = system->mesh;
    const CwCoefficient *D = system->equation->diffusivity;
    const int cell = mesh->owner[wall];
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const int next = cw_mesh_other_cell(mesh, face, cell);
        const double cosine =
            cw_mesh_face_sign(mesh, face, cell) *
            cw_vec_dot(cw_vec_unit(cw_mesh_delta(mesh, face)), cw_vec_unit(mesh->face_area[wall]));
        if (next >= 0 && cosine < 1e-6 - 1 &&
            cw_coefficient_medium(D, next) == cw_coefficient_medium(D, cell))
            return face;
    }
    return -1;
}

/* The slopes from the cell to the wall and from the next cell to this one hold half way along each.
 * Carrying on from those to the wall gives (8 u_b - 9 u_P + u_N) / 3h on an even mesh. Where D
 * depends on u, the wall's mean of D makes up for the curve already. */
CwShare cw_quick_wall_diffusion(const CwSystem *system, int face, CwStencilShare *rest)
{
    const CwMesh *mesh = system->mesh;
    if (cw_mesh_other_cell(mesh, face, -1) >= 0 || cw_flow_through(system->equation, face) == 0 ||
        (system->equation->diffusivity->uses & CW_USES_UNKNOWN))
        return (CwShare){0};
    const CwBoundaryRule rule = system->rules[cw_mesh_slot(mesh, face)];
    const int opposite = rule.fraction == 1 ? find_opposite(system, face) : -1;
    if (opposite < 0)
        return (CwShare){0};
    const int cell = mesh->owner[face];
    const CwDiffusion diffusion = cw_diffusion(system, face);
    const double outer = diffusion.delta_coeff;
    const double inner = 1 / cw_vec_length(cw_mesh_delta(mesh, opposite));
    const double factor = diffusion.diffusivity * diffusion.area * inner / (inner + outer);
    CwWideFlux flux = cw_wide_flux_begin(mesh, face, rest);
    flux.share.constant = -factor * outer * rule.value;
    cw_wide_flux_add(&flux, cell, factor * (outer + inner));
    cw_wide_flux_add(&flux, cw_mesh_other_cell(mesh, opposite, cell), -factor * inner);
    return flux.share;
}
