#include "io/foam/dictionary/dict.h"

#include "base/number.h"
#include "io/foam/dictionary/usage.h"

#include <string.h>

static void clear_dict(CwDict *dict)
{
    g_ptr_array_unref(dict->nodes);
    g_string_chunk_free(dict->strings);
    g_bytes_unref(dict->text);
    g_free(dict->name);
}

CW_DEFINE_SHARED(CwDict, cw_dict, clear_dict)

static const CwNode *look_up(const CwNode *dict, const char *key)
{
    return dict != NULL && dict->kind == CW_NODE_DICT ? g_hash_table_lookup(dict->index, key)
                                                      : NULL;
}

const CwNode *cw_node_match(const CwNode *dict, const char *key)
{
    const CwNode *exact = look_up(dict, key);
    if (exact != NULL || dict == NULL)
        return exact;
    for (int i = cw_node_count(dict) - 1; i >= 0; i--) {
        const CwNode *entry = cw_node_item(dict, i);
        if (entry->pattern != NULL && g_regex_match(entry->pattern, key, 0, NULL))
            return entry;
    }
    return NULL;
}

const CwNode *cw_node_find_exact(const CwNode *dict, const char *key)
{
    const CwNode *found = look_up(dict, key);
    cw_node_record_lookup(dict, key, found);
    return found;
}

const CwNode *cw_node_find(const CwNode *dict, const char *key)
{
    const CwNode *found = cw_node_match(dict, key);
    cw_node_record_lookup(dict, key, found);
    return found;
}

gboolean cw_node_is_word(const CwNode *node, const char *word)
{
    return node != NULL && (node->kind == CW_NODE_WORD || node->kind == CW_NODE_STRING) &&
           g_str_equal(node->text, word);
}

char *cw_quote(const char *text)
{
    GString *quoted = g_string_new(text);
    g_string_replace(quoted, "\"", "\\\"", 0);
    g_string_prepend_c(quoted, '"');
    g_string_append_c(quoted, '"');
    return g_string_free(quoted, FALSE);
}

static void append_quoted(GString *out, const char *text)
{
    g_autofree char *quoted = cw_quote(text);
    g_string_append(out, quoted);
}

static void append_array(GString *out, const CwNode *node)
{
    const guint width = (guint)node->width;
    g_string_append_printf(out, "%s %u(", node->text, node->numbers->len / width);
    for (guint i = 0; i < node->numbers->len; i++)
        g_string_append_printf(out, "%s%s%s%s", i > 0 ? " " : "",
                               width > 1 && i % width == 0 ? "(" : "",
                               cw_digits_exact(g_array_index(node->numbers, double, i)).text,
                               width > 1 && i % width == width - 1 ? ")" : "");
    g_string_append_c(out, ')');
}

static void append_value(GString *out, const CwNode *node);

static void append_entries(GString *out, const CwNode *dict)
{
    g_string_append(out, "{ ");
    for (int i = 0; i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        if (entry->pattern != NULL)
            append_quoted(out, entry->key);
        else
            g_string_append(out, entry->key);
        g_string_append_c(out, ' ');
        append_value(out, entry);
        g_string_append(out, entry->kind == CW_NODE_DICT ? " " : "; ");
    }
    g_string_append_c(out, '}');
}

static void append_items(GString *out, const CwNode *node)
{
    for (int i = 0; i < cw_node_count(node); i++) {
        if (i > 0)
            g_string_append_c(out, ' ');
        append_value(out, cw_node_item(node, i));
    }
}

static void append_value(GString *out, const CwNode *node)
{
    switch (node->kind) {
    case CW_NODE_DICT:
        append_entries(out, node);
        break;
    case CW_NODE_ENTRY:
        append_items(out, node);
        break;
    case CW_NODE_LIST:
        g_string_append_c(out, '(');
        append_items(out, node);
        g_string_append_c(out, ')');
        break;
    case CW_NODE_STRING:
        append_quoted(out, node->text);
        break;
    case CW_NODE_UNITS:
        g_string_append_printf(out, "[%s]", node->text);
        break;
    case CW_NODE_ARRAY:
        append_array(out, node);
        break;
    case CW_NODE_CODE:
        g_string_append_printf(out, "#{%s#}", node->text);
        break;
    case CW_NODE_NUMBER:
    case CW_NODE_WORD:
        g_string_append(out, node->text);
        break;
    }
}

char *cw_node_to_text(const CwNode *node)
{
    GString *out = g_string_new(NULL);
    append_value(out, node);
    return g_string_free(out, FALSE);
}

gboolean cw_node_equal(const CwNode *a, const CwNode *b)
{
    if (a == NULL || b == NULL)
        return a == b;
    if (a->kind != b->kind || cw_node_count(a) != cw_node_count(b))
        return FALSE;
    if (a->kind == CW_NODE_NUMBER)
        return a->number == b->number;
    if (a->kind == CW_NODE_ARRAY)
        return a->numbers->len == b->numbers->len &&
               (a->numbers->len == 0 ||
                memcmp(a->numbers->data, b->numbers->data, a->numbers->len * sizeof(double)) == 0);
    for (int i = 0; i < cw_node_count(a); i++) {
        const CwNode *item = cw_node_item(a, i);
        if (!cw_node_equal(item, a->kind == CW_NODE_DICT ? cw_node_find_exact(b, item->key)
                                                         : cw_node_item(b, i)))
            return FALSE;
    }
    return g_strcmp0(a->text, b->text) == 0;
}
