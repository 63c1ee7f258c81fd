/* The words that start with #. None of them runs code. */
#include "io/foam/dictionary/parser.h"

#include "base/limits.h"

#include <string.h>

static gboolean descend(CwParser *parser, CwPlace place, GError **error)
{
    return ++parser->depth <= CW_MAX_NESTING ||
           cw_fail(error, place, _("directives are nested more than %d deep; simplify them"),
                   CW_MAX_NESTING);
}

const CwNode *cw_parse_argument(CwParser *parser, const CwNode *scope, GError **error)
{
    CwNode *holder = cw_parser_new_node(parser, CW_NODE_LIST, parser->source->lexer.place);
    if (!descend(parser, holder->place, error) || !cw_parse_item(parser, scope, holder, error))
        return NULL;
    parser->depth--;
    return cw_node_count(holder) > 0 ? cw_node_item(holder, 0) : holder;
}

static const char *read_name(CwParser *parser, const CwNode *scope, GError **error)
{
    const CwNode *argument = cw_parse_argument(parser, scope, error);
    if (argument != NULL && argument->text == NULL)
        cw_set_error(error, CW_ERROR_INPUT, argument->place, _("expected a name here; correct it"));
    return argument != NULL ? argument->text : NULL;
}

/* The name in the case of a file that @includer asks for as @written. */
static char *resolve_include(const char *includer, const char *written)
{
    static const char *const roots[][2] = {{"$FOAM_CASE", "."},
                                           {"${FOAM_CASE}", "."},
                                           {"<case>", "."},
                                           {"<system>", "system"},
                                           {"<constant>", "constant"}};
    if (g_path_is_absolute(written))
        return g_strdup(written);
    g_autofree char *folder = g_path_get_dirname(includer);
    const char *base = folder;
    for (gsize i = 0; i < G_N_ELEMENTS(roots); i++) {
        if (g_str_has_prefix(written, roots[i][0])) {
            base = roots[i][1];
            written += strlen(roots[i][0]);
        }
    }
    g_autofree char *joined = g_build_filename(base, written, NULL);
    /* Tidies "0/../system/a", so that a file has one name, unless that leaves the case. */
    static const char stand_in[] = "/case/";
    g_autofree char *tidy = g_canonicalize_filename(joined, stand_in);
    return g_strdup(g_str_has_prefix(tidy, stand_in) ? tidy + strlen(stand_in) : joined);
}

static gboolean check_include(CwParser *parser, const char *name, CwPlace place, GError **error)
{
    int depth = 0;
    for (const CwInclusion *source = parser->source; source != NULL;
         source = source->includer, depth++)
        if (g_str_equal(source->name, name))
            return cw_fail(error, place, _("'%s' includes itself; remove this #include"), name);
    if (depth > CW_MAX_INCLUDE_DEPTH || ++parser->n_includes > CW_MAX_INCLUDES)
        return cw_fail(error, place,
                       _("there are more than %d includes, or they are nested more than %d deep; "
                         "look for a loop"),
                       CW_MAX_INCLUDES, CW_MAX_INCLUDE_DEPTH);
    return cw_files_has(parser->files, name) ||
           cw_fail(error, place, _("the included file '%s' does not exist; check its name"), name);
}

static gboolean parse_source(CwParser *parser, const CwNode *scope, CwNode *target,
                             const char *name, CwLexer lexer, GError **error)
{
    CwInclusion *includer = parser->source;
    CwInclusion source = {.lexer = lexer, .name = name, .includer = includer};
    if (!descend(parser, includer->lexer.place, error))
        return FALSE;
    parser->source = &source;
    const gboolean done = target->kind == CW_NODE_DICT
                              ? cw_parse_file(parser, target, error)
                              : cw_parse_items(parser, scope, target, error);
    parser->source = includer;
    parser->depth--;
    return done;
}

gboolean cw_parse_text(CwParser *parser, const CwNode *scope, CwNode *target, const char *text,
                       CwPlace place, GError **error)
{
    const CwLexer lexer = {.at = text,
                           .end = text + strlen(text),
                           .place = place,
                           .label_bytes = 4,
                           .scalar_bytes = 8};
    return parse_source(parser, scope, target, parser->source->name, lexer, error);
}

/* Stands in for the one file of an OpenFOAM installation that fields commonly include. A patch
 * whose type fixes its condition is in a group named after that type; each group gets an entry. */
static gboolean include_etc(CwParser *parser, CwNode *target, const char *written, CwPlace place,
                            GError **error)
{
    static const char *const types[] = {"empty",
                                        "wedge",
                                        "symmetry",
                                        "symmetryPlane",
                                        "cyclic",
                                        "cyclicSlip",
                                        "cyclicAMI",
                                        "cyclicACMI",
                                        "nonConformalCyclic",
                                        "nonConformalError",
                                        "nonuniformTransformCyclic",
                                        "overset",
                                        "processor",
                                        "processorCyclic"};
    if (!g_str_has_suffix(written, "caseDicts/setConstraintTypes") || target->kind != CW_NODE_DICT)
        return cw_unsupported(error, place,
                              _("#includeEtc \"%s\" needs a file of OpenFOAM's own, which is not "
                                "read; paste its content here"),
                              written);
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
        g_string_append_printf(text, "%s { type %s; } ", types[i], types[i]);
    return cw_parse_text(parser, target, target, text->str, place, error);
}

static gboolean is_in_installation(const char *directive, const char *written)
{
    static const char *const roots[] = {"<etc>", "$WM_PROJECT_DIR", "${WM_PROJECT_DIR}",
                                        "$FOAM_ETC", "${FOAM_ETC}"};
    for (gsize i = 0; i < G_N_ELEMENTS(roots); i++)
        if (g_str_has_prefix(written, roots[i]))
            return TRUE;
    return g_str_has_suffix(directive, "Etc");
}

/* Reads a file's entries into @target if that is a DICT, and its items otherwise. */
static gboolean include(CwParser *parser, const CwNode *scope, CwNode *target,
                        const char *directive, CwPlace place, GError **error)
{
    const CwInclusion *includer = parser->source;
    const gboolean is_optional = !g_str_equal(directive, "#include");
    const char *written = read_name(parser, scope, error);
    if (written == NULL)
        return FALSE;
    if (is_in_installation(directive, written))
        return include_etc(parser, target, written, place, error);
    if (includer->name == NULL)
        return cw_unsupported(error, place,
                              _("#include is not supported in this file; paste the content here"));
    g_autofree char *name = resolve_include(includer->name, written);
    if (is_optional && !cw_files_has(parser->files, name))
        return TRUE;
    g_autoptr(GBytes) text = check_include(parser, name, place, error)
                                 ? cw_files_read(parser->files, name, error)
                                 : NULL;
    if (text == NULL)
        return FALSE;
    const char *label = cw_parser_keep(parser, cw_files_label(parser->files, name));
    return parse_source(parser, scope, target, name, cw_lexer_start(text, label), error);
}

static void remove_matching(CwNode *dict, const CwNode *name)
{
    g_autofree char *whole = g_strdup_printf("^(?:%s)$", name->text);
    g_autoptr(GRegex) pattern =
        name->kind == CW_NODE_STRING ? g_regex_new(whole, 0, 0, NULL) : NULL;
    for (int i = cw_node_count(dict) - 1; i >= 0; i--) {
        const CwNode *entry = cw_node_item(dict, i);
        if (g_str_equal(entry->key, name->text) ||
            (pattern != NULL && g_regex_match(pattern, entry->key, 0, NULL)))
            cw_node_remove_entry(dict, entry);
    }
}

static gboolean remove_entries(CwParser *parser, CwNode *dict, GError **error)
{
    const CwNode *names = cw_parse_argument(parser, dict, error);
    if (names == NULL)
        return FALSE;
    if (names->text != NULL)
        remove_matching(dict, names);
    for (int i = 0; i < cw_node_count(names); i++)
        if (cw_node_item(names, i)->text != NULL)
            remove_matching(dict, cw_node_item(names, i));
    return TRUE;
}

static gboolean find_mode(const char *name, CwInputMode *mode)
{
    static const struct {
        const char *name;
        CwInputMode mode;
    } modes[] = {{"merge", CW_INPUT_MERGE},  {"overwrite", CW_INPUT_OVERWRITE},
                 {"protect", CW_INPUT_KEEP}, {"default", CW_INPUT_KEEP},
                 {"warn", CW_INPUT_KEEP},    {"error", CW_INPUT_ERROR}};
    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        if (g_str_equal(name, modes[i].name)) {
            *mode = modes[i].mode;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean set_input_mode(CwParser *parser, const CwNode *dict, CwPlace place, GError **error)
{
    const char *name = read_name(parser, dict, error);
    if (name == NULL)
        return FALSE;
    return find_mode(g_str_equal(name, "default") ? "merge" : name, &parser->mode) ||
           cw_fail(error, place,
                   _("unknown #inputMode '%s'; use merge, overwrite, protect, warn or error"),
                   name);
}

/* "#default a 1;" gives one entry a mode of its own. */
static gboolean parse_in_mode(CwParser *parser, CwNode *dict, CwInputMode mode, GError **error)
{
    if (cw_lexer_peek(&parser->source->lexer) == '#')
        return cw_lexer_fail_expected(&parser->source->lexer, _("a keyword"), error);
    const CwInputMode usual = parser->mode;
    parser->mode = mode;
    const gboolean done = cw_parse_entry(parser, dict, error);
    parser->mode = usual;
    return done;
}

static gboolean is_include(const char *name)
{
    static const char *const names[] = {"#include",    "#includeIfPresent", "#sinclude",
                                        "#includeEtc", "#sincludeEtc",      NULL};
    return g_strv_contains(names, name);
}

static gboolean refuse(const char *name, CwPlace place, GError **error)
{
    static const char *const known[] = {"#include",    "#includeIfPresent",
                                        "#inputMode",  "#remove",
                                        "#includeEtc", "#calc",
                                        "#eval",       "#ifeq",
                                        "#else",       "#endif",
                                        NULL};
    const char *nearest = cw_nearest_word(name, known);
    if (nearest != NULL && !g_str_equal(nearest, name) && !g_str_equal(name, "#includeFunc"))
        return cw_fail(error, place, _("unknown directive %s; did you mean %s?"), name, nearest);
    return cw_unsupported(error, place, _("%s is not supported here; write out what it stands for"),
                          name);
}

gboolean cw_directive_entries(CwParser *parser, CwNode *dict, const char *name, CwPlace place,
                              GError **error)
{
    CwInputMode mode = CW_INPUT_MERGE;
    if (is_include(name))
        return include(parser, dict, dict, name, place, error);
    if (cw_is_condition(name))
        return cw_condition_follow(parser, dict, name, place, error);
    if (g_str_equal(name, "#remove"))
        return remove_entries(parser, dict, error);
    if (g_str_equal(name, "#inputMode"))
        return set_input_mode(parser, dict, place, error);
    if (find_mode(name + 1, &mode))
        return parse_in_mode(parser, dict, mode, error);
    return refuse(name, place, error);
}

/* It becomes a CODE item, which is an error only if something needs its value. */
static gboolean keep_code_stream(CwParser *parser, CwNode *list, CwPlace place, GError **error)
{
    CwNode *code = cw_parser_new_node(parser, CW_NODE_CODE, place);
    code->text = "#codeStream";
    g_ptr_array_add(list->items, code);
    return cw_skip_braces(&parser->source->lexer, error);
}

gboolean cw_directive_items(CwParser *parser, const CwNode *scope, CwNode *list, const char *name,
                            CwPlace place, GError **error)
{
    if (is_include(name))
        return include(parser, scope, list, name, place, error);
    if (cw_is_condition(name))
        return cw_condition_follow(parser, scope, name, place, error);
    if (g_str_equal(name, "#calc") || g_str_equal(name, "#eval"))
        return cw_computed_expression(parser, scope, list, name, place, error);
    if (g_str_equal(name, "#neg"))
        return cw_computed_negative(parser, scope, list, error);
    if (g_str_equal(name, "#word"))
        return cw_computed_word(parser, scope, list, error);
    if (g_str_equal(name, "#codeStream"))
        return keep_code_stream(parser, list, place, error);
    return refuse(name, place, error);
}
