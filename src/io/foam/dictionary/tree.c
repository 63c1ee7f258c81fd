/* Making and merging the nodes of a dictionary. */
#include "io/foam/dictionary/parser.h"

#include "base/limits.h"
#include "base/number.h"

static void free_node(gpointer data)
{
    CwNode *node = data;
    g_clear_pointer(&node->pattern, g_regex_unref);
    g_clear_pointer(&node->items, g_ptr_array_unref);
    g_clear_pointer(&node->index, g_hash_table_unref);
    g_clear_pointer(&node->uses, g_hash_table_unref);
    g_clear_pointer(&node->numbers, g_array_unref);
    g_free(node);
}

CwDict *cw_dict_new(void)
{
    CwDict *dict = g_atomic_rc_box_new0(CwDict);
    dict->nodes = g_ptr_array_new_with_free_func(free_node);
    dict->strings = g_string_chunk_new(1024);
    return dict;
}

CwNode *cw_parser_new_node(CwParser *parser, CwNodeKind kind, CwPlace place)
{
    CwNode *node = g_new0(CwNode, 1);
    node->kind = kind;
    node->place = place;
    if (kind == CW_NODE_DICT || kind == CW_NODE_ENTRY || kind == CW_NODE_LIST)
        node->items = g_ptr_array_new();
    if (kind == CW_NODE_DICT)
        node->index = g_hash_table_new(g_str_hash, g_str_equal);
    g_ptr_array_add(parser->dict->nodes, node);
    return node;
}

CwNode *cw_parser_new_number(CwParser *parser, double number, CwPlace place)
{
    CwNode *node = cw_parser_new_node(parser, CW_NODE_NUMBER, place);
    node->number = number;
    node->text = cw_parser_keep(parser, g_strdup(cw_digits_exact(number).text));
    return node;
}

const char *cw_parser_keep(CwParser *parser, char *text)
{
    const char *kept = g_string_chunk_insert(parser->dict->strings, text);
    g_free(text);
    return kept;
}

static void append_entry(CwNode *dict, CwNode *entry)
{
    entry->parent = dict;
    g_ptr_array_add(dict->items, entry);
    g_hash_table_insert(dict->index, (gpointer)entry->key, entry);
}

static CwNode *copy_node(CwParser *parser, const CwNode *node, int depth)
{
    if (depth > CW_MAX_NESTING || ++parser->n_items > CW_MAX_NODES)
        return NULL;
    CwNode *copy = cw_parser_new_node(parser, node->kind, node->place);
    copy->key = node->key;
    copy->is_macro = node->is_macro;
    copy->text = node->text;
    copy->number = node->number;
    copy->width = node->width;
    copy->pattern = node->pattern != NULL ? g_regex_ref(node->pattern) : NULL;
    copy->numbers = node->numbers != NULL ? g_array_ref(node->numbers) : NULL;
    for (int i = 0; i < cw_node_count(node); i++) {
        CwNode *item = copy_node(parser, cw_node_item(node, i), depth + 1);
        if (item == NULL)
            return NULL;
        if (node->kind == CW_NODE_DICT)
            append_entry(copy, item);
        else
            g_ptr_array_add(copy->items, item);
    }
    return copy;
}

CwNode *cw_parser_copy(CwParser *parser, const CwNode *node, GError **error)
{
    CwNode *copy = copy_node(parser, node, parser->depth);
    if (copy == NULL)
        cw_set_error(error, CW_ERROR_INPUT, parser->source->lexer.place,
                     _("the macros here expand beyond %d items or %d levels; look for one that "
                       "repeats itself"),
                     CW_MAX_NODES, CW_MAX_NESTING);
    return copy;
}

void cw_node_remove_entry(CwNode *dict, const CwNode *entry)
{
    g_hash_table_remove(dict->index, entry->key);
    g_ptr_array_remove(dict->items, (gpointer)entry);
}

static gboolean merge(CwParser *parser, CwNode *dict, const CwNode *later, GError **error)
{
    for (guint i = 0; i < later->items->len; i++)
        if (!cw_parser_add_entry(parser, dict, g_ptr_array_index(later->items, i), error))
            return FALSE;
    /* What is added by an edit must come after both, or the later one could override it. */
    dict->span = later->span;
    return TRUE;
}

gboolean cw_parser_add_entry(CwParser *parser, CwNode *dict, CwNode *entry, GError **error)
{
    CwNode *earlier = g_hash_table_lookup(dict->index, entry->key);
    if (earlier == NULL) {
        append_entry(dict, entry);
        return TRUE;
    }
    if (parser->mode == CW_INPUT_ERROR)
        return cw_fail(error, entry->place,
                       _("'%s' is given twice, which #inputMode error forbids; remove one"),
                       entry->key);
    if (parser->mode == CW_INPUT_KEEP)
        return TRUE;
    if (parser->mode == CW_INPUT_MERGE && earlier->kind == CW_NODE_DICT &&
        entry->kind == CW_NODE_DICT)
        return merge(parser, earlier, entry, error);
    guint position = 0;
    g_ptr_array_find(dict->items, earlier, &position);
    dict->items->pdata[position] = entry;
    entry->parent = dict;
    g_hash_table_insert(dict->index, (gpointer)entry->key, entry);
    return TRUE;
}
