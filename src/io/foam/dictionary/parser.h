/* What the dictionary's grammar (parser.c), its macros and its directives share. */
#pragma once

#include "io/foam/dictionary/dict.h"

/* What a repeated key does. */
typedef enum { CW_INPUT_MERGE, CW_INPUT_OVERWRITE, CW_INPUT_KEEP, CW_INPUT_ERROR } CwInputMode;

/* A file that is being read. */
typedef struct CwInclusion CwInclusion;
struct CwInclusion {
    CwLexer lexer;
    const char *name;            /* in the case; NULL for a piece of a list file */
    const CwInclusion *includer; /* NULL for the dictionary's own file */
    int n_conditions;            /* that still wait for their #endif */
    CwPlace outer_condition;
};

typedef struct {
    CwDict *dict;
    const CwFiles *files;
    CwNotes *notes;
    CwInclusion *source;
    const char *origin; /* the first byte of the dictionary's own file */
    CwInputMode mode;
    int depth, n_includes;
    gsize n_items;
} CwParser;

/* tree.c */
CwDict *cw_dict_new(void);
CwNode *cw_parser_new_node(CwParser *parser, CwNodeKind kind, CwPlace place);
CwNode *cw_parser_new_number(CwParser *parser, double number, CwPlace place);

/* Takes over @text and keeps it for as long as the dictionary lives. */
const char *cw_parser_keep(CwParser *parser, char *text);

/* A deep copy, which belongs to no place in the file. */
CwNode *cw_parser_copy(CwParser *parser, const CwNode *node, GError **error);

/* Puts @entry into @dict, by the input mode. */
gboolean cw_parser_add_entry(CwParser *parser, CwNode *dict, CwNode *entry, GError **error);
void cw_node_remove_entry(CwNode *dict, const CwNode *entry);

/* parser.c: reads entries into @dict up to the end of the source. */
gboolean cw_parse_file(CwParser *parser, CwNode *dict, GError **error);

/* Reads one entry, directive or macro that stands in @dict. */
gboolean cw_parse_entry(CwParser *parser, CwNode *dict, GError **error);

/* Reads one item, which a macro may turn into several, and appends it to @list. */
gboolean cw_parse_item(CwParser *parser, const CwNode *scope, CwNode *list, GError **error);

/* Reads items into @list up to the end of the source. */
gboolean cw_parse_items(CwParser *parser, const CwNode *scope, CwNode *list, GError **error);

/* Skips "{ ... }" without reading what is in it. */
gboolean cw_skip_braces(CwLexer *lexer, GError **error);

/* macros.c: the entry that "$name" or "${name}" means in @scope. */
const CwNode *cw_macro_find(const CwNode *scope, const char *macro, CwPlace place, GError **error);

/* The same within a text, where *@at follows the $. Moves it past the macro. */
const CwNode *cw_macro_scan(const CwNode *scope, const char **at, CwPlace place, GError **error);

/* What "${a:-b}" or "${a:+b}" stands for, depending on whether a is defined; else NULL. */
char *cw_macro_choose(const CwNode *scope, const char *macro);

/* computed.c: each appends one item to @list. @name is #calc, #eval or a whole ${{ }}. */
gboolean cw_computed_expression(CwParser *parser, const CwNode *scope, CwNode *list,
                                const char *name, CwPlace place, GError **error);
gboolean cw_computed_negative(CwParser *parser, const CwNode *scope, CwNode *list, GError **error);
gboolean cw_computed_word(CwParser *parser, const CwNode *scope, CwNode *list, GError **error);

/* conditionals.c: #if and its kin, which may stand among entries or among items. */
gboolean cw_is_condition(const char *name);
gboolean cw_condition_follow(CwParser *parser, const CwNode *scope, const char *name, CwPlace place,
                             GError **error);
gboolean cw_conditions_check_closed(const CwInclusion *source, GError **error);

/* directives.c: reads the word, string or list that follows a directive. */
const CwNode *cw_parse_argument(CwParser *parser, const CwNode *scope, GError **error);

/* Reads @text as if it stood at @place: entries if @target is a DICT, and items otherwise. */
gboolean cw_parse_text(CwParser *parser, const CwNode *scope, CwNode *target, const char *text,
                       CwPlace place, GError **error);

/* A directive that stands for entries, or for items. */
gboolean cw_directive_entries(CwParser *parser, CwNode *dict, const char *name, CwPlace place,
                              GError **error);
gboolean cw_directive_items(CwParser *parser, const CwNode *scope, CwNode *list, const char *name,
                            CwPlace place, GError **error);
