#include "io/foam/transport-function.h"

#include "io/layout.h"

void cw_transport_function_clear(CwTransportFunction *function)
{
    g_clear_pointer(&function->body, g_free);
}

/* From @at in the direction @step to the bracket that encloses it, or to the end of the text. */
static int find_bracket(const char *text, int at, int step, const char brackets[2])
{
    for (int depth = 0; at >= 0 && text[at] != '\0'; at += step) {
        depth += step * ((text[at] == brackets[0]) - (text[at] == brackets[1]));
        if (depth < 0)
            break;
    }
    return at;
}

gboolean cw_transport_function_find(const char *text, CwTransportFunction *function)
{
    g_autofree char *plain = cw_blank_comments(text);
    g_autoptr(GRegex) regex =
        g_regex_new("#includeFunc\\s+scalarTransport\\s*\\(|\\btype\\s+scalarTransport\\s*;|"
                    "#includeEtc\\s+\"\\S*/scalarTransport\\.cfg\"",
                    G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int end = 0;
    if (!g_regex_match(regex, plain, 0, &match) || !g_match_info_fetch_pos(match, 0, NULL, &end))
        return FALSE;
    const gboolean is_call = plain[end - 1] == '(';
    const char *brackets = is_call ? "()" : "{}";
    const int first = find_bracket(plain, end - 1, -1, brackets) + 1;
    const int last = find_bracket(plain, end, 1, brackets);
    *function = (CwTransportFunction){g_strndup(plain + first, (gsize)(last - first)), (gsize)first,
                                      1, is_call, 1};
    for (int i = 0; i < first; i++)
        function->line += plain[i] == '\n';
    while (g_match_info_next(match, NULL))
        function->count++;
    return TRUE;
}

char *cw_transport_function_get(const CwTransportFunction *function, const char *key, gsize *offset)
{
    g_autofree char *pattern =
        !function->is_call ? g_strdup_printf("(?:^|[;{}\\n])\\s*%s\\s+([^;{]*[^;{\\s])", key)
        : g_str_equal(key, "field")
            ? g_strdup("(?:^\\s*(?=[-\\w.]+\\s*(?:,|$))|\\bfield\\s*=\\s*)([^,\\s]+)")
            : g_strdup_printf("\\b%s\\s*=\\s*([^,]*[^,\\s])", key);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0;
    if (!g_regex_match(regex, function->body, 0, &match) ||
        !g_match_info_fetch_pos(match, 1, &start, NULL))
        return NULL;
    if (offset != NULL)
        *offset = function->offset + (gsize)start;
    return g_match_info_fetch(match, 1);
}
