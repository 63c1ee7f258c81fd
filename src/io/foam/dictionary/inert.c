#include "io/foam/dictionary/inert.h"

#include "io/foam/dictionary/cursor.h"
#include "io/foam/function.h"
#include "io/foam/header.h"
#include "io/output.h"

#include <string.h>

/* Whether OpenFOAM takes @text for no more than the value that it is. */
static gboolean is_text_inert(const char *text)
{
    return strpbrk(text, "#$;{}\"\\") == NULL && strstr(text, "//") == NULL &&
           strstr(text, "/*") == NULL;
}

static gboolean is_key_inert(const CwNode *entry)
{
    const char *key = entry->key;
    if (entry->pattern == NULL)
        return is_text_inert(key) && strpbrk(key, " \t\r\n") == NULL && !g_str_equal(key, "libs") &&
               !g_str_has_suffix(key, "Libs");
    /* OpenFOAM's search for the list "libs" would find a pattern too. */
    const CwNode *last = cw_node_last(entry);
    return strpbrk(key, "#\"") == NULL && key[0] != '$' && !g_str_has_suffix(key, "\\") &&
           !(last != NULL && last->kind == CW_NODE_LIST &&
             g_regex_match(entry->pattern, "libs", 0, NULL));
}

static gboolean is_inert(const CwNode *node)
{
    if (node->kind == CW_NODE_CODE || (node->key != NULL && !is_key_inert(node)))
        return FALSE;
    for (int i = 0; i < cw_node_count(node); i++)
        if (!is_inert(cw_node_item(node, i)))
            return FALSE;
    return node->text == NULL ||
           (is_text_inert(node->text) && !g_str_has_prefix(node->text, "coded"));
}

/* The table that @entry names, if Cellwise has read it. No other file gets into the copy. */
static GBytes *find_table(const CwFiles *files, const CwNode *entry)
{
    const CwNode *value = cw_node_item(entry, 0);
    if (!(g_str_equal(entry->key, "file") || g_str_equal(entry->key, "fileName")) ||
        value == NULL || value->text == NULL)
        return NULL;
    g_autofree char *name = cw_resolve_case_path(value->text);
    g_auto(GStrv) read = cw_files_list_read(files);
    g_auto(GStrv) changed = cw_files_list_changes(files);
    return g_strv_contains((const char *const *)read, name) ||
                   g_strv_contains((const char *const *)changed, name)
               ? cw_files_read(files, name, NULL)
               : NULL;
}

static gboolean append_table(CwInertWriter *writer, GString *out, GBytes *table, GError **error)
{
    g_autofree char *name = g_strdup_printf("constant/table%d", ++writer->n_tables);
    g_string_append_printf(out, "file \"<case>/%s\";\n", name);
    return cw_write_foam_file(writer->folder, name, NULL, g_bytes_get_data(table, NULL), error);
}

static gboolean append_entries(CwInertWriter *writer, GString *out, const CwNode *dict, int indent,
                               GError **error);

static gboolean append_entry(CwInertWriter *writer, GString *out, const CwNode *entry, int indent,
                             GError **error)
{
    g_autoptr(GBytes) table = find_table(writer->files, entry);
    if (table == NULL && !(entry->kind == CW_NODE_DICT ? is_key_inert(entry) : is_inert(entry))) {
        cw_note(writer->notes, entry->place,
                _("'%s' is left out of the copy, since OpenFOAM could take it for code"),
                entry->key);
        return TRUE;
    }
    g_string_append_printf(out, "%*s", indent, "");
    if (table != NULL)
        return append_table(writer, out, table, error);
    g_string_append_printf(out, entry->pattern != NULL ? "\"%s\"" : "%s", entry->key);
    if (entry->kind != CW_NODE_DICT) {
        g_autofree char *value = cw_node_to_text(entry);
        g_string_append_printf(out, " %s;\n", value);
        return TRUE;
    }
    g_string_append_printf(out, "\n%*s{\n", indent, "");
    const gboolean done = append_entries(writer, out, entry, indent + 4, error);
    g_string_append_printf(out, "%*s}\n", indent, "");
    return done;
}

static gboolean append_entries(CwInertWriter *writer, GString *out, const CwNode *dict, int indent,
                               GError **error)
{
    for (int i = 0; i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        if (!g_str_equal(entry->key, "FoamFile") &&
            !append_entry(writer, out, entry, indent, error))
            return FALSE;
    }
    return TRUE;
}

char *cw_inert_text(CwInertWriter *writer, const CwNode *dict, GError **error)
{
    GString *out = g_string_new(NULL);
    return g_string_free(out, !append_entries(writer, out, dict, 0, error));
}

gboolean cw_check_polymesh_is_inert(const char *folder, GError **error)
{
    static const char *const names[] = {"boundary", "cellZones"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        g_autofree char *text = NULL;
        if (g_file_get_contents(path, &text, NULL, NULL) && strpbrk(text, "#$") != NULL)
            return cw_fail(error, CW_NOWHERE,
                           _("a patch or a zone has # or $ in its name, which OpenFOAM could take "
                             "for code; rename it"));
    }
    return TRUE;
}

gboolean cw_write_foam_file(const char *folder, const char *name, const char *class_name,
                            const char *body, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *object = g_path_get_basename(name);
    g_autofree char *header = class_name != NULL ? cw_foam_header(class_name, object, NULL) : NULL;
    CwOutput *out = cw_output_new(path);
    cw_output_text(out, header != NULL ? header : "");
    cw_output_text(out, body);
    return cw_output_finish(out, error);
}
