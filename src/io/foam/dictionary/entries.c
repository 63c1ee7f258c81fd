/* Reads whole entries of a dictionary by their keys, and says what is wrong with them. */
#include "io/foam/dictionary/cursor.h"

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
        return cw_fail_null(error, near->place,
                            _("there is no entry '%s'; is '%s' a misspelling of it?"), key,
                            near->key);
    if (dict->key != NULL)
        return cw_fail_null(error, dict->place, _("'%s' has no entry '%s'; add one"), dict->key,
                            key);
    return cw_fail_null(error, dict->place, _("there is no entry '%s'; add one"), key);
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
