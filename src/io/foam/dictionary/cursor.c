#include "io/foam/dictionary/cursor.h"

#include "io/foam/dictionary/lists.h"

CwPlace cw_cursor_place(const CwCursor *cursor)
{
    const CwNode *item =
        cw_node_item(cursor->node, MIN(cursor->index, cw_node_count(cursor->node) - 1));
    return item != NULL ? item->place : cursor->node->place;
}

gboolean cw_cursor_accept(CwCursor *cursor, const char *word)
{
    const gboolean found = cw_node_is_word(cw_cursor_peek(cursor), word);
    cursor->index += found;
    return found;
}

gboolean cw_cursor_expected(const CwCursor *cursor, const char *what, GError **error)
{
    const CwNode *item = cw_cursor_peek(cursor);
    const CwPlace place = cw_cursor_place(cursor);
    if (item == NULL)
        return cw_fail(error, place, _("'%s' lacks %s; add it"), cursor->key, what);
    if (item->kind == CW_NODE_CODE)
        return cw_unsupported(error, place,
                              _("'%s' comes from code (#codeStream), which Cellwise never runs; "
                                "give its value instead"),
                              cursor->key);
    g_autofree char *text = cw_node_to_text(item);
    const char *advice = cw_number_advice(text);
    return cw_fail(error, place, _("expected %s in '%s', but found '%.40s'; %s"), what, cursor->key,
                   text, advice != NULL ? advice : _("correct it"));
}

static const CwNode *take(CwCursor *cursor, CwNodeKind kind, const char *what, GError **error)
{
    if (cw_cursor_is_at(cursor, kind))
        return cw_node_item(cursor->node, cursor->index++);
    cw_cursor_fail(cursor, what, error);
    return NULL;
}

gboolean cw_cursor_number(CwCursor *cursor, CwRange range, double *value, GError **error)
{
    const CwNode *item = take(cursor, CW_NODE_NUMBER, _("a number"), error);
    if (item == NULL || !cw_range_check(range, cursor->key, item->number, item->place, error))
        return FALSE;
    *value = item->number;
    return TRUE;
}

gboolean cw_cursor_count(CwCursor *cursor, int *value, GError **error)
{
    double number = 0;
    if (!cw_cursor_number(cursor, CW_RANGE_COUNT, &number, error))
        return FALSE;
    *value = (int)number;
    return TRUE;
}

gboolean cw_cursor_vector(CwCursor *cursor, CwVec *value, GError **error)
{
    const CwNode *list = take(cursor, CW_NODE_LIST, _("a vector such as (1 0 0)"), error);
    CwCursor inside = {list, 0, cursor->key};
    return list != NULL && cw_cursor_number(&inside, CW_RANGE_ANY, &value->x, error) &&
           cw_cursor_number(&inside, CW_RANGE_ANY, &value->y, error) &&
           cw_cursor_number(&inside, CW_RANGE_ANY, &value->z, error) &&
           cw_cursor_end(&inside, error);
}

gboolean cw_cursor_dimensions(CwCursor *cursor, CwDimensions *value, GError **error)
{
    const CwNode *item = take(cursor, CW_NODE_UNITS, _("dimensions in square brackets"), error);
    if (item == NULL)
        return FALSE;
    return cw_dimensions_parse(item->text, value) ||
           cw_fail(error, item->place,
                   _("cannot read the dimensions [%s]; give the seven powers of kg, m, s, K, mol, "
                     "A and cd"),
                   item->text);
}

const char *cw_cursor_word(CwCursor *cursor, GError **error)
{
    const CwNode *item =
        take(cursor, cw_cursor_is_at(cursor, CW_NODE_STRING) ? CW_NODE_STRING : CW_NODE_WORD,
             _("a word"), error);
    return item != NULL ? item->text : NULL;
}

const CwChoice *cw_cursor_choice(CwCursor *cursor, const CwFamily *family, GError **error)
{
    const CwPlace place = cw_cursor_place(cursor);
    const char *name = cw_cursor_word(cursor, error);
    return name != NULL ? cw_family_find(family, name, place, error) : NULL;
}

const CwNode *cw_cursor_dict(CwCursor *cursor, GError **error)
{
    return take(cursor, CW_NODE_DICT, _("a dictionary in { }"), error);
}

gboolean cw_cursor_list(CwCursor *cursor, CwCursor *inside, GError **error)
{
    const CwNode *after = cw_node_item(cursor->node, cursor->index + 1);
    int length = -1;
    if (cw_cursor_is_at(cursor, CW_NODE_NUMBER) && after != NULL && after->kind == CW_NODE_LIST &&
        !cw_cursor_count(cursor, &length, error))
        return FALSE;
    const CwNode *list = take(cursor, CW_NODE_LIST, _("a list in ( )"), error);
    if (list == NULL)
        return FALSE;
    *inside = (CwCursor){list, 0, cursor->key};
    /* Where the items are of one kind, each is one element; "hex (...) (...)" is not. */
    for (int i = 1; i < cw_node_count(list); i++)
        if (cw_node_item(list, i)->kind != cw_node_item(list, 0)->kind)
            return TRUE;
    return cw_check_list_length(list->place, length, list->items->len, error);
}

gboolean cw_cursor_end(const CwCursor *cursor, GError **error)
{
    const CwNode *extra = cw_cursor_peek(cursor);
    if (extra == NULL)
        return TRUE;
    g_autofree char *text = cw_node_to_text(extra);
    if (cursor->node->kind == CW_NODE_LIST)
        return cw_fail(error, extra->place,
                       _("'%.40s' is one item too many in this list; remove it"), text);
    return cw_fail(error, cursor->node->place,
                   _("'%.40s' follows the value of '%s'; a ; is probably missing before it"), text,
                   cursor->key);
}
