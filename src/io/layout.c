#include "io/layout.h"

#include "io/foam/transport-function.h"
#include "io/input.h"

#include <string.h>

char *cw_blank_comments(const char *text)
{
    char *copy = g_strdup(text);
    for (char *at = copy; *at != '\0';) {
        const gboolean is_block = g_str_has_prefix(at, "/*");
        if (!is_block && !(at[0] == '/' && at[1] == '/')) {
            at++;
            continue;
        }
        const char *close = is_block ? strstr(at + 2, "*/") : NULL;
        const char *end = close != NULL ? close + 2 : at + strcspn(at, is_block ? "" : "\n");
        for (; at < end; at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
    return copy;
}

static gboolean exists(GFile *folder, const char *name)
{
    g_autoptr(GFile) file = g_file_resolve_relative_path(folder, name);
    return g_file_query_exists(file, NULL);
}

/* Empty if there is no such file. */
static char *read_text(GFile *folder, const char *name)
{
    g_autoptr(GFile) file = g_file_resolve_relative_path(folder, name);
    g_autoptr(GBytes) bytes = exists(folder, name) ? cw_read_file(file, NULL) : NULL;
    return cw_blank_comments(
        bytes != NULL && g_bytes_get_size(bytes) > 0 ? g_bytes_get_data(bytes, NULL) : "");
}

static char *capture(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = *text != '\0' ? g_regex_new(pattern, G_REGEX_RAW, 0, NULL) : NULL;
    g_autoptr(GMatchInfo) match = NULL;
    return regex != NULL && g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1)
                                                                  : NULL;
}

static char *find_region(GFile *folder, const char *control)
{
    g_autofree char *listed = read_text(folder, "constant/regionProperties");
    if (*listed == '\0')
        return capture("\\bregionSolvers\\s*\\{\\s*(\\w[-\\w.]*)\\s+solid\\s*;\\s*\\}", control);
    return capture("\\bregions\\s*\\d*\\s*\\(\\s*(?:\\w+\\s*0?\\s*\\(\\s*\\)\\s*)*"
                   "solid\\s*1?\\s*\\(\\s*\"?(\\w[-\\w.]*)\"?\\s*\\)"
                   "\\s*(?:\\w+\\s*0?\\s*\\(\\s*\\)\\s*)*\\)",
                   listed);
}

static char *find_field(GFile *folder, const char *control)
{
    g_autofree char *solver = capture("\\bsolver\\s+(functions)\\s*;", control);
    if (solver == NULL)
        return NULL;
    g_autofree char *functions = read_text(folder, CW_FUNCTIONS_DICT);
    g_auto(CwTransportFunction) function = {0};
    if (!cw_transport_function_find(control, &function) &&
        !cw_transport_function_find(functions, &function))
        return NULL;
    g_autofree char *field = cw_transport_function_get(&function, "field", NULL);
    return field != NULL && !g_str_equal(field, "T") ? capture("^(\\w[-\\w.]*)$", field) : NULL;
}

CwLayout cw_layout_find(GFile *folder)
{
    if (folder == NULL)
        return (CwLayout){0};
    g_autofree char *control = read_text(folder, "system/controlDict");
    CwLayout layout = {find_region(folder, control), find_field(folder, control), FALSE};
    g_autofree char *mesh = g_build_filename("constant", layout.region, "polyMesh", NULL);
    layout.has_mesh =
        layout.region != NULL && (exists(folder, mesh) || !exists(folder, "constant/polyMesh"));
    return layout;
}

void cw_layout_clear(CwLayout *layout)
{
    g_free(layout->region);
    g_free(layout->field);
}

static gboolean is_one_of(const char *name, const char *pattern)
{
    return g_regex_match_simple(pattern, name, G_REGEX_RAW, 0);
}

char *cw_layout_place(const CwLayout *layout, GFile *folder, const char *name)
{
    const char *slash = strchr(name, '/');
    if (slash == NULL || (layout->region == NULL && layout->field == NULL))
        return g_strdup(name);
    g_autofree char *top = g_strndup(name, (gsize)(slash - name));
    const gboolean is_field = is_one_of(name, "^-?[0-9][^/]*/[^/]*$");
    if (layout->region == NULL)
        return is_field && is_one_of(slash, "^/T(_0|\\.orig|\\.org)?$")
                   ? g_strconcat(top, "/", layout->field, slash + 2, NULL)
                   : g_strdup(name);
    g_autofree char *inside = g_strconcat(top, "/", layout->region, slash, NULL);
    const gboolean is_the_regions =
        is_field || (layout->has_mesh && is_one_of(name, "^constant/polyMesh(/|$)")) ||
        is_one_of(name, "^(system|constant)/(fv[A-Z]\\w+|(thermophysical|physical|radiation)"
                        "Properties)$") ||
        (is_one_of(name, "^system/(blockMesh|topoSet|set\\w*Fields)Dict$") &&
         exists(folder, inside));
    return g_strdup(is_the_regions ? inside : name);
}
