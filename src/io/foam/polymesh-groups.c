#include "io/foam/polymesh-groups.h"

#include "io/foam/dictionary/cursor.h"
#include "io/foam/dictionary/lists.h"
#include "io/foam/polymesh.h"
#include "mesh/validate.h"

static gboolean read_groups(CwPatch *patch, const CwNode *dict, GError **error)
{
    CwCursor cursor;
    CwCursor words;
    if (!cw_node_open(dict, "inGroups", &cursor, error))
        return FALSE;
    cw_cursor_accept(&cursor, "List<word>");
    if (cw_node_count(cursor.node) == cursor.index + 1 && cw_cursor_is_at(&cursor, CW_NODE_NUMBER))
        return TRUE; /* an empty list in a binary file */
    if (!cw_cursor_list(&cursor, &words, error))
        return FALSE;
    patch->groups = cw_new(char *, cw_node_count(words.node));
    for (int i = 0; i < cw_node_count(words.node); i++) {
        patch->groups[i] = g_strdup(cw_cursor_word(&words, error));
        if (patch->groups[i] == NULL)
            return FALSE;
    }
    return TRUE;
}

gboolean cw_patch_read_type(CwPatch *patch, const CwNode *dict, GError **error)
{
    patch->type = g_strdup(cw_node_word(dict, "type", error));
    if (patch->type == NULL ||
        (cw_node_find(dict, "inGroups") != NULL && !read_groups(patch, dict, error)))
        return FALSE;
    if (cw_node_find(dict, "neighbourPatch") == NULL)
        return TRUE;
    patch->partner = g_strdup(cw_node_word(dict, "neighbourPatch", error));
    return patch->partner != NULL;
}

static char *read_name(CwLexer *lexer, GError **error)
{
    CwLexer ahead = *lexer;
    CwToken token;
    if (!cw_lexer_next(&ahead, &token, error))
        return NULL;
    if (token.kind == CW_TOKEN_END || token.kind == CW_TOKEN_MARK) {
        cw_lexer_fail_expected(lexer, _("a name"), error);
        return NULL;
    }
    *lexer = ahead;
    return cw_token_text(&token);
}

static gboolean read_patch(CwLexer *lexer, CwMesh *mesh, GError **error)
{
    mesh->patches = g_renew(CwPatch, mesh->patches, (gsize)mesh->n_patches + 1);
    CwPatch *patch = &mesh->patches[mesh->n_patches++];
    *patch = (CwPatch){.name = read_name(lexer, error)};
    g_autoptr(CwDict) dict = patch->name != NULL ? cw_dict_read_braces(lexer, error) : NULL;
    double start = 0;
    double size = 0;
    if (dict == NULL || !cw_patch_read_type(patch, dict->root, error) ||
        !cw_node_number(dict->root, "startFace", CW_RANGE_COUNT, &start, error) ||
        !cw_node_number(dict->root, "nFaces", CW_RANGE_COUNT, &size, error))
        return FALSE;
    patch->start = (int)start;
    patch->size = (int)size;
    if (cw_mesh_validate_patch(mesh, mesh->n_patches - 1, error))
        return TRUE;
    cw_locate_error(error, dict->root->place);
    return FALSE;
}

/* Up to and with the semicolon. */
static gboolean skip_value(CwLexer *lexer, GError **error)
{
    CwToken token = {0};
    while (!cw_token_is_mark(&token, ';')) {
        if (cw_lexer_peek(lexer) == '\0')
            return cw_lexer_expect(lexer, ';', error);
        if (!cw_lexer_next(lexer, &token, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_zone_cells(CwLexer *lexer, CwZone *zone, GError **error)
{
    CwToken type;
    if (cw_lexer_peek(lexer) == 'L' && !cw_lexer_next(lexer, &type, error))
        return FALSE;
    g_autoptr(GArray) labels = cw_read_labels(lexer, error);
    if (labels == NULL)
        return FALSE;
    g_free(zone->cells);
    zone->size = (int)labels->len;
    zone->cells = (int *)(gpointer)g_array_free(g_steal_pointer(&labels), FALSE);
    return TRUE;
}

static gboolean read_zone(CwLexer *lexer, CwMesh *mesh, GError **error)
{
    mesh->zones = g_renew(CwZone, mesh->zones, (gsize)mesh->n_zones + 1);
    CwZone *zone = &mesh->zones[mesh->n_zones++];
    *zone = (CwZone){.name = read_name(lexer, error)};
    if (zone->name == NULL || !cw_lexer_expect(lexer, '{', error))
        return FALSE;
    while (!cw_lexer_accept(lexer, '}')) {
        g_autofree char *key = read_name(lexer, error);
        if (key == NULL ||
            (g_str_equal(key, "cellLabels") && !read_zone_cells(lexer, zone, error)) ||
            !skip_value(lexer, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_each(CwLexer *lexer, CwMesh *mesh,
                          gboolean (*read)(CwLexer *, CwMesh *, GError **), GError **error)
{
    const CwPlace place = lexer->place;
    int length = 0;
    guint found = 0;
    if (!cw_read_list_length(lexer, &length, error) || !cw_lexer_expect(lexer, '(', error))
        return FALSE;
    for (; !cw_lexer_accept(lexer, ')'); found++)
        if (!read(lexer, mesh, error))
            return FALSE;
    return cw_check_list_length(place, length, found, error);
}

gboolean cw_read_patch_list(CwLexer *lexer, CwMesh *mesh, GError **error)
{
    return read_each(lexer, mesh, read_patch, error);
}

gboolean cw_read_zone_list(CwLexer *lexer, CwMesh *mesh, GError **error)
{
    return read_each(lexer, mesh, read_zone, error);
}
