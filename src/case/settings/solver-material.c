/* A material that stands in the files of the case's own solver, and is edited there: a solid's
 * thermophysical model, or the D of a scalarTransport function. */
#include "case/read/readers.h"
#include "case/settings/form.h"

#include <string.h>

static gboolean is_of_material(const char *const *path)
{
    return g_str_equal(path[0], "material") && path[1] != NULL && path[2] == NULL;
}

const CwNode *cw_case_find_solid_entry(const CwCase *self, const char *const *path)
{
    const char *inside[4] = {NULL};
    if (!is_of_material(path) || !cw_solid_path(self, path[1], inside))
        return NULL;
    const CwNode *entry = self->solid_file->root;
    for (int i = 0; inside[i] != NULL; i++)
        entry = cw_node_find(entry, inside[i]);
    return entry;
}

gboolean cw_draft_set_solid(CwDraft *draft, const char *const *path, const char *value,
                            GError **error)
{
    const char *inside[4] = {NULL};
    cw_solid_path(draft->document, path[1], inside);
    return cw_draft_set(draft, draft->document->solid_file->name, inside, value, error) &&
           cw_draft_set(draft, CW_EXTRAS_DICT, path, NULL, error);
}

gboolean cw_draft_set_in_function(CwDraft *draft, const char *key, const char *value,
                                  GError **error)
{
    const char *name = draft->document->function_file;
    g_autoptr(GBytes) old = cw_files_read(draft->files, name, error);
    g_auto(CwTransportFunction) function = {0};
    if (old == NULL)
        return FALSE;
    cw_transport_function_find(g_bytes_get_data(old, NULL), &function);
    gsize offset = function.offset + strlen(function.body);
    g_autofree char *written = cw_transport_function_get(&function, key, &offset);
    g_autofree char *entry = g_strdup_printf(function.is_call ? ", %s=%s" : " %s %s; ", key, value);
    GString *text = g_string_new(g_bytes_get_data(old, NULL));
    g_string_erase(text, (gssize)offset, written != NULL ? (gssize)strlen(written) : 0);
    g_string_insert(text, (gssize)offset, written != NULL ? value : entry);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    cw_draft_put_file(draft, name, bytes);
    return TRUE;
}
