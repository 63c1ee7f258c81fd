/* The grammar of a dictionary. */
#include "io/foam/dictionary/parser.h"

#include "base/limits.h"
#include "io/foam/dictionary/lists.h"

#include <string.h>

static CwLexer *lexer_of(const CwParser *parser)
{
    return &parser->source->lexer;
}

static gboolean is_at_end(CwLexer *lexer)
{
    cw_lexer_peek(lexer);
    return lexer->at == lexer->end;
}

static gsize offset_of(const CwParser *parser, const char *at)
{
    return parser->source->includer == NULL ? (gsize)(at - parser->origin) : 0;
}

static gboolean descend(CwParser *parser, CwPlace place, GError **error)
{
    return ++parser->depth <= CW_MAX_NESTING ||
           cw_fail(error, place,
                   _("brackets are nested more than %d deep; look for ones that are not closed"),
                   CW_MAX_NESTING);
}

/* After the opening brace. */
static gboolean parse_dict(CwParser *parser, CwNode *dict, GError **error)
{
    CwLexer *lexer = lexer_of(parser);
    if (!descend(parser, dict->place, error))
        return FALSE;
    while (!cw_lexer_accept(lexer, '}')) {
        if (is_at_end(lexer))
            return cw_fail(error, dict->place, _("the { here is never closed; add a }"));
        if (!cw_parse_entry(parser, dict, error))
            return FALSE;
    }
    parser->depth--;
    return TRUE;
}

/* After the opening bracket. */
static gboolean parse_list(CwParser *parser, const CwNode *scope, CwNode *list, GError **error)
{
    CwLexer *lexer = lexer_of(parser);
    if (!descend(parser, list->place, error))
        return FALSE;
    while (!cw_lexer_accept(lexer, ')')) {
        if (is_at_end(lexer) || *lexer->at == '}')
            return cw_fail(error, list->place, _("the ( here is never closed; add a )"));
        /* OpenFOAM lets a stray semicolon follow a dictionary in a list. */
        const CwNode *last = cw_node_last(list);
        if (last != NULL && last->kind == CW_NODE_DICT && cw_lexer_accept(lexer, ';'))
            continue;
        if (*lexer->at == ';')
            return cw_fail(error, list->place,
                           _("the ( here is still open at the ; on line %d; add a )"),
                           lexer->place.line);
        if (!cw_parse_item(parser, scope, list, error))
            return FALSE;
    }
    parser->depth--;
    return TRUE;
}

/* The number of components in a List<type>, or 0 for any other word. */
static int array_width(const char *word)
{
    static const struct {
        const char *word;
        int width;
    } types[] = {
        {"List<scalar>", 1}, {"List<vector>", 3}, {"List<symmTensor>", 6}, {"List<tensor>", 9}};
    for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
        if (g_str_equal(word, types[i].word))
            return types[i].width;
    return 0;
}

static gboolean append_macro(CwParser *parser, const CwNode *scope, CwNode *list,
                             const CwNode *word, GError **error)
{
    if (g_str_has_prefix(word->text, "${{"))
        return cw_computed_expression(parser, scope, list, word->text, word->place, error);
    g_autofree char *chosen = cw_macro_choose(scope, word->text);
    if (chosen != NULL)
        return cw_parse_text(parser, scope, list, chosen, word->place, error);
    const gboolean is_negated = word->text[0] == '-';
    const CwNode *found = cw_macro_find(scope, word->text + is_negated, word->place, error);
    CwNode *copy = found != NULL ? cw_parser_copy(parser, found, error) : NULL;
    if (copy == NULL)
        return FALSE;
    if (is_negated) {
        const CwNode *number = cw_node_item(copy, 0);
        if (cw_node_count(copy) != 1 || number->kind != CW_NODE_NUMBER)
            return cw_fail(error, word->place, _("%s is not a number, so it cannot follow a minus"),
                           word->text + 1);
        g_ptr_array_add(list->items, cw_parser_new_number(parser, -number->number, word->place));
    } else if (copy->kind == CW_NODE_DICT) {
        copy->key = NULL;
        g_ptr_array_add(list->items, copy);
    } else {
        g_ptr_array_extend(list->items, copy->items, NULL, NULL);
    }
    return TRUE;
}

static gboolean parse_bracketed(CwParser *parser, const CwNode *scope, CwNode *list,
                                const CwToken *mark, GError **error)
{
    const gboolean is_list = *mark->start == '(';
    if (!is_list && *mark->start != '{')
        return cw_fail(error, mark->place,
                       _("this %c has no opening bracket; remove it, or add one"), *mark->start);
    CwNode *node = cw_parser_new_node(parser, is_list ? CW_NODE_LIST : CW_NODE_DICT, mark->place);
    node->parent = scope;
    g_ptr_array_add(list->items, node);
    return is_list ? parse_list(parser, scope, node, error) : parse_dict(parser, node, error);
}

gboolean cw_parse_item(CwParser *parser, const CwNode *scope, CwNode *list, GError **error)
{
    static const CwNodeKind kinds[] = {[CW_TOKEN_NUMBER] = CW_NODE_NUMBER,
                                       [CW_TOKEN_WORD] = CW_NODE_WORD,
                                       [CW_TOKEN_STRING] = CW_NODE_STRING,
                                       [CW_TOKEN_UNITS] = CW_NODE_UNITS,
                                       [CW_TOKEN_CODE] = CW_NODE_CODE};
    CwLexer *lexer = lexer_of(parser);
    CwToken token;
    if (is_at_end(lexer))
        return cw_lexer_fail_expected(lexer, _("a value"), error);
    if (!cw_lexer_next(lexer, &token, error))
        return FALSE;
    if (++parser->n_items > CW_MAX_NODES)
        return cw_fail(
            error, token.place,
            _("the dictionary has more than %d items; write a long list as List<scalar>"),
            CW_MAX_NODES);
    if (token.kind == CW_TOKEN_MARK)
        return parse_bracketed(parser, scope, list, &token, error);

    CwNode *node = cw_parser_new_node(parser, kinds[token.kind], token.place);
    node->text = cw_parser_keep(parser, cw_token_text(&token));
    node->number = token.number;
    if (token.kind == CW_TOKEN_WORD) {
        if (node->text[0] == '$' || g_str_has_prefix(node->text, "-$"))
            return append_macro(parser, scope, list, node, error);
        if (node->text[0] == '#')
            return cw_directive_items(parser, scope, list, node->text, token.place, error);
        node->width = array_width(node->text);
    }
    g_ptr_array_add(list->items, node);
    if (node->width == 0)
        return TRUE;
    node->kind = CW_NODE_ARRAY;
    const gint64 n_repeated = lexer->n_repeated;
    node->numbers = cw_read_scalars(lexer, node->width, error);
    /* Or else including a file many times would get round the limit on repetition. */
    parser->n_items +=
        (gsize)(lexer->n_repeated - n_repeated) / (2 * CW_MAX_REPEATED / CW_MAX_NODES);
    return node->numbers != NULL;
}

gboolean cw_parse_items(CwParser *parser, const CwNode *scope, CwNode *list, GError **error)
{
    while (!is_at_end(lexer_of(parser)))
        if (!cw_parse_item(parser, scope, list, error))
            return FALSE;
    return cw_conditions_check_closed(parser->source, error);
}

/* The items up to the semicolon. */
static gboolean parse_value(CwParser *parser, const CwNode *dict, CwNode *entry, GError **error)
{
    CwLexer *lexer = lexer_of(parser);
    entry->span.value_end = entry->span.value;
    while (!cw_lexer_accept(lexer, ';')) {
        if (is_at_end(lexer) || *lexer->at == '}')
            return cw_fail(error, entry->place,
                           _("the entry '%s' does not end; add a ; after its value"), entry->key);
        if (!cw_parse_item(parser, dict, entry, error))
            return FALSE;
        entry->span.value_end = offset_of(parser, lexer->at);
    }
    /* "a $b;" where b is a dictionary */
    const CwNode *only = cw_node_count(entry) == 1 ? cw_node_item(entry, 0) : NULL;
    if (only != NULL && only->kind == CW_NODE_DICT) {
        entry->kind = CW_NODE_DICT;
        entry->index = g_hash_table_ref(only->index);
        g_ptr_array_unref(entry->items);
        entry->items = g_ptr_array_ref(only->items);
        entry->span.is_set = FALSE;
    }
    return TRUE;
}

/* "$other;" copies the entries of another dictionary. */
static gboolean insert_macro(CwParser *parser, CwNode *dict, const CwNode *other, GError **error)
{
    const CwNode *copy = cw_parser_copy(parser, other, error);
    for (guint i = 0; copy != NULL && i < copy->items->len; i++)
        if (!cw_parser_add_entry(parser, dict, g_ptr_array_index(copy->items, i), error))
            return FALSE;
    return copy != NULL;
}

static gboolean compile_key(CwNode *entry, GError **error)
{
    g_autofree char *whole = g_strdup_printf("^(?:%s)$", entry->key);
    entry->pattern = g_regex_new(whole, 0, 0, NULL);
    return entry->pattern != NULL || cw_fail(error, entry->place,
                                             _("\"%s\" is not a regular expression; check its "
                                               "brackets, and write .* for any name"),
                                             entry->key);
}

gboolean cw_skip_braces(CwLexer *lexer, GError **error)
{
    if (!cw_lexer_expect(lexer, '{', error))
        return FALSE;
    const CwPlace place = lexer->place;
    for (int depth = 1; depth > 0;) {
        CwToken token;
        if (!cw_lexer_next(lexer, &token, error))
            return FALSE;
        if (token.kind == CW_TOKEN_END)
            return cw_fail(error, place, _("the { here is never closed; add a }"));
        depth += cw_token_is_mark(&token, '{') - cw_token_is_mark(&token, '}');
    }
    return TRUE;
}

/* Function objects pull in files and code of OpenFOAM's own, so they are not even parsed. */
static gboolean skip_functions(CwParser *parser, CwPlace place, GError **error)
{
    CwLexer inside = *lexer_of(parser);
    cw_lexer_accept(&inside, '{');
    if (cw_lexer_peek(&inside) != '}')
        cw_note(parser->notes, place, _("function objects are not run"));
    return cw_skip_braces(lexer_of(parser), error);
}

static void take_format(CwLexer *lexer, const CwNode *header)
{
    const CwNode *format = cw_node_find_exact(header, "format");
    const CwNode *arch = cw_node_find_exact(header, "arch");
    g_autofree char *text = arch != NULL ? cw_node_to_text(arch) : g_strdup("");
    lexer->is_binary = format != NULL && cw_node_is_word(cw_node_item(format, 0), "binary");
    lexer->is_big_endian = strstr(text, "MSB") != NULL;
    lexer->label_bytes = strstr(text, "label=64") != NULL ? 8 : 4;
    lexer->scalar_bytes = strstr(text, "scalar=32") != NULL ? 4 : 8;
}

static gboolean parse_keyed(CwParser *parser, CwNode *dict, const CwToken *token, const char *key,
                            GError **error)
{
    CwLexer *lexer = lexer_of(parser);
    const gboolean is_dict = cw_lexer_peek(lexer) == '{';
    if (is_dict && dict->parent == NULL && g_str_equal(key, "functions"))
        return skip_functions(parser, token->place, error);

    CwNode *entry =
        cw_parser_new_node(parser, is_dict ? CW_NODE_DICT : CW_NODE_ENTRY, token->place);
    entry->key = key;
    entry->parent = dict;
    entry->span = (CwSpan){.is_set = parser->source->includer == NULL,
                           .key = offset_of(parser, token->start),
                           .value = offset_of(parser, lexer->at)};
    if (token->kind == CW_TOKEN_STRING && !compile_key(entry, error))
        return FALSE;
    if (!(cw_lexer_accept(lexer, '{') ? parse_dict(parser, entry, error)
                                      : parse_value(parser, dict, entry, error)))
        return FALSE;
    entry->span.end = offset_of(parser, lexer->at);
    if (is_dict)
        entry->span.value_end = offset_of(parser, lexer->at - 1);

    if (g_str_equal(key, "FoamFile")) {
        take_format(lexer, entry);
        if (parser->source->includer != NULL)
            return TRUE;
    }
    return cw_parser_add_entry(parser, dict, entry, error);
}

gboolean cw_parse_entry(CwParser *parser, CwNode *dict, GError **error)
{
    CwToken token;
    if (!cw_lexer_next(lexer_of(parser), &token, error))
        return FALSE;
    if (cw_token_is_mark(&token, ';'))
        return TRUE;
    const char *key = cw_parser_keep(parser, cw_token_text(&token));
    if (token.kind != CW_TOKEN_WORD && token.kind != CW_TOKEN_STRING &&
        token.kind != CW_TOKEN_NUMBER)
        return cw_fail(error, token.place,
                       _("expected a keyword, but found '%.40s'; look for a stray bracket or "
                         "semicolon just before"),
                       key);
    if (token.kind == CW_TOKEN_WORD && key[0] == '#')
        return cw_directive_entries(parser, dict, key, token.place, error);
    if (token.kind == CW_TOKEN_WORD && key[0] == '$') {
        const CwNode *found = cw_macro_find(dict, key, token.place, error);
        if (found == NULL)
            return FALSE;
        if (found->kind == CW_NODE_DICT)
            return insert_macro(parser, dict, found, error);
        key = cw_parser_keep(parser, cw_node_to_text(found));
    }
    return parse_keyed(parser, dict, &token, key, error);
}

gboolean cw_parse_file(CwParser *parser, CwNode *dict, GError **error)
{
    while (!is_at_end(lexer_of(parser)))
        if (!cw_parse_entry(parser, dict, error))
            return FALSE;
    return cw_conditions_check_closed(parser->source, error);
}

CwDict *cw_dict_read(const CwFiles *files, const char *name, CwNotes *notes, GError **error)
{
    g_autoptr(CwDict) dict = cw_dict_new();
    dict->name = g_strdup(name);
    dict->text = cw_files_read(files, name, error);
    if (dict->text == NULL)
        return NULL;
    g_autofree char *place = cw_files_place(files, name);
    CwInclusion source = {.name = place};
    CwParser parser = {.dict = dict, .files = files, .notes = notes, .source = &source};
    source.lexer = cw_lexer_start(dict->text, cw_parser_keep(&parser, cw_files_label(files, name)));
    parser.origin = source.lexer.at;
    dict->root = cw_parser_new_node(&parser, CW_NODE_DICT, source.lexer.place);
    return cw_parse_file(&parser, dict->root, error) ? g_steal_pointer(&dict) : NULL;
}

/* Reads a dictionary in the middle of a list file, or makes an empty one. */
static CwDict *read_piece(CwLexer *lexer, gboolean is_there, GError **error)
{
    g_autoptr(CwDict) dict = cw_dict_new();
    CwInclusion source = {.lexer = *lexer};
    CwParser parser = {.dict = dict, .source = &source, .origin = lexer->at};
    dict->root = cw_parser_new_node(&parser, CW_NODE_DICT, lexer->place);
    if (is_there &&
        !(cw_lexer_expect(&source.lexer, '{', error) && parse_dict(&parser, dict->root, error)))
        return NULL;
    *lexer = source.lexer;
    return g_steal_pointer(&dict);
}

CwDict *cw_dict_read_braces(CwLexer *lexer, GError **error)
{
    return read_piece(lexer, TRUE, error);
}

CwDict *cw_dict_read_header(CwLexer *lexer, GError **error)
{
    static const char key[] = "FoamFile";
    cw_lexer_peek(lexer);
    const gboolean is_there = strncmp(lexer->at, key, strlen(key)) == 0;
    if (is_there)
        lexer->at += strlen(key);
    CwDict *header = read_piece(lexer, is_there, error);
    if (header != NULL)
        take_format(lexer, header->root);
    return header;
}
