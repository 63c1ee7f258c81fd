/* What the case's solver calls its unknown and its terms. */
#include "case/read/readers.h"

#include "case/application.h"

/* @pattern with @name in place of each *. The result lasts. */
static const char *spell(const char *pattern, const char *name)
{
    g_autoptr(GString) text = g_string_new(pattern);
    g_string_replace(text, "*", name, 0);
    return g_intern_string(text->str);
}

/* The versions of OpenFOAM differ, so it is the first that @dict has, or else the very first. */
static const char *choose(const CwNode *dict, const char *name, const char *const *patterns)
{
    for (int i = 0; patterns[i] != NULL; i++)
        if (cw_node_match(dict, spell(patterns[i], name)) != NULL)
            return spell(patterns[i], name);
    return spell(patterns[0], name);
}

#define CHOOSE(file, section, name, ...)                                                           \
    choose(cw_node_match((file) != NULL ? (file)->root : NULL, section), name,                     \
           (const char *const[]){__VA_ARGS__, NULL})

static gboolean read_outer_correctors(CwCase *self, GError **error)
{
    /* Spelt so, it is the file of the whole case, and not that of its region. */
    const char *name =
        cw_files_get_region(self->files) != NULL ? "./" CW_SOLUTION_DICT : CW_SOLUTION_DICT;
    g_autoptr(CwDict) file = cw_dict_read(self->files, name, NULL, NULL);
    if (file != NULL && !cw_node_optional_count(cw_node_find(file->root, "PIMPLE"),
                                                "nOuterCorrectors", &self->n_outer, error))
        return FALSE;
    self->n_outer = CLAMP(self->n_outer, 1, 1000);
    return TRUE;
}

static gboolean name_for_solid(CwCase *self, GError **error)
{
    g_autoptr(CwDict) schemes = cw_dict_read(self->files, CW_SCHEMES_DICT, NULL, NULL);
    g_autoptr(CwDict) solution = cw_dict_read(self->files, CW_SOLUTION_DICT, NULL, NULL);
    CwSolverKeys *keys = &self->keys;
    const char *h = keys->unknown = cw_solid_energy_name(self);
    keys->ddt = CHOOSE(schemes, "ddtSchemes", h, "ddt(rho,*)", "ddt(thermo:rho,*)", "ddt(T)");
    keys->laplacian = CHOOSE(schemes, "laplacianSchemes", h, "laplacian(alpha,*)",
                             "laplacian(kappa,*)", "laplacian(kappa,T)", "laplacian(alphahe,*)",
                             "laplacian(thermo:alpha,*)", "laplacian(DT,T)");
    keys->grad = CHOOSE(schemes, "gradSchemes", h, "grad(*)", "grad(T)");
    if (cw_application_is_steady(self) || solution == NULL ||
        cw_node_match(solution->root, "PIMPLE") == NULL) {
        keys->solved = CHOOSE(solution, "solvers", h, "*", "T");
        return TRUE;
    }
    /* The last solve of a step decides its result. */
    keys->solved = CHOOSE(solution, "solvers", h, "*Final", "*", "T");
    keys->algorithm = "PIMPLE";
    return read_outer_correctors(self, error);
}

static void name_for_function(CwCase *self)
{
    g_auto(CwTransportFunction) function = {0};
    cw_case_find_transport(self, &function);
    g_autofree char *given = cw_transport_function_get(&function, "field", NULL);
    g_autofree char *other = cw_transport_function_get(&function, "schemesField", NULL);
    const char *field = g_intern_string(given != NULL ? given : "T");
    const char *like = other != NULL ? g_intern_string(other) : field;
    g_autofree char *laplacian = g_strdup_printf("laplacian(D%s,%s)", like, field);
    self->keys = (CwSolverKeys){field,
                                like,
                                spell("ddt(*)", field),
                                g_intern_string(laplacian),
                                spell("grad(*)", field),
                                spell("div(phi,*)", like),
                                "SIMPLE"};
}

gboolean cw_read_keys(CwCase *self, GError **error)
{
    self->keys =
        (CwSolverKeys){"T", "T", "ddt(T)", "laplacian(DT,T)", "grad(T)", "div(phi,T)", "SIMPLE"};
    self->n_outer = 1;
    if (self->function_file != NULL)
        name_for_function(self);
    return self->solid_file == NULL || name_for_solid(self, error);
}
