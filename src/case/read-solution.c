/* system/fvSolution */
#include "case/readers.h"

gboolean cw_read_solution(CwCase *self, GError **error)
{
    static const char *const known[] = {"nNonOrthogonalCorrectors", "residualControl", NULL};
    g_autoptr(CwDict) file = cw_dict_read(self->files, CW_SOLUTION_DICT, self->notes, error);
    if (file == NULL || !cw_read_solver(self, file->root, error))
        return FALSE;
    const CwNode *simple = cw_node_find(file->root, "SIMPLE");
    const CwNode *control = cw_node_find(cw_node_find(simple, "residualControl"), "T");
    if (control != NULL)
        cw_note(self->obstacles, control->place, _("residualControl is not supported; remove it"));
    cw_node_note_misspellings(simple, known, self->notes);
    return cw_node_optional_count(simple, "nNonOrthogonalCorrectors", &self->problem->n_correctors,
                                  error);
}
