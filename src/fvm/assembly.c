#include "fvm/assembly.h"

static void clear_lasting(CwLasting *lasting)
{
    cw_matrix_free(lasting->matrix);
    g_free(lasting->wall_constants);
    g_free(lasting->skews);
}

CW_DEFINE_SHARED(CwLasting, cw_lasting, clear_lasting)

static void add_share(CwMatrix *matrix, double *rhs, int cell, int other, CwShare share)
{
    cw_matrix_add(matrix, cell, cell, share.own);
    if (other >= 0)
        cw_matrix_add(matrix, cell, other, share.other);
    rhs[cell] -= share.constant;
}

static void assemble_far(const CwEquation *equation, CwTerm term, CwMatrix *matrix)
{
    const CwMesh *mesh = equation->mesh;
    CwStencilShare far;
    for (int face = 0; face < mesh->n_faces; face++) {
        cw_far_on_face(equation, term, face, &far);
        for (int i = 0; i < far.n; i++) {
            cw_matrix_add(matrix, mesh->owner[face], far.cells[i], far.coefficients[i]);
            if (face < mesh->n_internal)
                cw_matrix_add(matrix, mesh->neighbour[face], far.cells[i], -far.coefficients[i]);
        }
    }
}

static void assemble_rows(const CwEquation *equation, CwTerm term, CwPart part, CwMatrix *matrix,
                          double *rhs)
{
    const CwMesh *mesh = equation->mesh;
    /* One flux serves both cells of a face, which is why the method conserves heat. */
    for (int face = 0; face < mesh->n_internal; face++) {
        const int owner = mesh->owner[face];
        const int neighbour = mesh->neighbour[face];
        const gboolean has_owner = cw_part_has(part, owner);
        const gboolean has_neighbour = cw_part_has(part, neighbour);
        if (!has_owner && !has_neighbour)
            continue;
        const CwShare flux = cw_term_on_face(equation, term, face);
        if (has_owner)
            add_share(matrix, rhs, owner, neighbour, flux);
        if (has_neighbour)
            add_share(matrix, rhs, neighbour, owner, cw_share_reversed(flux));
    }
    for (int cell = part.first; cell < part.end; cell++)
        add_share(matrix, rhs, cell, -1, cw_term_in_cell(equation, term, cell));
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const int cell = mesh->owner[face];
        if (cw_part_has(part, cell))
            add_share(matrix, rhs, cell, cw_mesh_other_cell(mesh, face, cell),
                      cw_term_on_face(equation, term, face));
    }
}

void cw_equation_assemble(const CwEquation *equation, CwTerm term, CwMatrix *matrix, double *rhs)
{
    const int n_parts = cw_count_parts(equation->mesh);
#pragma omp parallel for if (n_parts > 1)
    for (int part = 0; part < n_parts; part++)
        assemble_rows(equation, term, cw_part_of(equation->mesh, part, n_parts), matrix, rhs);
    if (equation->problem->polynomial != NULL)
        assemble_far(equation, term, matrix);
}

/* As OpenFOAM relaxes an equation: the diagonal is first made dominant, counting each boundary's
 * share as positive, and then divided by the factor. */
static double *find_relaxation(const CwEquation *equation)
{
    const CwMesh *mesh = equation->mesh;
    double *added = cw_new(double, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        const double diagonal = cw_matrix_diagonal(equation->matrix, cell);
        double strengthened = diagonal;
        double others = 0;
        for (int i = 0; i < faces.n; i++) {
            if (cw_mesh_face_is_empty(mesh, faces.at[i]))
                continue;
            const CwShare flux = cw_term_on_face(equation, CW_ALL_TERMS, faces.at[i]);
            if (cw_mesh_other_cell(mesh, faces.at[i], cell) < 0)
                strengthened += fabs(flux.own) - flux.own;
            else
                others += fabs(mesh->owner[faces.at[i]] == cell ? flux.other : flux.own);
        }
        added[cell] = MAX(fabs(strengthened), others) / equation->problem->relaxation - diagonal;
    }
    return added;
}

static double wall_constant(const CwEquation *equation, int slot)
{
    return cw_term_on_face(equation, CW_ALL_TERMS, equation->mesh->slot_face[slot]).constant;
}

static void start_from_skew_fluxes(CwEquation *equation, const CwEquation *earlier)
{
    CwLasting *lasting = equation->lasting;
    if (lasting->skews == NULL)
        lasting->skews = cw_list_skews(equation);
    equation->skew_sums = earlier->gradient == equation->gradient && earlier->skew_sums != NULL
                              ? cw_field_ref(earlier->skew_sums)
                              : cw_sum_skew_fluxes(equation, lasting->skews);
    memcpy(equation->rhs, equation->skew_sums->values,
           (gsize)equation->mesh->n_cells * sizeof(double));
}

/* The same shares in the same order as above, but their constants alone. */
static void assemble_rhs(CwEquation *equation, const CwEquation *earlier)
{
    const CwProblem *problem = equation->problem;
    const CwMesh *mesh = equation->mesh;
    const double *walls = equation->lasting->wall_constants;
    double *rhs = equation->rhs;
    const gboolean only_conducts = problem->flow == NULL && !problem->time_scheme->is_explicit;
    if (only_conducts && equation->gradient != NULL)
        start_from_skew_fluxes(equation, earlier);
    for (int face = 0; !only_conducts && face < mesh->n_internal; face++) {
        const double constant = cw_term_on_face(equation, CW_ALL_TERMS, face).constant;
        rhs[mesh->owner[face]] -= constant;
        rhs[mesh->neighbour[face]] += constant;
    }
    if (only_conducts && problem->sources->len == 0)
        cw_add_stored_heat(equation, rhs);
    else
        for (int cell = 0; cell < mesh->n_cells; cell++)
            rhs[cell] -= cw_term_in_cell(equation, CW_ALL_TERMS, cell).constant;
    for (int slot = 0; slot < mesh->n_slots; slot++)
        rhs[mesh->owner[mesh->slot_face[slot]]] -=
            walls != NULL ? walls[slot] : wall_constant(equation, slot);
}

static double find_storage_weight(const CwEquation *equation)
{
    const CwTimeWeights weights = equation->problem->time_scheme->weights(equation, 0);
    return weights.now / weights.time_step;
}

static gboolean can_share(const CwEquation *equation, const CwEquation *earlier)
{
    const CwProblem *problem = equation->problem;
    return earlier != NULL && earlier->problem == problem && !problem->matrix_varies &&
           problem->relaxation == 0 && !problem->time_scheme->is_local &&
           earlier->lasting->storage_weight == find_storage_weight(equation);
}

static CwLasting *begin_lasting(const CwEquation *equation)
{
    const CwProblem *problem = equation->problem;
    CwLasting *lasting = g_atomic_rc_box_new0(CwLasting);
    lasting->matrix = cw_matrix_new(problem->addressing);
    lasting->storage_weight = find_storage_weight(equation);
    if (problem->fixed_rules == NULL || problem->matrix_varies ||
        problem->time_scheme->is_explicit || equation->mesh->twin != NULL)
        return lasting;
    lasting->wall_constants = cw_new(double, equation->mesh->n_slots);
    for (int slot = 0; slot < equation->mesh->n_slots; slot++)
        lasting->wall_constants[slot] = wall_constant(equation, slot);
    return lasting;
}

void cw_assemble_system(CwEquation *equation, const CwEquation *earlier)
{
    const gboolean shares = can_share(equation, earlier);
    equation->lasting = shares ? cw_lasting_ref(earlier->lasting) : begin_lasting(equation);
    equation->matrix = equation->lasting->matrix;
    equation->is_matrix_new = !shares;
    equation->rhs = cw_new(double, equation->mesh->n_cells);
    if (shares) {
        assemble_rhs(equation, earlier);
        return;
    }
    cw_equation_assemble(equation, CW_ALL_TERMS, equation->matrix, equation->rhs);
    if (equation->problem->relaxation > 0) {
        equation->relaxation = find_relaxation(equation);
        cw_equation_assemble(equation, CW_TERM_RELAXATION, equation->matrix, equation->rhs);
    }
}
