#include "draw/powers.h"

#include <string.h>

typedef struct {
    const char *raised, *plain;
} Character;

static const Character characters[] = {{"⁻", "−"}, {"⁰", "0"}, {"¹", "1"}, {"²", "2"},
                                       {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"},
                                       {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}};
static const Character *const MINUS = &characters[0];

/* The low line height keeps a table's cells on one baseline. The ^ is inside <sup>, since Pango
 * takes the rise from the size of the text before that. */
static const char POWER_START[] =
    "<span line_height='0.5'><sup><span size='1024' alpha='1'>^</span>";
static const char POWER_END[] = "</sup></span>";

/* The raised character that stands @at, or NULL. */
static const Character *find_raised(const char *at)
{
    for (gsize i = 0; (guchar)*at >= 128 && i < G_N_ELEMENTS(characters); i++)
        if (strncmp(at, characters[i].raised, strlen(characters[i].raised)) == 0)
            return &characters[i];
    return NULL;
}

/* Where the first power starts, or NULL. */
static const char *find_power(const char *text)
{
    for (const char *at = text; *at != '\0'; at++) {
        const Character *first = find_raised(at);
        if (first == MINUS || (first != NULL && at > text && g_ascii_isdigit(at[-1])))
            return at;
    }
    return NULL;
}

gboolean cw_has_power(const char *text)
{
    return find_power(text) != NULL;
}

char *cw_markup_raise_powers(const char *markup)
{
    GString *out = g_string_new(NULL);
    const char *rest = markup;
    for (const char *at = find_power(rest); at != NULL; at = find_power(rest)) {
        g_string_append_len(out, rest, at - rest);
        g_string_append(out, POWER_START);
        for (const Character *next = find_raised(at); next != NULL; next = find_raised(at)) {
            g_string_append(out, next->plain);
            at += strlen(next->raised);
        }
        g_string_append(out, POWER_END);
        rest = at;
    }
    g_string_append(out, rest);
    return g_string_free(out, FALSE);
}

char *cw_text_raise_powers(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *markup = g_markup_escape_text(valid, -1);
    return cw_markup_raise_powers(markup);
}
