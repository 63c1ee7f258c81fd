/* The copy for OpenFOAM. No dictionary is copied as it stands: each is written from what Cellwise
 * made of it, so the copy holds what the solver needs and nothing that could run code. */
#include "case/openfoam/handover.h"

#include "case/openfoam/export.h"
#include "case/settings/form.h"
#include "case/settings/solver-entries.h"
#include "io/foam/dictionary/inert.h"
#include "io/foam/field-file.h"
#include "io/foam/polymesh.h"
#include "io/output.h"
#include "mesh/partition.h"

enum { AMPLE_ITERATIONS = 100000 };

typedef struct {
    const CwCase *document;
    CwInertWriter writer;
    int time_digits;
    CwDigits start; /* the name of the start folder */
} Copy;

static gboolean put(const Copy *copy, const char *name, const char *body, GError **error)
{
    return cw_write_foam_file(copy->writer.folder, name, "dictionary", body, error);
}

static gboolean put_labels(const Copy *copy, const char *name, const char *class_name,
                           const int *labels, int size, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%d\n(\n", size);
    for (int i = 0; i < size; i++)
        g_string_append_printf(text, "%d\n", labels[i]);
    g_string_append(text, ")\n");
    return cw_write_foam_file(copy->writer.folder, name, class_name, text->str, error);
}

static gboolean put_field(const Copy *copy, const char *name, const CwField *field,
                          const CwNode *conditions, GError **error)
{
    g_autofree char *path = g_build_filename(copy->writer.folder, copy->start.text, name, NULL);
    return field == NULL ||
           cw_write_field(path, copy->document->mesh, field, conditions, NULL, CW_EXACT, error);
}

static gboolean rewrite(Copy *copy, const char *name, const char *new_name, const char *class_name,
                        GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(copy->writer.files, name, NULL, error);
    g_autofree char *text = file != NULL ? cw_inert_text(&copy->writer, file->root, error) : NULL;
    return text != NULL &&
           cw_write_foam_file(copy->writer.folder, new_name, class_name, text, error);
}

static gboolean write_mesh(const Copy *copy, GError **error)
{
    g_autofree char *path = g_build_filename(copy->writer.folder, CW_POLYMESH, NULL);
    return cw_polymesh_write(copy->document->mesh, path, error) &&
           cw_check_polymesh_is_inert(path, error);
}

/* The last step must be written. A copy that is kept has the case's write times too, if the last
 * step is one of them. */
static gint64 count_steps_between_writes(const CwCase *document, gboolean is_kept)
{
    const CwControl *control = &document->control;
    const gint64 last =
        (gint64)control->start_index + cw_control_steps_left(control, document->start->time);
    const double own = control->write_control == CW_WRITE_BY_STEP ? floor(control->write_interval)
                       : control->write_control == CW_WRITE_BY_TIME
                           ? round(control->write_interval / control->time_step)
                           : 0;
    return is_kept && own >= 1 && fmod((double)last, own) == 0 ? (gint64)own : last;
}

static gboolean write_control(const Copy *copy, gboolean is_kept, GError **error)
{
    const CwControl *control = &copy->document->control;
    g_autoptr(CwDict) own = cw_dict_read(copy->writer.files, CW_CONTROL_DICT, NULL, NULL);
    const CwNode *libraries = own != NULL ? cw_node_find(own->root, "libs") : NULL;
    if (libraries != NULL)
        cw_note(copy->writer.notes, libraries->place,
                _("'libs' is left out of the copy, since it loads code"));
    g_autofree char *text = g_strdup_printf(
        "application %s;\nstartFrom startTime;\nstartTime %s;\nstopAt endTime;\nendTime %s;\n"
        "deltaT %s;\nwriteControl timeStep;\nwriteInterval %" G_GINT64_FORMAT ";\npurgeWrite %d;\n"
        "writeFormat ascii;\nwritePrecision 17;\ntimeFormat general;\ntimePrecision %d;\n"
        "runTimeModifiable false;\n",
        cw_handover_solver(copy->document), cw_digits_exact(copy->document->start->time).text,
        cw_digits_exact(control->end_time).text, cw_digits_exact(control->time_step).text,
        count_steps_between_writes(copy->document, is_kept), control->keep_only, copy->time_digits);
    return put(copy, CW_CONTROL_DICT, text, error);
}

static gboolean write_temperature(Copy *copy, GError **error)
{
    const char *name = copy->document->T_file->name;
    g_autoptr(CwDict) file = cw_dict_read(copy->writer.files, name, NULL, error);
    const CwNode *own =
        file != NULL ? cw_node_require_dict(file->root, "boundaryField", error) : NULL;
    char *text = own != NULL ? cw_inert_text(&copy->writer, own, error) : NULL;
    if (text == NULL)
        return FALSE;
    g_autoptr(GBytes) bytes = cw_bytes_take_text(text);
    g_autoptr(CwFiles) files = cw_files_with(copy->writer.files, name, bytes);
    g_autoptr(CwDict) conditions = cw_dict_read(files, name, NULL, error);
    return conditions != NULL &&
           put_field(copy, "T", cw_temperature(copy->document->start), conditions->root, error);
}

/* What an earlier run has left for this one to go on from. */
static gboolean write_past(Copy *copy, GError **error)
{
    static const char *const parts[][2] = {{"T_0", "volScalarField"},
                                           {"ddt0(T)", "volScalarField"},
                                           {"rDeltaT", "volScalarField"},
                                           {"uniform/time", "dictionary"}};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autofree char *name = g_build_filename(copy->document->start_folder, parts[i][0], NULL);
        g_autofree char *new_name = g_build_filename(copy->start.text, parts[i][0], NULL);
        if (cw_files_has(copy->writer.files, name) &&
            !rewrite(copy, name, new_name, parts[i][1], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean write_material(const Copy *copy, GError **error)
{
    g_autoptr(CwField) D = cw_heat_diffusivity(copy->document->heat, copy->document->start);
    double low = 0;
    double high = 0;
    cw_field_range(D, &low, &high);
    g_autofree char *text =
        g_strdup_printf("DT DT [0 2 -1 0 0 0 0] %s;\n", cw_digits_exact(D->values[0]).text);
    return put(copy, "constant/transportProperties", text, error) &&
           put_field(copy, "DT", low != high ? D : NULL, NULL, error);
}

static gboolean write_cell_set(const Copy *copy, const char *name, const guint8 *covers,
                               GError **error)
{
    const int n_cells = copy->document->mesh->n_cells;
    g_autofree int *cells = cw_new(int, n_cells);
    int size = 0;
    for (int cell = 0; cell < n_cells; cell++)
        if (covers[cell])
            cells[size++] = cell;
    g_autofree char *path = g_build_filename(CW_POLYMESH, "sets", name, NULL);
    return put_labels(copy, path, "cellSet", cells, size, error);
}

static gboolean write_sources(const Copy *copy, GError **error)
{
    const GPtrArray *sources = copy->document->heat->sources;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < sources->len; i++) {
        const CwSource *source = sources->pdata[i];
        g_autofree char *name = g_strdup_printf("source%u", i + 1);
        double rates[2];
        if (!cw_source_as_option(copy->document, source, rates))
            continue;
        g_string_append_printf(text,
                               "%s\n{\n    type scalarSemiImplicitSource;\n    volumeMode "
                               "specific;\n    injectionRateSuSp { T (%s %s); }\n",
                               name, cw_digits_exact(rates[0]).text,
                               cw_digits_exact(rates[1]).text);
        if (source->from >= 0)
            g_string_append_printf(text, "    timeStart %s;\n    duration %s;\n",
                                   cw_digits_exact(source->from).text,
                                   cw_digits_exact(source->until - source->from).text);
        if (source->covers == NULL)
            g_string_append(text, "    selectionMode all;\n}\n");
        else if (write_cell_set(copy, name, source->covers, error))
            g_string_append_printf(text, "    selectionMode cellSet;\n    cellSet %s;\n}\n", name);
        else
            return FALSE;
    }
    return text->len == 0 || put(copy, "constant/fvOptions", text->str, error);
}

/* Cellwise shares out the cells itself, as not every build of OpenFOAM has scotch. */
static gboolean write_decomposition(const Copy *copy, int n_ranks, GError **error)
{
    const CwMesh *mesh = copy->document->mesh;
    g_autofree int *rank_of = cw_mesh_partition(mesh, n_ranks);
    g_autofree char *text = g_strdup_printf(
        "numberOfSubdomains %d;\nmethod manual;\nmanualCoeffs { dataFile \"cellRanks\"; }\n",
        n_ranks);
    return put(copy, "system/decomposeParDict", text, error) &&
           put_labels(copy, "constant/cellRanks", "labelList", rank_of, mesh->n_cells, error);
}

static gboolean set_for_solver(CwDraft *draft, const char *key, const char *value, GError **error)
{
    return cw_draft_set(draft, CW_SOLUTION_DICT,
                        CW_PATH("solvers", draft->document->keys.solved, key), value, error);
}

/* OpenFOAM has no default for a preconditioner or a smoother, and a method that stands in for one
 * of Cellwise's own may need many more iterations. */
static gboolean suit_solver(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const gboolean flows = document->heat->flow != NULL;
    g_autoptr(CwDict) file = cw_draft_suit_solver(draft, flows, error)
                                 ? cw_dict_read(draft->files, CW_SOLUTION_DICT, NULL, error)
                                 : NULL;
    if (file == NULL)
        return FALSE;
    CwSolverEntries entries = cw_solver_entries_find(document, file->root);
    entries.extras = NULL;
    const CwSolverSettings *own = &document->heat->energy->solver;
    g_autofree char *plain = g_strdup_printf(
        "{ solver %s; tolerance %s; relTol %s; minIter %d; maxIter %d; }",
        flows ? "PBiCGStab; preconditioner DILU" : "PCG; preconditioner DIC",
        cw_digits_exact(own->tolerance).text, cw_digits_exact(own->relative_tolerance).text,
        own->min_iterations, AMPLE_ITERATIONS);
    if (entries.entry != entries.dict || cw_node_find(document->extras, "solver") != NULL)
        return set_for_solver(draft, NULL, NULL, error) &&
               set_for_solver(draft, NULL, plain, error);
    return (cw_solver_entries_holder(&entries, "preconditioner") != NULL ||
            set_for_solver(draft, "preconditioner", flows ? "DILU" : "DIC", error)) &&
           (cw_solver_entries_holder(&entries, "smoother") != NULL ||
            set_for_solver(draft, "smoother", "GaussSeidel", error));
}

/* With the polynomial scheme, a case need not name one of OpenFOAM's for its flow. */
static gboolean suit_schemes(CwDraft *draft, GError **error)
{
    const CwNode *schemes = cw_node_find(draft->document->schemes_file->root, "divSchemes");
    const gboolean has_own =
        draft->document->degree > 0 || draft->document->heat->schemes.advection.is_textbook;
    return !has_own || cw_node_find(schemes, draft->document->keys.div) != NULL ||
           cw_draft_set(draft, CW_SCHEMES_DICT, CW_PATH("divSchemes", draft->document->keys.div),
                        "Gauss linear", error);
}

/* The copy is for a solver that calls its unknown T, whatever the case's own calls it. */
static gboolean rename_for_T(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwSolverKeys *keys = &document->keys;
    const char *const entries[][4] = {
        {CW_SCHEMES_DICT, "ddtSchemes", keys->ddt, "ddt(T)"},
        {CW_SCHEMES_DICT, "gradSchemes", keys->grad, "grad(T)"},
        {CW_SCHEMES_DICT, "divSchemes", keys->div, "div(phi,T)"},
        {CW_SCHEMES_DICT, "laplacianSchemes", keys->laplacian, "laplacian(DT,T)"},
        {CW_SOLUTION_DICT, "solvers", keys->solved, "T"}};
    if (document->solid_file == NULL && document->function_file == NULL)
        return TRUE;
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        g_autoptr(CwDict) file = cw_dict_read(draft->files, entries[i][0], NULL, error);
        if (file == NULL)
            return FALSE;
        const CwNode *entry = cw_node_find(cw_node_find(file->root, entries[i][1]), entries[i][2]);
        g_autofree char *text = entry != NULL ? cw_node_to_text(entry) : NULL;
        if (text != NULL &&
            !cw_draft_set(draft, entries[i][0], CW_PATH(entries[i][1], entries[i][3]), text, error))
            return FALSE;
    }
    const CwEquation *energy = document->heat->energy;
    return cw_draft_set(draft, CW_SOLUTION_DICT, CW_PATH("SIMPLE", "nNonOrthogonalCorrectors"),
                        cw_digits_exact(energy->n_correctors).text, error) &&
           (energy->relaxation == 0 ||
            cw_draft_set(draft, CW_SOLUTION_DICT, CW_PATH("relaxationFactors", "equations", "T"),
                         cw_digits_exact(energy->relaxation).text, error));
}

/* Enough to name the start. With many more, rounding would show in the names of later folders. */
static int count_time_digits(const CwCase *document)
{
    const double start = document->start->time;
    int digits = CLAMP(document->control.time_precision, 6, 17);
    double named = 0;
    while (digits < 17 && cw_number_parse(cw_digits(start, digits).text, &named) &&
           fabs(named - start) > 1e-6 * document->control.time_step)
        digits++;
    return digits;
}

gboolean cw_handover_write(const CwCase *document, const CwHandoverPlan *plan, const char *folder,
                           CwNotes *notes, GError **error)
{
    g_auto(CwDraft) draft = cw_draft_begin(document);
    if (!cw_draft_export_conditions(&draft, error) || !suit_solver(&draft, error) ||
        !suit_schemes(&draft, error) || !rename_for_T(&draft, error))
        return FALSE;
    const int digits = count_time_digits(document);
    Copy copy = {document,
                 {draft.files, folder, notes, 0},
                 digits,
                 cw_digits(document->start->time, digits)};
    return write_mesh(&copy, error) && write_control(&copy, plan->folder != NULL, error) &&
           rewrite(&copy, CW_SCHEMES_DICT, CW_SCHEMES_DICT, "dictionary", error) &&
           rewrite(&copy, CW_SOLUTION_DICT, CW_SOLUTION_DICT, "dictionary", error) &&
           write_temperature(&copy, error) && write_past(&copy, error) &&
           put_field(&copy, "U", document->heat->velocity, NULL, error) &&
           put_field(&copy, "phi", document->heat->flow, NULL, error) &&
           write_material(&copy, error) && write_sources(&copy, error) &&
           (plan->n_ranks == 1 || write_decomposition(&copy, plan->n_ranks, error));
}
