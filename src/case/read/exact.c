/* The exact solution, where a case has one. It is only compared with, and changes no result. */
#include "case/read/readers.h"

gboolean cw_read_exact(CwCase *self, GError **error)
{
    const CwNode *entry = cw_node_find(self->extras, "exact");
    g_auto(CwValue) value = {0};
    if (entry == NULL)
        return TRUE;
    if (!cw_read_value(self, self->extras, "exact", CW_USES_PLACE | CW_USES_TIME, CW_RANGE_ANY,
                       &value, error))
        return FALSE;
    self->exact = value.formula != NULL ? cw_formula_ref(value.formula)
                                        : cw_formula_new(cw_digits_exact(value.constant).text, NULL,
                                                         0, entry->place, error);
    return self->exact != NULL;
}
