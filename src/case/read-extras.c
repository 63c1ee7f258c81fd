/* system/cellwiseDict: its version, its keys and its formulas. */
#include "case/examples.h"
#include "case/readers.h"

/* An unknown key may be meant to change the result, so it cannot be passed over. A key that is
 * only there for a macro to use is told by its plain value. */
static gboolean check_keys(CwCase *self, const CwNode *dict, GError **error)
{
    static const char *const known[] = {
        "FoamFile",  "formatVersion", "constants",      "parameters", "tables", "initial",
        "ddtScheme", "relaxation",    "material",       "regions",    "source", "heatSource",
        "treatment", "treatments",    "velocity",       "boundary",   "exact",  "scheme",
        "shape",     "solver",        "preconditioner", "smoother",   "lesson", NULL};
    for (int i = 0; i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        if (g_strv_contains(known, entry->key))
            continue;
        g_autofree char *cure = cw_suggest(entry->key, known + 1);
        if (cw_nearest_word(entry->key, known) != NULL || cw_node_count(entry) != 1 ||
            cw_node_item(entry, 0)->kind != CW_NODE_NUMBER)
            return cw_fail(error, entry->place, _("unknown entry '%s'; %s"), entry->key, cure);
        cw_note(self->notes, entry->place, _("'%s' has no effect, except as a macro"), entry->key);
    }
    return TRUE;
}

gboolean cw_read_extras(CwCase *self, GError **error)
{
    self->names = cw_names_new();
    if (!cw_files_has(self->files, CW_EXTRAS_DICT))
        return TRUE;
    self->extras_file = cw_dict_read(self->files, CW_EXTRAS_DICT, self->notes, error);
    int version = CW_FORMAT_VERSION;
    if (self->extras_file == NULL ||
        !cw_node_optional_count(self->extras_file->root, "formatVersion", &version, error))
        return FALSE;
    const CwNode *dict = self->extras = self->extras_file->root;
    if (version > CW_FORMAT_VERSION)
        return cw_fail(error, cw_node_find(dict, "formatVersion")->place,
                       _("this is format version %d, from a later Cellwise; install that"),
                       version);

    const CwNode *lesson = cw_node_find(dict, "lesson");
    if (lesson != NULL && cw_example_of(self) == NULL)
        cw_note(self->notes, lesson->place, _("there is no such lesson; remove the entry"));
    return check_keys(self, dict, error) && cw_read_names(self, error);
}

gboolean cw_cursor_value(const CwCase *self, CwCursor *cursor, guint allowed, CwRange range,
                         CwValue *value, GError **error)
{
    const CwPlace place = cw_cursor_place(cursor);
    cw_value_clear(value);
    if (!cw_cursor_is_at(cursor, CW_NODE_STRING))
        return cw_cursor_number(cursor, range, &value->constant, error);
    value->formula =
        cw_formula_new(cw_cursor_word(cursor, error), self->names, allowed, place, error);
    if (value->formula == NULL)
        return FALSE;
    value->kind = CW_VALUE_FORMULA;
    if (cw_formula_get_uses(value->formula) != 0)
        return TRUE;
    const double constant = cw_value_at(value, &(CwSample){0});
    return cw_range_check(range, cursor->key, constant, place, error);
}

gboolean cw_read_value(const CwCase *self, const CwNode *dict, const char *key, guint allowed,
                       CwRange range, CwValue *value, GError **error)
{
    CwCursor cursor;
    return cw_node_open(dict, key, &cursor, error) &&
           cw_cursor_value(self, &cursor, allowed, range, value, error) &&
           cw_cursor_end(&cursor, error);
}
