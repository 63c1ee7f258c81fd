#include "fvm/terms/cross-diffusion.h"

#include "fvm/system.h"
#include "fvm/wide-flux.h"
#include "mesh/around.h"
#include "mesh/cyclic.h"

static CwVec solved_part(const CwMesh *mesh, CwVec v)
{
    return (CwVec){cw_axis_is_idle(mesh, 0) ? 0 : v.x, cw_axis_is_idle(mesh, 1) ? 0 : v.y,
                   cw_axis_is_idle(mesh, 2) ? 0 : v.z};
}

/* From the cell's centre to the conormal through the face's centre. It runs along the face. */
static CwVec lean(const CwCoefficient *D, gboolean is_corrected, CwFaceSide side)
{
    const CwVec offset = is_corrected ? side.offset : cw_vec_scale(side.normal, side.depth);
    return solved_part(
        D->mesh,
        cw_vec_add_scaled(offset, -side.depth, cw_coefficient_conormal(D, side.cell, side.normal)));
}

static CwVec lean_in(const CwEquation *equation, CwFaceSide side)
{
    return lean(equation->diffusivity, equation->laplacian->method.normal_gradient->is_corrected,
                side);
}

/* What one face tells of a cell's gradient: d . grad u = rise. */
typedef struct {
    CwVec d;
    CwShare rise;
    int other;
} Hint;

/* The wall's rule, with u_b = u_P + offset . grad u and the cell's u shifted. */
static Hint ask_wall(const CwSystem *system, CwFaceSide side)
{
    const CwBoundaryRule rule = system->rules[cw_mesh_slot(system->mesh, side.face)];
    const CwShare wall = cw_rule_value(rule, system->mesh->delta_coeff[side.face]);
    const CwVec inwards = cw_vec_scale(
        cw_coefficient_conormal(system->equation->diffusivity, side.cell, side.normal), side.depth);
    return (Hint){cw_vec_mix(inwards, side.offset, rule.fraction),
                  {.own = wall.own - 1, .constant = wall.constant},
                  -1};
}

/* The slope along the face is the same on both sides. The rest of the rise to the other cell is the
 * flux times the resistances beyond, and the flux follows from this cell's gradient. */
static Hint ask_neighbour(const CwSystem *system, CwFaceSide side)
{
    const CwCoefficient *D = system->equation->diffusivity;
    const CwFaceSide beyond = cw_side_beyond(system->mesh, side.face, side.cell);
    const double *values = system->diffusivity->values;
    const gboolean are_alike =
        cw_coefficient_medium(D, side.cell) == cw_coefficient_medium(D, beyond.cell);
    const double own = values[side.cell] * cw_coefficient_across(D, side.cell, side.normal);
    const double other = values[are_alike ? side.cell : beyond.cell] *
                         cw_coefficient_across(D, beyond.cell, beyond.normal);
    const double reach = own * (cw_contact_resistance(D, side.face) + beyond.depth / other);
    const CwVec along = cw_mesh_carry_over(system->mesh, side.face, lean(D, TRUE, beyond));
    return (Hint){cw_vec_add_scaled(cw_vec_sub(side.offset, along), reach,
                                    cw_coefficient_conormal(D, side.cell, side.normal)),
                  {.own = -1, .other = 1},
                  beyond.cell};
}

/* Each hint is scaled to a unit d, so that all count alike. */
typedef struct {
    int n;
    Hint hints[CW_MAX_STENCIL];
    CwTensor normal_matrix;
} Fit;

static void fit_cell(Fit *fit, const CwSystem *system, int cell)
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    fit->n = 0;
    fit->normal_matrix = (CwTensor){0};
    for (int axis = 0; axis < 3; axis++) /* what no face tells is zero */
        fit->normal_matrix = cw_tensor_add_square(
            fit->normal_matrix, cw_axis_is_idle(mesh, axis) ? 1 : 1e-15, cw_vec_axis(axis));
    for (int i = 0; i < faces.n && fit->n < CW_MAX_STENCIL; i++) {
        if (cw_face_is_front_or_back(mesh, faces.at[i]) || !(mesh->delta_coeff[faces.at[i]] > 0))
            continue;
        const CwFaceSide side = cw_side_of(mesh, faces.at[i], cell);
        Hint hint = (cw_mesh_other_cell(mesh, side.face, cell) < 0 ? ask_wall
                                                                   : ask_neighbour)(system, side);
        const double length = cw_vec_length(solved_part(mesh, hint.d));
        if (!(length > 0))
            continue;
        hint.d = cw_vec_scale(solved_part(mesh, hint.d), 1 / length);
        hint.rise = cw_share_scaled(hint.rise, 1 / length);
        fit->normal_matrix = cw_tensor_add_square(fit->normal_matrix, 1, hint.d);
        fit->hints[fit->n++] = hint;
    }
}

CwVec cw_cross_gradient(const CwSystem *system, const CwField *u, int cell)
{
    Fit fit;
    CwVec moment = {0};
    fit_cell(&fit, system, cell);
    for (const Hint *hint = fit.hints; hint < fit.hints + fit.n; hint++)
        moment = cw_vec_add_scaled(moment,
                                   cw_share_value(hint->rise, u->values[cell],
                                                  hint->other >= 0 ? u->values[hint->other] : 0),
                                   hint->d);
    return cw_tensor_solve(fit.normal_matrix, moment);
}

double cw_cross_shift(const CwSystem *system, const CwField *u, CwFaceSide side)
{
    if (system->equation->cross == NULL)
        return 0;
    const int other = cw_mesh_other_cell(system->mesh, side.face, side.cell);
    const CwVec own = cw_cross_gradient(system, u, side.cell);
    const CwVec beyond = other >= 0 ? cw_mesh_carry_over(system->mesh, side.face,
                                                         cw_cross_gradient(system, u, other))
                                    : own;
    return cw_vec_dot(lean_in(system->equation, side), cw_vec_mix(own, beyond, 0.5));
}

static gboolean leans(CwVec lean, CwFaceSide side)
{
    return cw_vec_length(lean) > 1e-10 * fabs(side.depth);
}

/* Adds @factor times way . grad u in the cell of @side, with each u left unknown. */
static void add_rise(CwWideFlux *flux, const CwSystem *system, CwFaceSide side, CwVec way,
                     double factor)
{
    Fit fit;
    if (factor == 0 || !leans(way, side))
        return;
    fit_cell(&fit, system, side.cell);
    const CwVec weights = cw_tensor_solve(fit.normal_matrix, way);
    for (const Hint *hint = fit.hints; hint < fit.hints + fit.n; hint++) {
        const double weight = cw_vec_dot(weights, hint->d);
        if (fabs(weight) < 1e-12 * cw_vec_length(weights))
            continue;
        const CwShare share = cw_share_scaled(hint->rise, factor * weight);
        cw_wide_flux_add(flux, side.cell, share.own);
        if (hint->other >= 0)
            cw_wide_flux_add(flux, hint->other, share.other);
        flux->share.constant += share.constant;
    }
}

static CwShare on_face(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int face,
                       CwStencilShare *rest)
{
    const CwMesh *mesh = system->mesh;
    const double a = cw_diffusion(system, face).flux.own;
    const CwFaceSide own = cw_side_of(mesh, face, mesh->owner[face]);
    CwWideFlux flux = cw_wide_flux_begin(mesh, face, rest);
    if (flux.other < 0) {
        add_rise(&flux, system, own, lean_in(system->equation, own), a);
        return flux.share;
    }
    const CwFaceSide beyond = cw_side_beyond(mesh, face, own.cell);
    const CwVec way = cw_vec_sub(lean_in(system->equation, own),
                                 cw_mesh_carry_over(mesh, face, lean_in(system->equation, beyond)));
    add_rise(&flux, system, own, way, a / 2);
    add_rise(&flux, system, beyond, cw_mesh_carry_over(mesh, beyond.face, way), a / 2);
    return flux.share;
}

void cw_shift_walls(const CwSystem *system, CwField *u)
{
    const CwMesh *mesh = system->mesh;
    for (int slot = 0; system->equation->cross != NULL && slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const double free = 1 - system->rules[slot].fraction;
        if (free != 0 && !cw_face_is_front_or_back(mesh, face) && cw_mesh_twin(mesh, face) < 0)
            u->boundary[slot] +=
                free * cw_cross_shift(system, u, cw_side_of(mesh, face, mesh->owner[face]));
    }
}

static CwDependence depends(const CwTerm *term G_GNUC_UNUSED, const CwEquation *equation)
{
    return (CwDependence){.matrix = equation->diffusivity->uses,
                          .rhs = equation->diffusivity->uses};
}

CwTerm *cw_cross_diffusion(void)
{
    static const CwTermType type = {.kind = CW_TERM_CROSS, .depends = depends, .on_face = on_face};
    return g_atomic_rc_box_dup(sizeof(CwTerm), &(CwTerm){&type});
}

static gboolean media_differ(const CwCoefficient *D)
{
    gboolean differ = D->resistance != NULL || (D->n_media > 1 && D->uses != 0);
    for (int i = 1; !differ && i < D->n_media; i++)
        differ = D->media[i].value.constant != D->media[0].value.constant;
    return differ && D->has_interfaces;
}

gboolean cw_needs_cross_diffusion(const CwCoefficient *diffusivity, CwDiffusionMethod method)
{
    const CwMesh *mesh = diffusivity->mesh;
    const gboolean is_corrected = method.normal_gradient->is_corrected;
    for (int face = 0; diffusivity->has_tensors && face < mesh->n_faces; face++) {
        const int other = face < mesh->n_internal ? mesh->neighbour[face] : mesh->owner[face];
        const CwFaceSide sides[] = {cw_side_of(mesh, face, mesh->owner[face]),
                                    cw_side_of(mesh, face, other)};
        for (int i = 0; i < 2 && !cw_face_is_front_or_back(mesh, face); i++)
            if (leans(lean(diffusivity, is_corrected, sides[i]), sides[i]))
                return TRUE;
    }
    return is_corrected && !method.normal_gradient->is_limited && !mesh->is_orthogonal &&
           media_differ(diffusivity);
}

CwAddressing *cw_cross_diffusion_address(const CwMesh *mesh)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) around = g_array_new(FALSE, FALSE, sizeof(int));
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        g_array_append_val(g_array_set_size(around, 0), cell);
        for (int i = 0; i < faces.n; i++) {
            const int other = cw_mesh_other_cell(mesh, faces.at[i], cell);
            for (guint k = 0; other >= 0 && k < around->len; k++) {
                g_array_append_val(rows, g_array_index(around, int, k));
                g_array_append_val(columns, other);
            }
            if (other >= 0)
                g_array_append_val(around, other);
        }
    }
    return cw_addressing_new(mesh->n_cells, (int)rows->len, (const int *)(gpointer)rows->data,
                             (const int *)(gpointer)columns->data);
}
