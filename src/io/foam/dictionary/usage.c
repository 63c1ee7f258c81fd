#include "io/foam/dictionary/usage.h"

/* What has become of a key; each includes those before it. */
typedef enum { UNSEEN, ASKED_FOR, USED, EXCUSED } Use;

void cw_dict_watch(CwDict *dict)
{
    for (guint i = 0; i < dict->nodes->len; i++) {
        CwNode *node = g_ptr_array_index(dict->nodes, i);
        if (node->kind == CW_NODE_DICT && node->uses == NULL)
            node->uses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    }
}

void cw_dict_unwatch(CwDict *dict)
{
    for (guint i = 0; i < dict->nodes->len; i++) {
        CwNode *node = g_ptr_array_index(dict->nodes, i);
        g_clear_pointer(&node->uses, g_hash_table_unref);
    }
}

static Use get_use(const CwNode *dict, const char *key)
{
    return (Use)GPOINTER_TO_INT(g_hash_table_lookup(dict->uses, key));
}

static void raise_use(const CwNode *dict, const char *key, Use use)
{
    if (dict != NULL && dict->uses != NULL && get_use(dict, key) < use)
        g_hash_table_insert(dict->uses, g_strdup(key), GINT_TO_POINTER(use));
}

void cw_node_record_lookup(const CwNode *dict, const char *key, const CwNode *found)
{
    raise_use(dict, key, ASKED_FOR);
    if (found != NULL)
        raise_use(dict, found->key, USED);
}

const CwNode *cw_node_peek(const CwNode *dict, const char *key)
{
    raise_use(dict, key, ASKED_FOR);
    return cw_node_match(dict, key);
}

void cw_node_excuse(const CwNode *node)
{
    if (node != NULL && node->key != NULL)
        raise_use(node->parent, node->key, EXCUSED);
    else
        for (int i = 0; i < cw_node_count(node); i++)
            cw_node_excuse(cw_node_item(node, i));
}

/* A reader that goes through entries one by one looks none up, but it looks into them. */
static gboolean is_looked_into(const CwNode *node)
{
    for (int i = 0; node->kind == CW_NODE_DICT && i < cw_node_count(node); i++) {
        const CwNode *entry = cw_node_item(node, i);
        if (get_use(node, entry->key) >= USED || is_looked_into(entry))
            return TRUE;
    }
    return FALSE;
}

static gboolean serves_macro(const CwNode *node)
{
    for (int i = 0; node->kind == CW_NODE_DICT && i < cw_node_count(node); i++)
        if (serves_macro(cw_node_item(node, i)))
            return TRUE;
    return node->is_macro;
}

static void collect(const CwNode *node, GArray *unused)
{
    for (int i = 0; i < cw_node_count(node); i++) {
        const CwNode *item = cw_node_item(node, i);
        if (node->kind != CW_NODE_DICT) {
            if (item->kind == CW_NODE_LIST || is_looked_into(item))
                collect(item, unused);
            continue;
        }
        const Use use = get_use(node, item->key);
        if (use == EXCUSED || g_str_equal(item->key, "FoamFile"))
            continue;
        if (use == USED || is_looked_into(item))
            collect(item, unused);
        else if (!serves_macro(item))
            g_array_append_vals(unused, &(CwUnused){item, use == ASKED_FOR}, 1);
    }
}

GArray *cw_dict_list_unused(const CwDict *dict)
{
    GArray *unused = g_array_new(FALSE, FALSE, sizeof(CwUnused));
    collect(dict->root, unused);
    return unused;
}

GStrv cw_node_list_alternatives(const CwNode *entry)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autoptr(GList) keys =
        g_list_sort(g_hash_table_get_keys(entry->parent->uses), (GCompareFunc)g_strcmp0);
    for (const GList *key = keys; key != NULL; key = key->next)
        if (!g_str_equal(key->data, entry->key))
            g_strv_builder_add(builder, key->data);
    return g_strv_builder_end(builder);
}

gboolean cw_unused_note_if_misspelt(const CwUnused *unused, CwNotes *notes)
{
    const CwNode *entry = unused->entry;
    g_auto(GStrv) keys = cw_node_list_alternatives(entry);
    const char *nearest =
        unused->is_known ? NULL : cw_nearest_word(entry->key, (const char *const *)keys);
    if (nearest != NULL)
        cw_note(notes, entry->place, _("'%s' has no effect; did you mean '%s'?"), entry->key,
                nearest);
    return nearest != NULL;
}

void cw_unused_note(const CwUnused *unused, CwNotes *notes)
{
    if (!cw_unused_note_if_misspelt(unused, notes))
        cw_note(notes, unused->entry->place,
                unused->is_known ? _("'%s' has no effect with the rest of this set-up")
                                 : _("'%s' has no effect, as Cellwise reads no such entry here"),
                unused->entry->key);
}
