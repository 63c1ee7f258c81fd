/* Finds what a macro names. Both forks' ways to give a scope are read:
 *
 *     $a   ${a}   ${${a}}      here, or in an enclosing dictionary
 *     $a.b   $a/b              inside a
 *     $:a.b   $/a/b   $!a/b    from the top
 *     $..a   $../a             one level up */
#include "io/foam/dictionary/parser.h"

#include "base/limits.h"

#include <string.h>

/* A key may itself hold dots, so the whole path is tried before each split of it. */
static const CwNode *find_inside(const CwNode *dict, const char *path)
{
    while (dict != NULL && dict->kind == CW_NODE_DICT) {
        const CwNode *whole = cw_node_find_exact(dict, path);
        const char *rest = strpbrk(path, "./");
        if (whole != NULL || rest == NULL)
            return cw_node_find(dict, path);
        g_autofree char *first = g_strndup(path, (gsize)(rest - path));
        dict = cw_node_find(dict, first);
        path = rest + 1;
    }
    return NULL;
}

static const CwNode *find_scoped(const CwNode *scope, const char *path)
{
    if (*path != '\0' && strchr(":/!", *path) != NULL) {
        while (scope->parent != NULL)
            scope = scope->parent;
        return find_inside(scope, path + 1);
    }
    if (*path == '.') {
        while (scope != NULL && *path == '.') {
            const size_t dots = strspn(path, ".");
            for (size_t up = 1; up < dots && scope != NULL; up++)
                scope = scope->parent;
            path += dots + (path[dots] == '/');
        }
        return find_inside(scope, path);
    }
    for (; scope != NULL; scope = scope->parent) {
        const CwNode *found = find_inside(scope, path);
        if (found != NULL)
            return found;
    }
    return NULL;
}

static void fail_unknown(const CwNode *scope, const char *name, CwPlace place, GError **error)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (; scope != NULL; scope = scope->parent)
        for (int i = 0; i < cw_node_count(scope); i++)
            g_ptr_array_add(keys, (gpointer)cw_node_item(scope, i)->key);
    g_ptr_array_add(keys, NULL);
    const char *nearest = cw_nearest_word(name, (const char *const *)keys->pdata);
    if (nearest != NULL)
        cw_set_error(error, CW_ERROR_INPUT, place, _("$%s is not defined; did you mean $%s?"), name,
                     nearest);
    else
        cw_set_error(error, CW_ERROR_INPUT, place,
                     _("$%s is not defined; define it above this line"), name);
}

static const CwNode *find_named(const CwNode *scope, const char *name, CwPlace place,
                                GError **error)
{
    const CwNode *found = find_scoped(scope, name);
    if (found == NULL && error != NULL)
        fail_unknown(scope, name, place, error);
    /* Macros are expanded while the file is parsed, so its nodes are not yet shared. */
    if (found != NULL)
        ((CwNode *)found)->is_macro = TRUE;
    return found;
}

const CwNode *cw_macro_find(const CwNode *scope, const char *macro, CwPlace place, GError **error)
{
    g_autoptr(GString) name = g_string_new(macro + 1);
    if (name->str[0] == '{') {
        g_string_erase(name, 0, 1);
        g_string_truncate(name, name->len - 1);
    }
    /* Macros within the name are replaced first, from the innermost out. */
    const char *inner = NULL;
    for (int round = 0; round < CW_MAX_NESTING && (inner = strrchr(name->str, '$')) != NULL;
         round++) {
        const gboolean is_braced = inner[1] == '{';
        const char *start = inner + 1 + is_braced;
        const size_t length = strcspn(start, is_braced ? "}" : "}./");
        g_autofree char *inner_name = g_strndup(start, length);
        const CwNode *part = find_named(scope, inner_name, place, error);
        if (part == NULL)
            return NULL;
        g_autofree char *text = cw_node_to_text(part);
        const gssize position = inner - name->str;
        g_string_erase(name, position,
                       start + length + (is_braced && start[length] == '}') - inner);
        g_string_insert(name, position, text);
    }
    return find_named(scope, name->str, place, error);
}

static gboolean is_in_name(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

static const CwNode *scan_braced(const CwNode *scope, const char **at, CwPlace place,
                                 GError **error)
{
    CwLexer lexer = {.at = *at, .end = *at + strlen(*at), .place = place};
    g_autofree char *name = cw_lexer_braced_text(&lexer, error);
    if (name == NULL)
        return NULL;
    g_autofree char *macro = g_strconcat("${", name, "}", NULL);
    *at = lexer.at;
    return cw_macro_find(scope, macro, place, error);
}

/* In "$a/b" and "$a.x()", the path goes on only if a is a dictionary. */
const CwNode *cw_macro_scan(const CwNode *scope, const char **at, CwPlace place, GError **error)
{
    if (**at == '{')
        return scan_braced(scope, at, place, error);
    const char *start = *at;
    for (*at += strspn(start, ":/!.");; (*at)++) {
        while (is_in_name(**at))
            (*at)++;
        g_autofree char *path = g_strndup(start, (gsize)(*at - start));
        const CwNode *found = find_scoped(scope, path);
        /* A key may hold dots too. */
        const gboolean goes_on = found == NULL
                                     ? **at == '.'
                                     : found->kind == CW_NODE_DICT && (**at == '.' || **at == '/');
        if (!goes_on)
            return find_named(scope, path, place, error);
    }
}

char *cw_macro_choose(const CwNode *scope, const char *macro)
{
    const char *colon = g_str_has_prefix(macro, "${") ? strchr(macro, ':') : NULL;
    if (colon == NULL || (colon[1] != '-' && colon[1] != '+'))
        return NULL;
    g_autofree char *plain = g_strdup_printf("%.*s}", (int)(colon - macro), macro);
    const gboolean is_defined = cw_macro_find(scope, plain, CW_NOWHERE, NULL) != NULL;
    if (is_defined == (colon[1] == '+'))
        return g_strndup(colon + 2, strlen(colon + 2) - 1);
    return g_strdup(is_defined ? plain : "");
}
