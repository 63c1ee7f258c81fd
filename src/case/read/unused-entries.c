/* Names the entries that no reader has used. See dictionary/usage.h for how they are found. */
#include "case/read/readers.h"

CwDict *cw_case_read_dict(CwCase *self, const char *name, GError **error)
{
    for (guint i = 0; i < self->watched->len; i++)
        if (g_str_equal(((const CwDict *)self->watched->pdata[i])->name, name))
            return cw_dict_ref(self->watched->pdata[i]);
    CwDict *file = cw_dict_read(self->files, name, self->notes, error);
    if (file != NULL) {
        cw_dict_watch(file);
        g_ptr_array_add(self->watched, cw_dict_ref(file));
    }
    return file;
}

/* An unknown key in Cellwise's own file is surely meant to change the result. Version 1 let those
 * inside another entry pass, so its cases still run. A spare number can wait for a macro. */
static gboolean judge_extra(CwCase *self, const CwUnused *unused, GError **error)
{
    const CwNode *entry = unused->entry;
    const gboolean is_at_top = entry->parent == self->extras;
    const gboolean is_number =
        cw_node_count(entry) == 1 && cw_node_item(entry, 0)->kind == CW_NODE_NUMBER;
    int version = 1;
    cw_node_optional_count(self->extras, "formatVersion", &version, NULL);
    if (unused->is_known || (!is_at_top && version < 2)) {
        cw_unused_note(unused, self->cautions);
        return TRUE;
    }
    if (is_at_top && is_number && !cw_unused_note_if_misspelt(unused, NULL)) {
        cw_note(self->notes, entry->place, _("'%s' has no effect, except as a macro"), entry->key);
        return TRUE;
    }
    g_auto(GStrv) keys = cw_node_list_alternatives(entry);
    g_autofree char *cure = keys[0] != NULL ? cw_suggest(entry->key, (const char *const *)keys)
                                            : g_strdup(_("remove it"));
    GError *cause = NULL;
    cw_set_error(&cause, is_at_top ? CW_ERROR_INPUT : CW_ERROR_UNSUPPORTED, entry->place,
                 _("unknown entry '%s'; %s"), entry->key, cure);
    return cw_case_tolerate(self, cause, error);
}

/* A term in T under another name, where the default has been taken in its place. */
static gboolean is_missed_term(const CwNode *entry)
{
    g_auto(GStrv) terms = cw_node_list_alternatives(entry);
    for (int i = 0; terms[i] != NULL; i++)
        if (!g_str_equal(terms[i], "default") && cw_node_match(entry->parent, terms[i]) != NULL)
            return FALSE;
    return g_regex_match_simple("[(,]\\s*[Tt]\\s*\\)", entry->key, G_REGEX_RAW, 0);
}

/* Of U and DT only the values count, so an entry that may have led to them is no mistake. */
static gboolean may_give_values(const CwNode *entry)
{
    static const char *const plain[] = {
        "fixedValue", "zeroGradient", "fixedGradient", "noSlip", "slip", "calculated", NULL};
    const CwNode *type = cw_node_item(cw_node_match(entry->parent, "type"), 0);
    return type == NULL || type->text == NULL || !g_strv_contains(plain, type->text) ||
           g_strv_contains((const char *const[]){"type", "patchType", "value", NULL}, entry->key);
}

/* The other files are OpenFOAM's, and may serve other solvers and other fields too. */
static void judge_standard(CwCase *self, const CwDict *file, const CwUnused *unused)
{
    const CwNode *entry = unused->entry;
    const gboolean is_at_top = entry->parent == file->root;
    /* A file of shared values is included for the sake of some of them. */
    const gboolean is_shared = is_at_top && !entry->span.is_set;
    if (!is_at_top && file != self->T_file && g_str_has_prefix(file->name, self->start_folder) &&
        may_give_values(entry))
        return;
    if (file == self->schemes_file) {
        if (!is_at_top && is_missed_term(entry))
            cw_unused_note(unused, self->cautions);
    } else if (is_shared || g_str_equal(file->name, CW_SOLUTION_DICT)) {
        cw_unused_note_if_misspelt(unused, self->cautions);
    } else {
        cw_unused_note(unused, self->cautions);
    }
}

gboolean cw_name_unused_entries(CwCase *self, GError **error)
{
    for (guint f = 0; f < self->watched->len; f++) {
        const CwDict *file = self->watched->pdata[f];
        g_autoptr(GArray) unused = cw_dict_list_unused(file);
        for (guint i = 0; i < unused->len; i++) {
            if (file != self->extras_file)
                judge_standard(self, file, &g_array_index(unused, CwUnused, i));
            else if (!judge_extra(self, &g_array_index(unused, CwUnused, i), error))
                return FALSE;
        }
    }
    return TRUE;
}

/* Reading has stopped at an error, so the readers after it have not asked for their keys. */
static gboolean has_a_reader(const char *key)
{
    static const char *const keys[] = {
        "advection",     "boundary",   "constants",  "contacts",          "ddtScheme", "drawing",
        "formatVersion", "heatSource", "initial",    CW_INITIAL_FRACTION, "lesson",    "lines",
        "material",      "parameters", "points",     "preconditioner",    "regions",   "relaxation",
        "scheme",        "shape",      "sides",      "smoother",          "solver",    "source",
        "tables",        "treatment",  "treatments", "velocity",          NULL};
    return g_strv_contains(keys, key);
}

void cw_note_misspelt_extras(const CwCase *self, CwNotes *notes)
{
    g_autoptr(GArray) unused =
        self->extras_file != NULL ? cw_dict_list_unused(self->extras_file) : NULL;
    for (guint i = 0; unused != NULL && i < unused->len; i++) {
        const CwUnused *each = &g_array_index(unused, CwUnused, i);
        if (each->entry->parent == self->extras && !has_a_reader(each->entry->key))
            cw_unused_note_if_misspelt(each, notes);
    }
}
