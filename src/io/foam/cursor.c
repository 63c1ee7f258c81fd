#include "io/foam/cursor.h"

#include "io/foam/lists.h"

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

/* The entry whose value has run on over @key for want of a semicolon, if there is one. */
static const CwNode *find_swallower(const CwNode *dict, const char *key)
{
    for (int i = 0; i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        for (int k = 1; entry->kind == CW_NODE_ENTRY && k < cw_node_count(entry) - 1; k++)
            if (cw_node_is_word(cw_node_item(entry, k), key))
                return entry;
    }
    return NULL;
}

static const CwNode *find_misspelt(const CwNode *dict, const char *key)
{
    const char *const wanted[] = {key, NULL};
    for (int i = 0; i < cw_node_count(dict); i++)
        if (cw_nearest_word(cw_node_item(dict, i)->key, wanted) != NULL)
            return cw_node_item(dict, i);
    return NULL;
}

static gboolean check_not_swallowed(const CwNode *dict, const char *key, GError **error)
{
    const CwNode *swallower = dict != NULL ? find_swallower(dict, key) : NULL;
    return swallower == NULL ||
           cw_fail(error, swallower->place,
                   _("the entry '%s' runs on into '%s'; add a ; after its value"), swallower->key,
                   key);
}

const CwNode *cw_node_require(const CwNode *dict, const char *key, GError **error)
{
    const CwNode *entry = cw_node_find(dict, key);
    if (entry != NULL || !check_not_swallowed(dict, key, error))
        return entry;
    const CwNode *near = find_misspelt(dict, key);
    if (near != NULL)
        cw_set_error(error, CW_ERROR_INPUT, near->place,
                     _("there is no entry '%s'; is '%s' a misspelling of it?"), key, near->key);
    else if (dict->key != NULL)
        cw_set_error(error, CW_ERROR_INPUT, dict->place, _("'%s' has no entry '%s'; add one"),
                     dict->key, key);
    else
        cw_set_error(error, CW_ERROR_INPUT, dict->place, _("there is no entry '%s'; add one"), key);
    return NULL;
}

const CwNode *cw_node_require_dict(const CwNode *dict, const char *key, GError **error)
{
    const CwNode *entry = cw_node_require(dict, key, error);
    if (entry == NULL || entry->kind == CW_NODE_DICT)
        return entry;
    const CwCursor cursor = cw_cursor_start(entry);
    cw_cursor_fail(&cursor, _("a dictionary in { }"), error);
    return NULL;
}

gboolean cw_node_open(const CwNode *dict, const char *key, CwCursor *cursor, GError **error)
{
    const CwNode *entry = cw_node_require(dict, key, error);
    if (entry == NULL)
        return FALSE;
    *cursor = cw_cursor_start(entry);
    return entry->kind == CW_NODE_ENTRY ||
           cw_fail(error, entry->place,
                   _("'%s' is a dictionary, but should be a value that ends in a semicolon"), key);
}

gboolean cw_node_number(const CwNode *dict, const char *key, CwRange range, double *value,
                        GError **error)
{
    CwCursor cursor;
    return cw_node_open(dict, key, &cursor, error) &&
           cw_cursor_number(&cursor, range, value, error) && cw_cursor_end(&cursor, error);
}

gboolean cw_node_vector(const CwNode *dict, const char *key, CwVec *value, GError **error)
{
    CwCursor cursor;
    return cw_node_open(dict, key, &cursor, error) && cw_cursor_vector(&cursor, value, error) &&
           cw_cursor_end(&cursor, error);
}

const char *cw_node_word(const CwNode *dict, const char *key, GError **error)
{
    CwCursor cursor;
    const char *word =
        cw_node_open(dict, key, &cursor, error) ? cw_cursor_word(&cursor, error) : NULL;
    return word != NULL && cw_cursor_end(&cursor, error) ? word : NULL;
}

const CwChoice *cw_node_choice(const CwNode *dict, const char *key, const CwFamily *family,
                               GError **error)
{
    const char *name = cw_node_word(dict, key, error);
    return name != NULL ? cw_family_find(family, name, cw_node_find(dict, key)->place, error)
                        : NULL;
}

gboolean cw_node_optional_number(const CwNode *dict, const char *key, CwRange range, double *value,
                                 GError **error)
{
    if (cw_node_find(dict, key) == NULL)
        return check_not_swallowed(dict, key, error);
    return cw_node_number(dict, key, range, value, error);
}

gboolean cw_node_optional_dict(const CwNode *dict, const char *key, const CwNode **value,
                               GError **error)
{
    if (cw_node_find(dict, key) == NULL)
        return check_not_swallowed(dict, key, error);
    *value = cw_node_require_dict(dict, key, error);
    return *value != NULL;
}

gboolean cw_node_optional_count(const CwNode *dict, const char *key, int *value, GError **error)
{
    double number = *value;
    const gboolean done = cw_node_optional_number(dict, key, CW_RANGE_COUNT, &number, error);
    *value = (int)number;
    return done;
}

gboolean cw_node_optional_keyword(const CwNode *dict, const char *key, const char *const *words,
                                  int *value, GError **error)
{
    if (cw_node_find(dict, key) == NULL)
        return check_not_swallowed(dict, key, error);
    const char *word = cw_node_word(dict, key, error);
    if (word == NULL)
        return FALSE;
    for (int i = 0; words[i] != NULL; i++) {
        if (g_str_equal(word, words[i])) {
            *value = i;
            return TRUE;
        }
    }
    g_autofree char *cure = cw_suggest(word, words);
    return cw_fail(error, cw_node_find(dict, key)->place, _("unknown %s '%s'; %s"), key, word,
                   cure);
}

gboolean cw_node_optional_switch(const CwNode *dict, const char *key, gboolean *value,
                                 GError **error)
{
    /* Off and on take turns. */
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "n", "y", NULL};
    const CwNode *entry = cw_node_find(dict, key);
    int index = *value;
    const gboolean is_number = entry != NULL && cw_node_count(entry) == 1 &&
                               cw_node_item(entry, 0)->kind == CW_NODE_NUMBER;
    if (is_number)
        index = cw_node_item(entry, 0)->number != 0;
    else if (!cw_node_optional_keyword(dict, key, words, &index, error))
        return FALSE;
    *value = index % 2 == 1;
    return TRUE;
}

gboolean cw_check_dimensions(const char *name, CwDimensions found, CwDimensions expected,
                             CwPlace place, GError **error)
{
    if (cw_dimensions_equal(found, expected))
        return TRUE;
    g_autofree char *found_list = cw_dimensions_to_list(found);
    g_autofree char *found_unit = cw_dimensions_to_unit(found);
    g_autofree char *list = cw_dimensions_to_list(expected);
    g_autofree char *unit = cw_dimensions_to_unit(expected);
    return cw_fail(error, place,
                   _("%s has the dimensions %s (%s), but must have %s (%s); correct them"), name,
                   found_list, *found_unit != '\0' ? found_unit : _("no unit"), list,
                   *unit != '\0' ? unit : _("no unit"));
}

gboolean cw_node_quantity(const CwNode *dict, const char *key, CwDimensions expected, CwRange range,
                          double *value, GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, key, &cursor, error))
        return FALSE;
    /* Older files repeat the name. */
    const CwNode *first = cw_cursor_peek(&cursor);
    if (cw_node_count(cursor.node) > 1 && first->kind == CW_NODE_WORD &&
        cw_number_advice(first->text) == NULL)
        cursor.index++;
    CwDimensions found = expected;
    if (cw_cursor_is_at(&cursor, CW_NODE_UNITS) && !cw_cursor_dimensions(&cursor, &found, error))
        return FALSE;
    if (!cw_cursor_number(&cursor, range, value, error))
        return FALSE;
    /* The newest put the unit last. */
    if (cw_cursor_is_at(&cursor, CW_NODE_UNITS) && !cw_cursor_dimensions(&cursor, &found, error))
        return FALSE;
    return cw_cursor_end(&cursor, error) &&
           cw_check_dimensions(key, found, expected, cursor.node->place, error);
}

void cw_node_note_misspellings(const CwNode *dict, const char *const *known, CwNotes *notes)
{
    for (int i = 0; dict != NULL && dict->kind == CW_NODE_DICT && i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        const char *nearest =
            g_strv_contains(known, entry->key) ? NULL : cw_nearest_word(entry->key, known);
        if (nearest != NULL)
            cw_note(notes, entry->place, _("'%s' has no effect; did you mean '%s'?"), entry->key,
                    nearest);
    }
}
