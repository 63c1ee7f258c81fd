/* Fields that are given and not solved for: U and DT. OpenFOAM works out their boundary values
 * once, as it reads them. */
#include "case/read/readers.h"

#include "io/foam/field-file.h"
#include "io/foam/function.h"
#include "mesh/geometry.h"

/* One patch of a field. Its values start as those of the cells next to it. */
typedef struct {
    const CwCase *document;
    const CwPatch *patch;
    const CwNode *entry;
    gboolean was_set; /* by setFields */
    int width;        /* of one value */
    double *values;
} Side;

static GArray *read_numbers(const Side *side, const char *key, int width, GError **error)
{
    return cw_read_field_numbers(side->entry, key, side->patch->size, width, error);
}

static gboolean copy_entry(const Side *side, const char *key, GError **error)
{
    g_autoptr(GArray) given = read_numbers(side, key, side->width, error);
    for (int i = 0; given != NULL && i < side->patch->size * side->width; i++)
        side->values[i] = g_array_index(given, double, i);
    return given != NULL;
}

static CwVec get_normal(const Side *side, int i)
{
    const CwVec area = side->document->mesh->face_area[side->patch->start + i];
    return cw_vec_divide(area, cw_vec_length(area));
}

static void set_value(const Side *side, int i, CwVec value)
{
    for (int k = 0; k < side->width; k++)
        side->values[i * side->width + k] = cw_vec_component(value, k);
}

static gboolean follow_cells(const Side *side G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    return TRUE;
}

static gboolean read_fixed(const Side *side, GError **error)
{
    return copy_entry(side, "value", error);
}

/* setFields gives such a patch the values of its cells. */
static gboolean read_assignable(const Side *side, GError **error)
{
    return side->was_set || read_fixed(side, error);
}

static gboolean read_open(const Side *side, GError **error)
{
    return copy_entry(side, cw_node_find(side->entry, "value") != NULL ? "value" : "inletValue",
                      error);
}

static gboolean stick(const Side *side, GError **error G_GNUC_UNUSED)
{
    for (int i = 0; i < side->patch->size; i++)
        set_value(side, i, (CwVec){0});
    return TRUE;
}

/* The mean of a vector and its mirror image lies in the wall. Rounding lets a trace of flow
 * through, and its sign switches an inletOutlet, so the order of the arithmetic is OpenFOAM's. */
static gboolean slide(const Side *side, GError **error G_GNUC_UNUSED)
{
    for (int i = 0; side->width == 3 && i < side->patch->size; i++) {
        double *at = side->values + 3 * (gsize)i;
        const CwVec inside = {at[0], at[1], at[2]};
        const CwVec normal = get_normal(side, i);
        for (int axis = 0; axis < 3; axis++) {
            const CwVec mirror =
                cw_vec_add_scaled(cw_vec_axis(axis), -2 * cw_vec_component(normal, axis), normal);
            at[axis] = (at[axis] + cw_vec_dot(mirror, inside)) / 2;
        }
    }
    return TRUE;
}

static gboolean extrapolate(const Side *side, const char *key, GError **error)
{
    const double *delta_coeff = side->document->mesh->delta_coeff + side->patch->start;
    g_autoptr(GArray) slopes = read_numbers(side, key, side->width, error);
    for (int i = 0; slopes != NULL && i < side->patch->size * side->width; i++)
        side->values[i] += g_array_index(slopes, double, i) / delta_coeff[i / side->width];
    return slopes != NULL;
}

static gboolean read_gradient(const Side *side, GError **error)
{
    return extrapolate(side, "gradient", error);
}

static gboolean read_mixed(const Side *side, GError **error)
{
    g_autoptr(GArray) held = read_numbers(side, "refValue", side->width, error);
    g_autoptr(GArray) fractions =
        held != NULL ? read_numbers(side, "valueFraction", 1, error) : NULL;
    if (fractions == NULL || !extrapolate(side, "refGradient", error))
        return FALSE;
    for (int i = 0; i < side->patch->size * side->width; i++)
        side->values[i] += g_array_index(fractions, double, i / side->width) *
                           (g_array_index(held, double, i) - side->values[i]);
    return TRUE;
}

static gboolean read_normal_speed(const Side *side, GError **error)
{
    if (cw_node_find(side->entry, "value") != NULL || side->width != 3)
        return read_fixed(side, error);
    if (cw_node_find(side->entry, "ramp") != NULL)
        return cw_unsupported(error, side->entry->place,
                              _("the flow is steady, so it cannot have a ramp; remove that"));
    g_autoptr(GArray) speeds = read_numbers(side, "refValue", 1, error);
    for (int i = 0; speeds != NULL && i < side->patch->size; i++)
        set_value(side, i, cw_vec_scale(get_normal(side, i), g_array_index(speeds, double, i)));
    return speeds != NULL;
}

static gboolean read_at_start(const Side *side, double *number, GError **error)
{
    const CwCase *document = side->document;
    g_auto(CwValue) function = {0};
    if (!cw_read_function(document->files, side->entry, "uniformValue", &function, document->notes,
                          error))
        return FALSE;
    if (cw_value_get_uses(&function) & CW_USES_TIME)
        cw_note(document->notes, side->entry->place,
                _("this is taken at the start and then kept, as in OpenFOAM's solvers for T"));
    *number = cw_value_at(&function, &(CwSample){.time = document->control.start_time});
    return TRUE;
}

static gboolean read_uniform(const Side *side, GError **error)
{
    if (cw_node_find(side->entry, "value") != NULL)
        return read_fixed(side, error);
    CwVec value = {0};
    const CwNode *node = cw_node_require(side->entry, "uniformValue", error);
    if (node == NULL || (side->width == 1 && !read_at_start(side, &value.x, error)))
        return FALSE;
    if (side->width == 3) {
        CwCursor cursor = cw_cursor_start(node);
        if (node->kind == CW_NODE_DICT ||
            !(cw_cursor_accept(&cursor, "constant") || cw_cursor_accept(&cursor, "uniform") ||
              cw_cursor_is_at(&cursor, CW_NODE_LIST)))
            return cw_unsupported(error, node->place,
                                  _("the flow is steady, so it cannot follow a function; give a "
                                    "constant, or a value entry"));
        if (!cw_cursor_vector(&cursor, &value, error))
            return FALSE;
    }
    for (int i = 0; i < side->patch->size; i++)
        set_value(side, i, value);
    return TRUE;
}

static gboolean read_side(const Side *side, GError **error)
{
    static const struct {
        const char *type;
        gboolean (*read)(const Side *side, GError **error);
    } readers[] = {
        {"fixedValue", read_fixed},
        {"uniformFixedValue", read_uniform},
        {"surfaceNormalFixedValue", read_normal_speed},
        {"noSlip", stick},
        {"slip", slide},
        {"zeroGradient", follow_cells},
        {"extrapolatedCalculated", follow_cells},
        {"fixedGradient", read_gradient},
        {"mixed", read_mixed},
        {"calculated", read_assignable},
        {"inletOutlet", read_open},
        {"pressureInletOutletVelocity", read_assignable},
    };
    const char *type =
        side->patch->kind != CW_PATCH_PLAIN ? "slip" : cw_node_word(side->entry, "type", error);
    if (type == NULL)
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(readers); i++)
        if (g_str_equal(type, readers[i].type))
            return readers[i].read(side, error);
    if (cw_node_find(side->entry, "value") != NULL)
        return read_fixed(side, error);
    return cw_unsupported(error, side->entry->place,
                          _("the condition '%s' is not supported for this field; give it a "
                            "value entry, or use fixedValue or zeroGradient"),
                          type);
}

static gboolean read_patch(const CwCase *self, const CwPatch *patch, const CwFieldFile *read,
                           GError **error)
{
    const CwField *field = read->field;
    const int width = field->n_components;
    const Side side = {
        self,          patch, cw_find_patch_entry(read->boundary, patch),
        read->was_set, width, field->boundary + (gsize)patch->first_slot * (gsize)width};
    if (side.entry == NULL && patch->kind == CW_PATCH_PLAIN)
        return cw_unsupported(
            error, read->boundary->place,
            _("the patch '%s' has no condition; add an entry for it to boundaryField"),
            patch->name);
    for (int i = 0; i < patch->size * width; i++)
        side.values[i] =
            field->values[self->mesh->owner[patch->start + i / width] * width + i % width];
    return read_side(&side, error);
}

gboolean cw_read_given_field(CwCase *self, const char *name, int n_components,
                             CwDimensions expected, CwField **field, GError **error)
{
    g_auto(CwFieldFile) read = {0};
    if (!cw_read_start_field(self, name, n_components, &expected, &read, error))
        return FALSE;
    for (int p = 0; p < self->mesh->n_patches; p++) {
        GError *cause = NULL;
        if (cw_patch_count_slots(&self->mesh->patches[p]) > 0)
            read_patch(self, &self->mesh->patches[p], &read, &cause);
        if (!cw_case_tolerate(self, cause, error))
            return FALSE;
    }
    *field = cw_field_ref(read.field);
    return TRUE;
}
