/* system/cellwiseDict: its version and its formulas. */
#include "case/examples.h"
#include "case/measure/marks.h"
#include "case/read/readers.h"
#include "case/shape.h"

/* Once there is a mesh, the shape only records how it was made. */
static void look_at_shape(const CwNode *shape)
{
    CwShapeEntry entry;
    if (shape != NULL && !cw_shape_read(shape, &entry, NULL))
        cw_node_excuse(shape);
}

gboolean cw_read_extras(CwCase *self, GError **error)
{
    self->names = cw_names_new();
    if (!cw_files_has(self->files, CW_EXTRAS_DICT))
        return TRUE;
    self->extras_file = cw_case_read_dict(self, CW_EXTRAS_DICT, error);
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
    look_at_shape(cw_node_find(dict, "shape"));
    return cw_case_check_marks(self, error) && cw_read_names(self, error);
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
