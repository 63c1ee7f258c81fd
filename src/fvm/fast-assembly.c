/* What cw_assemble() does, in less time. It adds the same shares in the same order, and a test
 * holds the two to the same bits. Nothing here is needed to understand the method. */
#include "fvm/assembly.h"
#include "fvm/cell-ranges.h"
#include "fvm/dependence.h"
#include "fvm/openfoam/quirks.h"
#include "fvm/terms/non-orthogonal.h"

typedef struct {
    CwVec missed;  /* see cw_missed_by_d() */
    double factor; /* -D |S| */
} Correction;

/* What the systems that have one matrix share. The last two are made when it is first shared. */
struct CwMatrixCache {
    CwMatrix *matrix;
    double *relaxation;
    double *wall_constants;  /* by cw_mesh_slot() */
    Correction *corrections; /* per internal face */
};

static void clear_cache(CwMatrixCache *cache)
{
    cw_matrix_free(cache->matrix);
    g_free(cache->relaxation);
    g_free(cache->wall_constants);
    g_free(cache->corrections);
}
CW_DEFINE_SHARED(CwMatrixCache, cw_matrix_cache, clear_cache)

static void assemble_rows(gconstpointer data, int first, int end)
{
    const CwSystem *system = data;
    const CwMesh *mesh = system->mesh;
    for (int face = 0; face < mesh->n_internal; face++) {
        const int owner = mesh->owner[face];
        const int neighbour = mesh->neighbour[face];
        if (!cw_is_within(owner, first, end) && !cw_is_within(neighbour, first, end))
            continue;
        const CwShare flux = cw_term_on_face(system, CW_ALL_TERMS, face, NULL);
        if (cw_is_within(owner, first, end))
            cw_add_share(system->matrix, system->rhs, owner, neighbour, flux);
        if (cw_is_within(neighbour, first, end))
            cw_add_share(system->matrix, system->rhs, neighbour, owner, cw_share_reversed(flux));
    }
    for (int cell = first; cell < end; cell++)
        cw_add_share(system->matrix, system->rhs, cell, -1,
                     cw_term_in_cell(system, CW_ALL_TERMS, cell));
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const int cell = mesh->owner[face];
        if (cw_is_within(cell, first, end))
            cw_add_share(system->matrix, system->rhs, cell, cw_mesh_other_cell(mesh, face, cell),
                         cw_term_on_face(system, CW_ALL_TERMS, face, NULL));
    }
}

static void assemble_anew(CwSystem *system)
{
    const CwMesh *mesh = system->mesh;
    system->cache = g_atomic_rc_box_new0(CwMatrixCache);
    system->matrix = system->cache->matrix = cw_matrix_new(system->equation->addressing);
    if (cw_equation_is_wide(system->equation) || cw_cells_per_thread(mesh) >= mesh->n_cells)
        cw_assemble(system, CW_ALL_TERMS, system->matrix, system->rhs);
    else
        cw_parallel_for(mesh->n_cells, cw_cells_per_thread(mesh), assemble_rows, system);
    if (system->equation->relaxation > 0) {
        system->relaxation = system->cache->relaxation = cw_find_relaxation(system);
        cw_assemble(system, CW_TERM_RELAXATION, system->matrix, system->rhs);
    }
}

static void list_corrections(gconstpointer data, int first, int end)
{
    const CwSystem *system = data;
    for (int face = first; face < end; face++) {
        const CwDiffusion diffusion = cw_diffusion(system, face);
        system->cache->corrections[face] = (Correction){cw_missed_by_d(system->mesh, face),
                                                        -diffusion.diffusivity * diffusion.area};
    }
}

static void sum_corrections(gconstpointer data, int first, int end)
{
    /* With copies, the compiler knows that the loop does not change them. */
    const CwSystem *system = data;
    const CwMesh *mesh = system->mesh;
    const CwNonOrthogonal correction = cw_non_orthogonal(system);
    const Correction *faces = system->cache->corrections;
    double *restrict sums = system->corrections->values;
    for (int face = 0; face < mesh->n_internal; face++) {
        const int owner = mesh->owner[face];
        const int neighbour = mesh->neighbour[face];
        if (!cw_is_within(owner, first, end) && !cw_is_within(neighbour, first, end))
            continue;
        const double flux =
            faces[face].factor * cw_missed_slope(&correction, face, neighbour, faces[face].missed);
        if (cw_is_within(owner, first, end))
            sums[owner] -= flux;
        if (cw_is_within(neighbour, first, end))
            sums[neighbour] += flux;
    }
}

/* Between cells, the only constant of diffusion is its non-orthogonal correction. */
static void start_from_corrections(CwSystem *system, const CwSystem *earlier)
{
    const CwMesh *mesh = system->mesh;
    if (system->cache->corrections == NULL) {
        system->cache->corrections = cw_new(Correction, mesh->n_internal);
        cw_parallel_for(mesh->n_internal, 50000, list_corrections, system);
    }
    if (earlier->gradient == system->gradient && earlier->corrections != NULL) {
        system->corrections = cw_field_ref(earlier->corrections);
    } else {
        system->corrections = cw_field_new(mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS);
        cw_parallel_for(mesh->n_cells, cw_cells_per_thread(mesh), sum_corrections, system);
    }
    memcpy(system->rhs, system->corrections->values, (gsize)mesh->n_cells * sizeof(double));
}

static void add_walls(CwSystem *system, gboolean only_diffuses)
{
    const CwMesh *mesh = system->mesh;
    CwMatrixCache *cache = system->cache;
    const gboolean are_fixed =
        only_diffuses && cw_keeps_rules(system->equation) && mesh->twin == NULL;
    const gboolean are_known = cache->wall_constants != NULL;
    if (are_fixed && !are_known)
        cache->wall_constants = cw_new(double, mesh->n_slots);
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const double constant = are_known
                                    ? cache->wall_constants[slot]
                                    : cw_term_on_face(system, CW_ALL_TERMS, face, NULL).constant;
        if (are_fixed && !are_known)
            cache->wall_constants[slot] = constant;
        system->rhs[mesh->owner[face]] -= constant;
    }
}

/* The matrix is known, so only the shares' constants are needed. */
static void assemble_rhs(CwSystem *system, const CwSystem *earlier)
{
    const CwEquation *equation = system->equation;
    const CwMesh *mesh = system->mesh;
    double *rhs = system->rhs;
    const gboolean only_diffuses =
        equation->on_faces->len == 1 && system->held == NULL && !equation->time_scheme->is_explicit;
    if (only_diffuses && system->gradient != NULL)
        start_from_corrections(system, earlier);
    for (int face = 0; !only_diffuses && face < mesh->n_internal; face++) {
        const double constant = cw_term_on_face(system, CW_ALL_TERMS, face, NULL).constant;
        rhs[mesh->owner[face]] -= constant;
        rhs[mesh->neighbour[face]] += constant;
    }
    if (equation->in_cells->len == 1 && !equation->time_scheme->is_local)
        cw_add_stored(system, rhs);
    else
        for (int cell = 0; cell < mesh->n_cells; cell++)
            rhs[cell] -= cw_term_in_cell(system, CW_ALL_TERMS, cell).constant;
    add_walls(system, only_diffuses);
    system->relaxation = system->cache->relaxation;
    for (int cell = 0; system->relaxation != NULL && cell < mesh->n_cells; cell++)
        rhs[cell] -= cw_term_in_cell(system, CW_TERM_RELAXATION, cell).constant;
}

void cw_assemble_quickly(CwSystem *system, const CwSystem *earlier)
{
    system->rhs = cw_new(double, system->mesh->n_cells);
    system->is_matrix_new = !cw_keeps_matrix(system, earlier);
    if (system->is_matrix_new) {
        assemble_anew(system);
        return;
    }
    system->cache = cw_matrix_cache_ref(earlier->cache);
    system->matrix = system->cache->matrix;
    assemble_rhs(system, earlier);
}
