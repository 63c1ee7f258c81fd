#include "mesh/codes.h"

#include "mesh/around.h"

CwCodes *cw_codes_new(int n_dimensions, int n_vertices)
{
    CwCodes *codes = g_atomic_rc_box_new0(CwCodes);
    codes->n_dimensions = n_dimensions;
    codes->n_vertices = n_vertices;
    codes->by_vertices =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    return codes;
}

static void clear_codes(CwCodes *codes)
{
    g_hash_table_unref(codes->by_vertices);
}
CW_DEFINE_SHARED(CwCodes, cw_codes, clear_codes)

/* The vertices that @points are copies of, ascending and each once. */
static GBytes *key_of(const CwCodes *codes, CwLabels points)
{
    GArray *vertices = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < points.n; i++)
        cw_insert_once(vertices, points.at[i] % codes->n_vertices);
    const gsize size = vertices->len * sizeof(int);
    return g_bytes_new_take(g_array_free(vertices, FALSE), size);
}

void cw_codes_add(CwCodes *codes, CwLabels vertices, int code)
{
    g_hash_table_insert(codes->by_vertices, key_of(codes, vertices), GINT_TO_POINTER(code));
    codes->highest = MAX(codes->highest, code);
}

int cw_codes_find(const CwCodes *codes, CwLabels points)
{
    if (codes == NULL)
        return 0;
    g_autoptr(GBytes) key = key_of(codes, points);
    return GPOINTER_TO_INT(g_hash_table_lookup(codes->by_vertices, key));
}

int cw_codes_find_shared(const CwCodes *codes, CwLabels points)
{
    const int code = cw_codes_find(codes, (CwLabels){points.at, 1});
    for (int i = 1; i < points.n; i++)
        if (cw_codes_find(codes, (CwLabels){points.at + i, 1}) != code)
            return 0;
    return code;
}

int cw_code_in_name(const char *name)
{
    gint64 code = 0;
    const gboolean has_code =
        g_str_has_prefix(name, "code") && name[4] != '0' && name[4] != '+' &&
        g_ascii_string_to_signed(name + 4, 10, -G_MAXINT, G_MAXINT, &code, NULL);
    return has_code ? (int)code : 0;
}
