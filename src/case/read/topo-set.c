/* system/topoSetDict */
#include "case/selection.h"

#include "io/foam/dictionary/usage.h"

typedef enum { NEW, ADD, SUBTRACT, DELETE, SUBSET, INVERT, CLEAR, REMOVE, LIST } Action;

static guint8 combine(Action action, guint8 before, guint8 selected)
{
    const gboolean results[] = {[NEW] = selected,
                                [ADD] = before || selected,
                                [SUBTRACT] = before && !selected,
                                [DELETE] = before && !selected,
                                [SUBSET] = before && selected,
                                [INVERT] = !before,
                                [CLEAR] = FALSE,
                                [REMOVE] = FALSE,
                                [LIST] = before};
    return (guint8)results[action];
}

static guint8 *carry_out(CwCellSets *sets, const CwNode *dict, CwSetKind kind, const char *name,
                         GError **error)
{
    static const char *const actions[] = {"new",    "add",   "subtract", "delete", "subset",
                                          "invert", "clear", "remove",   "list",   NULL};
    int action = NEW;
    const CwNode *details = dict;
    if (cw_node_require(dict, "action", error) == NULL ||
        !cw_node_optional_keyword(dict, "action", actions, &action, error) ||
        !cw_node_optional_dict(dict, "sourceInfo", &details, error))
        return NULL;
    const gboolean starts_afresh = action == NEW || action == CLEAR || action == REMOVE;
    g_autofree guint8 *cells = starts_afresh
                                   ? cw_new(guint8, sets->mesh->n_cells)
                                   : cw_cell_sets_find(sets, kind, name, dict->place, error);
    const char *source =
        cells != NULL && action <= SUBSET ? cw_node_word(dict, "source", error) : NULL;
    g_autofree guint8 *selected =
        source != NULL ? cw_select_cells(sets, source, details, error) : NULL;
    if (cells == NULL || (action <= SUBSET && selected == NULL))
        return NULL;
    for (int cell = 0; cell < sets->mesh->n_cells; cell++)
        cells[cell] = combine((Action)action, cells[cell], selected != NULL && selected[cell]);
    return g_steal_pointer(&cells);
}

static gboolean apply_action(CwCellSets *sets, const CwNode *dict, CwNotes *notes, GError **error)
{
    const char *name = cw_node_word(dict, "name", error);
    const char *type = name != NULL ? cw_node_word(dict, "type", error) : NULL;
    if (type == NULL)
        return FALSE;
    if (!g_str_has_prefix(type, "cell")) {
        cw_note(notes, dict->place, _("'%s' is a %s; only sets and zones of cells are made"), name,
                type);
        cw_node_excuse(dict);
        return TRUE;
    }
    const CwSetKind kind = g_str_equal(type, "cellZoneSet") ? CW_CELL_ZONE : CW_CELL_SET;
    GError *cause = NULL;
    guint8 *cells = carry_out(sets, dict, kind, name, &cause);
    if (cells != NULL) {
        g_hash_table_insert(sets->made[kind], g_strdup(name), cells);
    } else if (g_error_matches(cause, CW_ERROR, CW_ERROR_UNSUPPORTED)) {
        /* It matters only if something uses the set. */
        cw_node_excuse(dict);
        g_hash_table_remove(sets->made[kind], name);
        g_hash_table_insert(sets->failures, g_strdup(name), cause);
    } else {
        g_propagate_error(error, cause);
        return FALSE;
    }
    return TRUE;
}

gboolean cw_apply_topo_set(CwCellSets *sets, const CwNode *dict, CwNotes *notes, GError **error)
{
    CwCursor list;
    if (!cw_node_open(dict, "actions", &list, error) || !cw_cursor_list(&list, &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL) {
        const CwNode *action = cw_cursor_dict(&list, error);
        if (action == NULL || !apply_action(sets, action, notes, error))
            return FALSE;
    }
    return TRUE;
}
