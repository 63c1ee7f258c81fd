#include "io/foam/dictionary/edit.h"

#include "io/foam/dictionary/cursor.h"
#include "io/foam/header.h"

#include <string.h>

enum { INDENT = 4, KEY_WIDTH = 15 };

static GString *text_of(const CwDict *dict)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(dict->text, &size);
    return g_string_new_len(data, (gssize)size);
}

static gsize start_of_line(const GString *text, gsize at)
{
    while (at > 0 && text->str[at - 1] != '\n')
        at--;
    return at;
}

static gboolean is_first_on_line(const GString *text, gsize at)
{
    const gsize line = start_of_line(text, at);
    return line + strspn(text->str + line, " \t") >= at;
}

/* A key as it must be written to be read back as @key. */
static char *key_text(const CwNode *dict, const char *key)
{
    const CwNode *entry = cw_node_find_exact(dict, key);
    return entry != NULL && entry->pattern != NULL ? cw_quote(key) : g_strdup(key);
}

/* Writes the entry at @path below @dict, with the dictionaries that lead to it. One that so far was
 * only matched by a pattern starts as a copy of that pattern's. */
static void append_entry(GString *out, const CwNode *dict, const char *const *path,
                         const char *value, int indent)
{
    g_autofree char *key = key_text(dict, path[0]);
    const CwNode *existing = cw_node_find(dict, path[0]);
    const gboolean is_exact = existing != NULL && existing == cw_node_find_exact(dict, path[0]);
    if (path[1] == NULL) {
        const gboolean is_dict = value != NULL && value[0] == '{';
        if (is_exact && (value == NULL || is_dict))
            g_string_append_printf(out, "%*s#remove %s\n", indent, "", key);
        if (value != NULL)
            g_string_append_printf(out, "%*s%-*s %s%s\n", indent, "", KEY_WIDTH, key, value,
                                   is_dict ? "" : ";");
        return;
    }
    g_string_append_printf(out, "%*s%s\n%*s{\n", indent, "", key, indent, "");
    for (int i = 0; !is_exact && existing != NULL && existing->kind == CW_NODE_DICT &&
                    i < cw_node_count(existing);
         i++) {
        const CwNode *inherited = cw_node_item(existing, i);
        g_autofree char *text = cw_node_to_text(inherited);
        if (path[2] != NULL || !g_str_equal(inherited->key, path[1]))
            append_entry(out, NULL, (const char *const[]){inherited->key, NULL}, text,
                         indent + INDENT);
    }
    append_entry(out, is_exact ? existing : NULL, path + 1, value, indent + INDENT);
    g_string_append_printf(out, "%*s}\n", indent, "");
}

/* Before the line of stars that closes most files. */
static gsize end_of_entries(const GString *text)
{
    gsize end = text->len;
    while (end > 0 && g_ascii_isspace(text->str[end - 1]))
        end--;
    const gsize line = start_of_line(text, end);
    return g_str_has_prefix(text->str + line, "// ***") ? line : text->len;
}

static void insert_entry(GString *text, const CwNode *dict, const char *const *path,
                         const char *value, int depth)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    append_entry(lines, dict, path, value, depth * INDENT);
    gsize at = depth == 0 ? end_of_entries(text) : dict->span.value_end;
    if (is_first_on_line(text, at)) {
        at = start_of_line(text, at);
    } else if (depth == 0) {
        g_string_prepend_c(lines, '\n');
    } else { /* a dictionary on one line stays so */
        g_string_replace(lines, "\n", " ", 0);
        while (g_string_replace(lines, "  ", " ", 0) > 0)
            continue;
        g_string_erase(lines, 0, text->str[at - 1] == ' ');
    }
    if (strstr(text->str, "\r\n") != NULL)
        g_string_replace(lines, "\n", "\r\n", 0);
    g_string_insert(text, (gssize)at, lines->str);
}

static void erase_entry(GString *text, CwSpan span)
{
    gsize start = span.key;
    gsize end = span.end + strspn(text->str + span.end, " \t\r");
    if (is_first_on_line(text, start) && text->str[end] == '\n') {
        start = start_of_line(text, start);
        end++;
    } else if (text->str[end - 1] == '\r') {
        end--;
    }
    g_string_erase(text, (gssize)start, (gssize)(end - start));
}

static void replace_value(GString *text, const CwNode *entry, const char *value)
{
    const gboolean was_dict = entry->kind == CW_NODE_DICT;
    const gboolean is_dict = value[0] == '{';
    const CwSpan span = entry->span;
    const gsize end = was_dict || is_dict ? span.end : span.value_end;
    const gboolean touches_key = !g_ascii_isspace(text->str[span.value - 1]);
    g_autofree char *written =
        g_strconcat(touches_key ? " " : "", value, was_dict && !is_dict ? ";" : "", NULL);
    g_string_erase(text, (gssize)span.value, (gssize)(end - span.value));
    g_string_insert(text, (gssize)span.value, written);
}

static const CwNode *follow(const CwNode *node, const char *const *path)
{
    for (; *path != NULL; path++)
        node = cw_node_find_exact(node, *path);
    return node;
}

static GBytes *edited_text(const CwDict *dict, const char *const *path, const char *value)
{
    GString *text = text_of(dict);
    const CwNode *entry = follow(dict->root, path);
    if (entry != NULL && entry->span.is_set) {
        if (value == NULL)
            erase_entry(text, entry->span);
        else
            replace_value(text, entry, value);
        return g_string_free_to_bytes(text);
    }
    /* A later entry overrides what came from an include or a macro. */
    const CwNode *host = dict->root;
    int depth = 0;
    for (; path[depth + 1] != NULL; depth++) {
        const CwNode *inner = cw_node_find_exact(host, path[depth]);
        if (inner == NULL || inner->kind != CW_NODE_DICT || !inner->span.is_set)
            break;
        host = inner;
    }
    insert_entry(text, host, path + depth, value, depth);
    return g_string_free_to_bytes(text);
}

/* A file that is being edited. */
typedef struct {
    CwFiles *files;
    CwDict *dict;
} Draft;

static gboolean apply(Draft *draft, const char *const *path, const char *value, GError **error)
{
    g_autoptr(GBytes) text = edited_text(draft->dict, path, value);
    g_autoptr(CwFiles) old_files = draft->files;
    g_autoptr(CwDict) old_dict = draft->dict;
    draft->files = cw_files_with(old_files, old_dict->name, text);
    draft->dict = cw_dict_read(draft->files, old_dict->name, NULL, error);
    return draft->dict != NULL;
}

/* Gives each entry under @before, except @edited, its old value again. @trail holds the keys that
 * lead to @before. */
static gboolean restore_others(Draft *draft, const CwNode *before, const CwNode *edited,
                               GPtrArray *trail, GError **error)
{
    for (int i = 0; i < cw_node_count(before); i++) {
        const CwNode *entry = cw_node_item(before, i);
        if (entry == edited)
            continue;
        trail->pdata[trail->len - 1] = (gpointer)entry->key;
        g_ptr_array_add(trail, NULL);
        const char *const *path = (const char *const *)trail->pdata;
        gboolean done = TRUE;
        if (entry->kind == CW_NODE_DICT) {
            done = restore_others(draft, entry, edited, trail, error);
        } else if (!cw_node_equal(entry, follow(draft->dict->root, path))) {
            g_autofree char *text = cw_node_to_text(entry);
            done = apply(draft, path, text, error);
        }
        g_ptr_array_set_size(trail, (int)trail->len - 1);
        if (!done)
            return FALSE;
    }
    return TRUE;
}

static gboolean is_already(const CwDict *dict, const char *const *path, const char *value)
{
    const CwNode *entry = follow(dict->root, path);
    g_autofree char *text = entry != NULL ? cw_node_to_text(entry) : NULL;
    return g_strcmp0(text, value) == 0;
}

/* A list that is written as text cannot stand in a binary file, so the whole file becomes text. */
static CwFiles *as_text(const CwFiles *files, const char *name)
{
    g_autoptr(CwDict) dict = cw_dict_read(files, name, NULL, NULL);
    const CwNode *header = dict != NULL ? cw_node_find_exact(dict->root, "FoamFile") : NULL;
    if (header == NULL || g_strcmp0(cw_node_word(header, "format", NULL), "binary") != 0)
        return cw_files_ref(files);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < cw_node_count(dict->root); i++) {
        const CwNode *entry = cw_node_item(dict->root, i);
        g_autofree char *value = cw_node_to_text(entry);
        g_autofree char *key = key_text(dict->root, entry->key);
        g_string_append_printf(text, "%s %s%s\n\n", key, value,
                               entry->kind == CW_NODE_DICT ? "" : ";");
    }
    g_string_replace(text, "format binary;", "format ascii;", 1);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(g_steal_pointer(&text));
    return cw_files_with(files, name, bytes);
}

static CwFiles *with_file(const CwFiles *files, const char *name, const char *value)
{
    if (cw_files_has(files, name))
        return value != NULL && strstr(value, "List<") != NULL ? as_text(files, name)
                                                               : cw_files_ref(files);
    g_autofree char *object = g_path_get_basename(name);
    g_autoptr(GBytes) header = cw_bytes_take_text(cw_foam_header("dictionary", object, NULL));
    return cw_files_with(files, name, header);
}

CwFiles *cw_dict_edit(const CwFiles *files, const char *name, const char *const *path,
                      const char *value, GError **error)
{
    g_autoptr(CwFiles) start = with_file(files, name, value);
    g_autoptr(CwDict) before = cw_dict_read(start, name, NULL, error);
    if (before == NULL)
        return NULL;
    if (is_already(before, path, value))
        return cw_files_ref(files);

    Draft draft = {cw_files_ref(start), cw_dict_ref(before)};
    gboolean done = apply(&draft, path, value, error);
    /* Removing an entry can uncover an earlier one with the same key. */
    while (done && value == NULL && follow(draft.dict->root, path) != NULL &&
           follow(draft.dict->root, path)->span.is_set)
        done = apply(&draft, path, NULL, error);
    g_autoptr(GPtrArray) trail = g_ptr_array_new();
    g_ptr_array_add(trail, NULL);
    done = done && restore_others(&draft, before->root, follow(before->root, path), trail, error);
    g_clear_pointer(&draft.dict, cw_dict_unref);
    if (!done)
        g_clear_pointer(&draft.files, cw_files_unref);
    return draft.files;
}
