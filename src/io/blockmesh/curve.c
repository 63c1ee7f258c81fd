#include "io/blockmesh/curve.h"

void cw_curve_free(CwCurve *curve)
{
    g_free(curve->knots);
    g_free(curve->lengths);
    g_free(curve);
}

static guint hash_curve(gconstpointer key)
{
    const int *v = ((const CwCurve *)key)->vertices;
    return 1000003 * (guint)MIN(v[0], v[1]) + (guint)MAX(v[0], v[1]);
}

static gboolean is_same_edge(gconstpointer one, gconstpointer other)
{
    const int *a = ((const CwCurve *)one)->vertices;
    const int *b = ((const CwCurve *)other)->vertices;
    return (a[0] == b[0] && a[1] == b[1]) || (a[0] == b[1] && a[1] == b[0]);
}

GHashTable *cw_curve_set_new(void)
{
    return g_hash_table_new_full(hash_curve, is_same_edge, (GDestroyNotify)cw_curve_free, NULL);
}

gboolean cw_curve_read_kind(CwCurve *curve, CwCursor *list, GError **error)
{
    static const char *const words[] = {
        [CW_CURVE_LINE] = "line",         [CW_CURVE_ARC] = "arc",
        [CW_CURVE_POLYLINE] = "polyLine", [CW_CURVE_CATMULL_ROM] = "spline",
        [CW_CURVE_B_SPLINE] = "BSpline",  NULL};
    const char *word = cw_cursor_word(list, error);
    if (word == NULL)
        return FALSE;
    for (guint kind = 0; words[kind] != NULL; kind++) {
        if (g_str_equal(word, words[kind])) {
            curve->kind = (CwCurveKind)kind;
            return TRUE;
        }
    }
    g_autofree char *cure = cw_suggest(word, words);
    return cw_unsupported(error, curve->place, _("edges of the kind '%s' are not supported; %s"),
                          word, cure);
}

static gboolean read_knots(CwCurve *curve, CwCursor *list, GError **error)
{
    CwCursor points;
    if (!cw_cursor_list(list, &points, error))
        return FALSE;
    curve->n_knots = cw_node_count(points.node) + 2;
    curve->knots = cw_new(CwVec, curve->n_knots);
    curve->lengths = cw_new(double, curve->n_knots);
    curve->knots[0] = curve->ends[0];
    for (int i = 1; i < curve->n_knots; i++) {
        curve->knots[i] = curve->ends[1];
        if (i < curve->n_knots - 1 && !cw_cursor_vector(&points, &curve->knots[i], error))
            return FALSE;
        curve->lengths[i] =
            curve->lengths[i - 1] + cw_vec_distance(curve->knots[i - 1], curve->knots[i]);
    }
    return TRUE;
}

gboolean cw_curve_read_shape(CwCurve *curve, CwCursor *list, CwNotes *notes, GError **error)
{
    if (curve->kind == CW_CURVE_LINE)
        return TRUE;
    if (curve->kind == CW_CURVE_ARC)
        return cw_arc_read(curve, list, notes, error);
    if (!read_knots(curve, list, error))
        return FALSE;
    if (curve->kind == CW_CURVE_POLYLINE || !cw_cursor_is_at(list, CW_NODE_LIST))
        return TRUE;
    CwVec tangents[2];
    cw_note(notes, curve->place, _("a spline's end tangents have no effect, as in blockMesh"));
    return cw_cursor_vector(list, &tangents[0], error) &&
           cw_cursor_vector(list, &tangents[1], error);
}

/* The last knot before @length. */
static int find_segment(const CwCurve *curve, double length)
{
    int first = 0;
    int last = curve->n_knots - 1;
    while (last - first > 1) {
        const int middle = (first + last) / 2;
        *(curve->lengths[middle] < length ? &first : &last) = middle;
    }
    return first;
}

/* A cubic piece is a weighted sum of four knots. Each row is one knot's weight, as the
 * coefficients of 1, t, t² and t³. */
static const double CATMULL_ROM[4][4] = {
    {0, -0.5, 1, -0.5}, {1, 0, -2.5, 1.5}, {0, 0.5, 2, -1.5}, {0, 0, -0.5, 0.5}};
static const double B_SPLINE[4][4] = {{1.0 / 6, -0.5, 0.5, -1.0 / 6},
                                      {4.0 / 6, 0, -1, 0.5},
                                      {1.0 / 6, 0.5, 0.5, -0.5},
                                      {0, 0, 0, 1.0 / 6}};

static CwVec on_spline(const CwCurve *curve, int segment, double t)
{
    const CwVec *k = curve->knots + segment;
    /* Beyond the ends, the knots continue in a straight line. */
    const CwVec knots[4] = {segment > 0 ? k[-1] : cw_vec_mix(k[1], k[0], 2), k[0], k[1],
                            segment + 2 < curve->n_knots ? k[2] : cw_vec_mix(k[0], k[1], 2)};
    CwVec point = {0};
    for (int i = 0; i < 4; i++) {
        const double *c = curve->kind == CW_CURVE_B_SPLINE ? B_SPLINE[i] : CATMULL_ROM[i];
        point = cw_vec_add_scaled(point, c[0] + t * (c[1] + t * (c[2] + t * c[3])), knots[i]);
    }
    return point;
}

CwVec cw_curve_at(const CwCurve *curve, double share)
{
    if (share <= 0 || share >= 1)
        return curve->ends[share >= 1];
    if (curve->kind == CW_CURVE_LINE)
        return cw_vec_mix(curve->ends[0], curve->ends[1], share);
    if (curve->kind == CW_CURVE_ARC)
        return cw_arc_at(&curve->arc, curve->ends[0], share);
    const double length = share * curve->lengths[curve->n_knots - 1];
    const int segment = find_segment(curve, length);
    const double step = curve->lengths[segment + 1] - curve->lengths[segment];
    const double t = step > 0 ? (length - curve->lengths[segment]) / step : 0;
    if (curve->kind == CW_CURVE_POLYLINE)
        return cw_vec_mix(curve->knots[segment], curve->knots[segment + 1], t);
    return on_spline(curve, segment, t);
}
