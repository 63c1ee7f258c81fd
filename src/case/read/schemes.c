/* system/fvSchemes */
#include "case/read/readers.h"

#include "case/application.h"

#include <string.h>

/* The key of a term's own entry, or else of its section's default; NULL if neither gives a scheme.
 */
static const char *find_key(const CwNode *section, const char *term)
{
    const CwNode *fallback = cw_node_find_exact(section, "default");
    if (cw_node_find(section, term) != NULL)
        return term;
    return fallback != NULL && !(cw_node_count(fallback) == 1 &&
                                 cw_node_is_word(cw_node_item(fallback, 0), "none"))
               ? "default"
               : NULL;
}

static gboolean open_scheme(const CwCase *self, const char *section, const char *term,
                            CwCursor *cursor, GError **error)
{
    const CwNode *dict = cw_node_require_dict(self->schemes_file->root, section, error);
    return dict != NULL &&
           cw_node_open(dict, find_key(dict, term) != NULL ? find_key(dict, term) : term, cursor,
                        error);
}

static gboolean expect_word(CwCursor *cursor, const char *word, GError **error)
{
    g_autofree char *quoted = g_strdup_printf("'%s'", word);
    return cw_cursor_accept(cursor, word) || cw_cursor_fail(cursor, quoted, error);
}

/* OpenFOAM reads what a scheme needs and drops the rest, such as the word that an earlier scheme
 * needed. But a rest that looks like the next entry has lost its semicolon. */
static gboolean end_scheme(const CwCase *self, const CwCursor *cursor, GError **error)
{
    const CwNode *rest = cw_cursor_peek(cursor);
    if (rest == NULL)
        return TRUE;
    const gboolean is_like_key = rest->kind == CW_NODE_STRING || cw_node_is_word(rest, "default") ||
                                 (rest->kind == CW_NODE_WORD && strchr(rest->text, '(') != NULL) ||
                                 rest->place.line > cursor->node->place.line;
    if (cursor->node->parent == self->extras ||
        (is_like_key && cursor->index + 1 < cw_node_count(cursor->node)))
        return cw_cursor_end(cursor, error);
    g_autofree char *text = cw_node_to_text(rest);
    cw_note(self->notes, rest->place,
            _("the scheme for '%s' ends before '%.40s', so the rest has no effect, as in OpenFOAM"),
            cursor->key, text);
    return TRUE;
}

static gboolean read_parameter(CwCursor *cursor, const CwChoice *choice, double *value,
                               GError **error)
{
    if (cw_cursor_is_at(cursor, CW_NODE_DICT))
        return cw_unsupported(error, cw_cursor_place(cursor),
                              _("the coefficient of %s must be a plain number; write one"),
                              choice->name);
    return choice->parameters[0].key == NULL ||
           cw_cursor_number(cursor, choice->parameters[0].range, value, error);
}

static gboolean read_local_steps(CwCase *self, const CwCursor *cursor, GError **error)
{
    CwField **field = &self->heat->schemes.time.inverse_steps;
    if (!cw_case_has_field(self, "rDeltaT"))
        return cw_unsupported(error, cw_cursor_place(cursor),
                              _("localEuler needs a field rDeltaT, or a local Fourier number after "
                                "its name; add one"));
    g_auto(CwFieldFile) read = {0};
    if (!cw_read_start_field(self, "rDeltaT", 1, &CW_DIMENSIONS(0, 0, -1, 0), &read, error))
        return FALSE;
    for (int cell = 0; cell < read.field->size; cell++)
        if (!cw_range_check(CW_RANGE_POSITIVE, "rDeltaT", read.field->values[cell],
                            read.file->root->place, error))
            return FALSE;
    *field = cw_field_ref(read.field);
    return TRUE;
}

static gboolean read_time_scheme(CwCase *self, GError **error)
{
    CwHeat *heat = self->heat;
    CwCursor cursor;
    if (!(cw_node_find(self->extras, "ddtScheme") != NULL
              ? cw_node_open(self->extras, "ddtScheme", &cursor, error)
              : open_scheme(self, "ddtSchemes", self->keys.ddt, &cursor, error)))
        return FALSE;
    self->ddt_is_bounded = cw_cursor_accept(&cursor, "bounded");
    const CwTimeScheme *scheme =
        (const CwTimeScheme *)cw_cursor_choice(&cursor, &cw_time_schemes, error);
    if (scheme == NULL)
        return FALSE;
    if (cw_application_is_steady(self) && !scheme->is_steady && cursor.node->parent != self->extras)
        cw_note(self->cautions, cursor.node->place,
                _("%s is steady whatever this says, but Cellwise follows it; write steadyState"),
                self->application);
    /* The names of the fields that OpenFOAM looks up. */
    const gboolean is_local_euler = scheme->is_local && scheme->is_own;
    for (int i = 0; i < (scheme->operands != NULL ? 2 : is_local_euler) &&
                    cw_cursor_is_at(&cursor, CW_NODE_WORD);
         i++)
        cursor.index++;
    if (!(is_local_euler && cw_cursor_peek(&cursor) == NULL
              ? read_local_steps(self, &cursor, error)
              : read_parameter(&cursor, &scheme->choice, &heat->schemes.time.parameter, error)))
        return FALSE;
    heat->schemes.time.scheme = scheme;
    return end_scheme(self, &cursor, error);
}

static gboolean read_gradient(const CwCase *self, const char *term, CwGradientMethod *method,
                              GError **error)
{
    CwCursor cursor;
    if (!open_scheme(self, "gradSchemes", term, &cursor, error))
        return FALSE;
    const gboolean is_limited = cw_cursor_accept(&cursor, "cellLimited");
    const CwChoice *scheme = cw_cursor_choice(&cursor, &cw_gradient_schemes, error);
    if (scheme == NULL)
        return FALSE;
    method->scheme = (const CwGradientScheme *)scheme;
    if (scheme == cw_gradient_schemes.row(0) && !cw_cursor_accept(&cursor, "linear") &&
        cw_cursor_is_at(&cursor, CW_NODE_WORD)) {
        if (cw_cursor_choice(&cursor, &cw_interpolation_schemes, error) == NULL)
            return FALSE;
        return cw_unsupported(error, cw_cursor_place(&cursor),
                              _("Gauss's gradient interpolates only linearly; write Gauss linear"));
    }
    return (!is_limited || cw_cursor_number(&cursor, CW_RANGE_FRACTION, &method->limit, error)) &&
           end_scheme(self, &cursor, error);
}

static gboolean read_gradient_scheme(CwCase *self, GError **error)
{
    CwHeat *heat = self->heat;
    const gboolean is_needed =
        heat->flow == NULL || heat->schemes.diffusion.normal_gradient->is_corrected;
    return (!is_needed && find_key(cw_node_find(self->schemes_file->root, "gradSchemes"),
                                   self->keys.grad) == NULL) ||
           read_gradient(self, self->keys.grad, &heat->schemes.diffusion.gradient, error);
}

static gboolean read_laplacian_scheme(CwCase *self, GError **error)
{
    CwHeat *heat = self->heat;
    CwCursor cursor;
    if (!open_scheme(self, "laplacianSchemes", self->keys.laplacian, &cursor, error) ||
        !expect_word(&cursor, "Gauss", error))
        return FALSE;
    const CwChoice *interpolation = cw_cursor_choice(&cursor, &cw_interpolation_schemes, error);
    const CwChoice *normal = interpolation != NULL
                                 ? cw_cursor_choice(&cursor, &cw_normal_gradient_schemes, error)
                                 : NULL;
    if (normal == NULL)
        return FALSE;
    heat->schemes.diffusion.interpolation = (const CwInterpolationScheme *)interpolation;
    heat->schemes.diffusion.normal_gradient = (const CwNormalGradientScheme *)normal;
    if (heat->schemes.diffusion.normal_gradient->is_limited &&
        !cw_cursor_accept(&cursor, "corrected") && cw_cursor_is_at(&cursor, CW_NODE_WORD))
        return cw_unsupported(error, cw_cursor_place(&cursor),
                              _("only 'corrected' can be limited; write that"));
    return read_parameter(&cursor, normal, &heat->schemes.diffusion.correction_limit, error) &&
           end_scheme(self, &cursor, error);
}

/* The entry `advection` of cellwiseDict, which stands in for that of fvSchemes. */
static gboolean read_textbook_scheme(CwCase *self, GError **error)
{
    CwAdvectionMethod *method = &self->heat->schemes.advection;
    CwCursor cursor;
    if (cw_node_find(self->extras, "advection") == NULL)
        return TRUE;
    if (!cw_node_open(self->extras, "advection", &cursor, error))
        return FALSE;
    method->is_bounded = cw_cursor_accept(&cursor, "bounded");
    const CwChoice *scheme = cw_cursor_choice(&cursor, &cw_textbook_schemes, error);
    if (scheme == NULL)
        return FALSE;
    method->scheme = (const CwAdvectionScheme *)scheme;
    method->is_textbook = TRUE;
    cw_node_excuse(cw_node_find(self->schemes_file->root, "divSchemes"));
    return cw_cursor_end(&cursor, error);
}

/* A name, its coefficient if it has one, and its bounds likewise. */
static gboolean read_face_value(CwCursor *cursor, CwAdvectionMethod *method, GError **error)
{
    const CwChoice *choice = NULL;
    for (int i = 0; !method->has_bounds && (choice = cw_advection_schemes.row(i)) != NULL; i++) {
        const char *name = ((const CwAdvectionScheme *)choice)->name_with_bounds;
        method->has_bounds = name != NULL && cw_cursor_accept(cursor, name);
    }
    if (choice == NULL)
        choice = cw_cursor_choice(cursor, &cw_advection_schemes, error);
    if (choice == NULL || !read_parameter(cursor, choice, &method->parameter, error))
        return FALSE;
    method->scheme = (const CwAdvectionScheme *)choice;
    return !method->has_bounds ||
           (cw_cursor_number(cursor, CW_RANGE_ANY, &method->lower, error) &&
            cw_cursor_number(cursor, CW_RANGE_ANY, &method->upper, error) &&
            (method->lower <= method->upper ||
             cw_fail(error, cursor->node->place,
                     _("the lower bound is above the upper one; swap them"))));
}

static gboolean read_advection_scheme(CwCase *self, GError **error)
{
    CwHeat *heat = self->heat;
    const CwNode *root = self->schemes_file->root;
    const CwNode *interpolations = cw_node_find(root, "interpolationSchemes");
    const CwNode *of_flow = cw_node_find(interpolations, find_key(interpolations, "flux(U)") != NULL
                                                             ? find_key(interpolations, "flux(U)")
                                                             : "flux(U)");
    CwCursor cursor;
    if (heat->flow == NULL)
        return TRUE;
    if (of_flow != NULL && !cw_node_is_word(cw_node_item(of_flow, 0), "linear") &&
        !cw_case_has_field(self, "phi"))
        return cw_unsupported(error, of_flow->place,
                              _("U is interpolated only linearly; write linear"));
    if (heat->schemes.advection.is_textbook)
        return TRUE;
    const CwNode *own_scheme =
        cw_node_item(cw_node_find(cw_node_find(self->extras, "scheme"), "type"), 0);
    if (find_key(cw_node_find(root, "divSchemes"), self->keys.div) == NULL)
        return cw_node_is_word(own_scheme, "polynomial") ||
               cw_unsupported(
                   error,
                   (cw_node_find(root, "divSchemes") != NULL ? cw_node_find(root, "divSchemes")
                                                             : root)
                       ->place,
                   _("the case has a flow U, but no scheme for it; add one to divSchemes, such as "
                     "div(phi,T) Gauss upwind;"));
    if (!open_scheme(self, "divSchemes", self->keys.div, &cursor, error))
        return FALSE;
    heat->schemes.advection.is_bounded = cw_cursor_accept(&cursor, "bounded");
    if (!expect_word(&cursor, "Gauss", error) ||
        !read_face_value(&cursor, &heat->schemes.advection, error))
        return FALSE;
    const CwAdvectionScheme *scheme = heat->schemes.advection.scheme;
    const char *gradient =
        scheme->extrapolates > 0 ? cw_cursor_word(&cursor, error) : self->keys.grad;
    return gradient != NULL && end_scheme(self, &cursor, error) &&
           (!scheme->needs_gradient || scheme->is_cubic ||
            read_gradient(self, gradient, &heat->schemes.advection.gradient, error));
}

gboolean cw_read_schemes(CwCase *self, GError **error)
{
    static gboolean (*const parts[])(CwCase *, GError **) = {
        read_time_scheme, read_laplacian_scheme, read_gradient_scheme, read_textbook_scheme,
        read_advection_scheme};
    self->schemes_file = cw_case_read_dict(self, CW_SCHEMES_DICT, error);
    for (gsize i = 0; self->schemes_file != NULL && i < G_N_ELEMENTS(parts); i++) {
        GError *cause = NULL;
        parts[i](self, &cause);
        if (cause != NULL)
            cw_node_excuse(self->schemes_file->root);
        if (!cw_case_tolerate(self, cause, error))
            return FALSE;
    }
    return self->schemes_file != NULL;
}
