/* system/fvSchemes */
#include "case/readers.h"

/* A cursor on a term's own entry, or else on its section's default. */
static gboolean open_scheme(const CwNode *file, const char *section, const char *term,
                            CwCursor *cursor, GError **error)
{
    const CwNode *dict = cw_node_require_dict(file, section, error);
    if (dict == NULL)
        return FALSE;
    const CwNode *fallback = cw_node_find_exact(dict, "default");
    const gboolean has_default =
        fallback != NULL &&
        !(cw_node_count(fallback) == 1 && cw_node_is_word(cw_node_item(fallback, 0), "none"));
    return cw_node_open(dict, cw_node_find(dict, term) == NULL && has_default ? "default" : term,
                        cursor, error);
}

static gboolean expect_word(CwCursor *cursor, const char *word, GError **error)
{
    g_autofree char *quoted = g_strdup_printf("'%s'", word);
    return cw_cursor_accept(cursor, word) || cw_cursor_fail(cursor, quoted, error);
}

static gboolean read_time_scheme(CwProblem *problem, const CwNode *file, GError **error)
{
    CwCursor cursor;
    const CwChoice *scheme = open_scheme(file, "ddtSchemes", "ddt(T)", &cursor, error)
                                 ? cw_cursor_choice(&cursor, &cw_time_schemes, error)
                                 : NULL;
    if (scheme == NULL)
        return FALSE;
    problem->time_scheme = (const CwTimeScheme *)scheme;
    return cw_cursor_end(&cursor, error);
}

static gboolean read_gradient_scheme(CwProblem *problem, const CwNode *file, GError **error)
{
    CwCursor cursor;
    const CwChoice *scheme = open_scheme(file, "gradSchemes", "grad(T)", &cursor, error)
                                 ? cw_cursor_choice(&cursor, &cw_gradient_schemes, error)
                                 : NULL;
    if (scheme == NULL)
        return FALSE;
    problem->gradient_scheme = (const CwGradientScheme *)scheme;
    return (cw_cursor_peek(&cursor) == NULL ||
            cw_cursor_choice(&cursor, &cw_interpolation_schemes, error) != NULL) &&
           cw_cursor_end(&cursor, error);
}

static gboolean read_laplacian_scheme(CwProblem *problem, const CwNode *file, GError **error)
{
    CwCursor cursor;
    if (!open_scheme(file, "laplacianSchemes", "laplacian(DT,T)", &cursor, error) ||
        !expect_word(&cursor, "Gauss", error))
        return FALSE;
    const CwChoice *interpolation = cw_cursor_choice(&cursor, &cw_interpolation_schemes, error);
    const CwChoice *normal = interpolation != NULL
                                 ? cw_cursor_choice(&cursor, &cw_normal_gradient_schemes, error)
                                 : NULL;
    if (normal == NULL)
        return FALSE;
    problem->interpolation = (const CwInterpolationScheme *)interpolation;
    problem->normal_gradient = (const CwNormalGradientScheme *)normal;
    return cw_cursor_end(&cursor, error);
}

gboolean cw_read_schemes(CwCase *self, GError **error)
{
    static gboolean (*const parts[])(CwProblem *, const CwNode *, GError **) = {
        read_time_scheme, read_gradient_scheme, read_laplacian_scheme};
    self->schemes_file = cw_dict_read(self->files, CW_SCHEMES_DICT, self->notes, error);
    const CwDict *file = self->schemes_file;
    for (gsize i = 0; file != NULL && i < G_N_ELEMENTS(parts); i++) {
        GError *cause = NULL;
        parts[i](self->problem, file->root, &cause);
        if (!cw_case_tolerate(self, cause, error))
            return FALSE;
    }
    return file != NULL;
}
