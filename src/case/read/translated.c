/* OpenFOAM's conditions that come down to one of Cellwise's under another name. */
#include "case/read/readers.h"

#include "io/foam/field-expression.h"
#include "io/foam/field-file.h"
#include "io/foam/function.h"

typedef struct {
    CwCase *document;
    const CwPatch *patch;
    const CwNode *entry;
    CwCondition *condition;
} Wall;

static CwValue *parameter(const Wall *wall, const char *key)
{
    int i = 0;
    while (!g_str_equal(wall->condition->type->choice.parameters[i].key, key))
        i++;
    return &wall->condition->parameters[i];
}

static gboolean read_fixed_expression(const Wall *wall, GError **error)
{
    wall->condition->type = cw_condition_type("fixedValue");
    return cw_read_field_expression(wall->entry, "valueExpr", 1, parameter(wall, "value"), error);
}

/* @keys are those of the value, the gradient and the fraction. */
static gboolean read_blend(const Wall *wall, const char *const keys[3], double fraction,
                           GError **error)
{
    CwValue *values = wall->condition->parameters;
    values[2] = cw_value_constant(fraction);
    for (int i = 0; i < 3; i++)
        if (cw_node_find(wall->entry, keys[i]) != NULL &&
            !cw_read_field_expression(wall->entry, keys[i], 1, &values[i], error))
            return FALSE;
    const double share = values[2].kind == CW_VALUE_CONSTANT ? values[2].constant : 0.5;
    wall->condition->type = cw_condition_type(share == 1   ? "fixedValue"
                                              : share == 0 ? "fixedGradient"
                                                           : "mixed");
    if (share == 0) {
        cw_value_clear(&values[0]);
        values[0] = cw_value_copy(&values[1]);
    }
    if (share == 0 || share == 1) {
        cw_value_clear(&values[1]);
        cw_value_clear(&values[2]);
    }
    return cw_range_check(CW_RANGE_FRACTION, keys[2], share, wall->entry->place, error);
}

static gboolean read_groovy(const Wall *wall, GError **error)
{
    return read_blend(
        wall, (const char *const[]){"valueExpression", "gradientExpression", "fractionExpression"},
        1, error);
}

static gboolean read_mixed_expressions(const Wall *wall, GError **error)
{
    return read_blend(wall, (const char *const[]){"valueExpr", "gradientExpr", "fractionExpr"},
                      cw_node_find(wall->entry, "valueExpr") != NULL, error);
}

/* The versions differ in whether this is a value for each face or a function of time. */
static gboolean read_quantity(const Wall *wall, const char *key, CwRange range, CwValue *value,
                              GError **error)
{
    const CwNode *first = cw_node_item(cw_node_find(wall->entry, key), 0);
    if (cw_node_is_word(first, "uniform") || cw_node_is_word(first, "nonuniform"))
        return cw_read_values(wall->entry, key, wall->patch->size, range, value, error);
    return cw_read_function(wall->document->files, wall->entry, key, value, wall->document->notes,
                            error) &&
           (value->kind != CW_VALUE_CONSTANT ||
            cw_range_check(range, key, value->constant, cw_node_find(wall->entry, key)->place,
                           error));
}

/* From watts to watts for each square metre of @area. */
static gboolean spread(const Wall *wall, const char *key, CwValue *value, double area,
                       GError **error)
{
    if (area == 1)
        return TRUE;
    g_auto(CwValue) old = *value;
    *value = cw_value_constant(old.constant / area);
    if (old.kind == CW_VALUE_CONSTANT)
        return TRUE;
    if (old.kind == CW_VALUE_LIST) {
        *value = (CwValue){.kind = CW_VALUE_LIST, .numbers = g_array_copy(old.numbers)};
        for (guint i = 0; i < old.numbers->len; i++)
            g_array_index(value->numbers, double, i) /= area;
        return TRUE;
    }
    g_autoptr(CwNames) names = cw_names_new();
    if (old.kind == CW_VALUE_TABLE)
        g_array_append_vals(
            names, &(CwName){g_strdup("table"), 0, cw_table_ref(old.table), old.beyond}, 1);
    const char *v = old.kind == CW_VALUE_TABLE ? "table(t)" : cw_formula_get_text(old.formula);
    g_autofree char *text = g_strdup_printf("(%s)/%s", v, cw_digits_exact(area).text);
    CwFormula *formula =
        cw_formula_new(text, names, CW_USES_TIME, cw_node_find(wall->entry, key)->place, error);
    if (formula != NULL)
        *value = (CwValue){.kind = CW_VALUE_FORMULA, .formula = formula};
    return formula != NULL;
}

static gboolean read_heat(const Wall *wall, gboolean is_power, GError **error)
{
    const char *key = is_power ? "Q" : "q";
    double area = 0;
    for (int i = 0; i < wall->patch->size; i++)
        area += cw_vec_length(wall->document->mesh->face_area[wall->patch->start + i]);
    return read_quantity(wall, key, CW_RANGE_ANY, parameter(wall, "q"), error) &&
           spread(wall, key, parameter(wall, "q"), is_power && area > 0 ? area : 1, error);
}

/* The sum of thickness over conductivity, m² K/W. */
static gboolean read_layers(const CwNode *entry, double *resistance, GError **error)
{
    CwCursor thicknesses;
    CwCursor conductivities;
    if (cw_node_find(entry, "thicknessLayers") == NULL)
        return TRUE;
    if (!cw_node_open(entry, "thicknessLayers", &thicknesses, error) ||
        !cw_cursor_list(&thicknesses, &thicknesses, error) ||
        !cw_node_open(entry, "kappaLayers", &conductivities, error) ||
        !cw_cursor_list(&conductivities, &conductivities, error))
        return FALSE;
    while (cw_cursor_peek(&thicknesses) != NULL) {
        double thickness = 0;
        double k = 0;
        if (!cw_cursor_number(&thicknesses, CW_RANGE_NOT_NEGATIVE, &thickness, error) ||
            !cw_cursor_number(&conductivities, CW_RANGE_NOT_NEGATIVE, &k, error))
            return FALSE;
        *resistance += k > 0 ? thickness / k : 0;
    }
    return cw_cursor_end(&conductivities, error);
}

static gboolean read_coefficient(const Wall *wall, GError **error)
{
    double resistance = 0;
    double emissivity = 0;
    wall->condition->type = cw_condition_type("convection");
    if (!read_quantity(wall, "h", CW_RANGE_NOT_NEGATIVE, parameter(wall, "h"), error) ||
        !read_quantity(wall, "Ta", CW_RANGE_ANY, parameter(wall, "ambient"), error) ||
        !read_layers(wall->entry, &resistance, error) ||
        !cw_node_optional_number(wall->entry, "emissivity", CW_RANGE_FRACTION, &emissivity, error))
        return FALSE;
    *parameter(wall, "resistance") = cw_value_constant(resistance);
    *parameter(wall, "emissivity") = cw_value_constant(emissivity);
    if (emissivity > 0)
        *parameter(wall, "surroundings") = cw_value_copy(parameter(wall, "ambient"));
    if (emissivity > 0 && resistance > 0)
        cw_note(
            wall->document->notes, wall->entry->place,
            _("Cellwise radiates from the outside of the layers at its true temperature; OpenFOAM "
              "only estimates that, so its results differ"));
    return TRUE;
}

static gboolean check_external(const Wall *wall, GError **error)
{
    static const char *const allowed[][2] = {
        {"qr", "none"}, {"Qr", "none"}, {"kappaMethod", "solidThermo"}};
    static const char *const idle[] = {"kappa",         "kappaName",    "alpha",    "alphaAni",
                                       "relaxation",    "qrRelaxation", "refValue", "refGradient",
                                       "valueFraction", "source"};
    for (gsize i = 0; i < G_N_ELEMENTS(allowed); i++) {
        const CwNode *entry = cw_node_find(wall->entry, allowed[i][0]);
        if (entry != NULL && !cw_node_is_word(cw_node_item(entry, 0), allowed[i][1]))
            return cw_unsupported(error, entry->place,
                                  _("'%s' is supported only as %s; write that"), allowed[i][0],
                                  allowed[i][1]);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(idle); i++)
        cw_node_excuse(cw_node_match(wall->entry, idle[i]));
    return wall->document->heat->is_in_watts ||
           cw_unsupported(error, wall->entry->place,
                          _("a condition in watts needs the conductivity; give the material as k, "
                            "rho and cp"));
}

/* Without a mode, as in the Foundation's versions, each of h, q and Q that is given counts. */
static gboolean read_external(const Wall *wall, GError **error)
{
    enum { FLUX, POWER, COEFFICIENT, AS_GIVEN };
    static const char *const modes[] = {"flux", "power", "coefficient", NULL};
    int mode = AS_GIVEN;
    if (!check_external(wall, error) ||
        !cw_node_optional_keyword(wall->entry, "mode", modes, &mode, error))
        return FALSE;
    const gboolean has_q =
        mode == FLUX || (mode == AS_GIVEN && cw_node_find(wall->entry, "q") != NULL);
    const gboolean has_Q =
        mode == POWER || (mode == AS_GIVEN && cw_node_find(wall->entry, "Q") != NULL);
    const gboolean has_h =
        !(has_q || has_Q) || (mode == AS_GIVEN && cw_node_find(wall->entry, "h") != NULL);
    if (has_q && has_Q)
        return cw_unsupported(error, wall->entry->place,
                              _("q and Q on one wall are not supported; add them up in one"));
    if (mode == AS_GIVEN && has_h && (has_q || has_Q) &&
        cw_node_find(wall->entry, "thicknessLayers") != NULL)
        return cw_unsupported(error, wall->entry->place, _("'%s' is not supported here; remove it"),
                              "thicknessLayers");
    wall->condition->type = cw_condition_type("heatFlux");
    return (!has_h || read_coefficient(wall, error)) &&
           (!(has_q || has_Q) || read_heat(wall, has_Q, error));
}

static const struct {
    const char *type;
    gboolean (*read)(const Wall *wall, GError **error);
} readers[] = {{"externalWallHeatFluxTemperature", read_external},
               {"externalTemperature", read_external},
               {"exprFixedValue", read_fixed_expression},
               {"exprMixed", read_mixed_expressions},
               {"groovyBC", read_groovy}};

static int find_reader(const CwNode *entry)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(readers); i++)
        if (cw_node_is_word(cw_node_item(cw_node_find(entry, "type"), 0), readers[i].type))
            return i;
    return -1;
}

gboolean cw_condition_needs_translation(const CwNode *entry)
{
    return find_reader(entry) >= 0;
}

gboolean cw_read_translated_condition(CwCase *self, int patch, const CwNode *entry, GError **error)
{
    static const char *const idle[] = {
        "refValue", "refGradient", "valueFraction", "evaluateDuringConstruction",
        "debug",    "timelines",   "lookuptables"};
    CwCondition condition = {0};
    const Wall wall = {self, &self->mesh->patches[patch], entry, &condition};
    if (wall.patch->kind != CW_PATCH_PLAIN)
        return cw_unsupported(error, entry->place,
                              _("the condition '%s' does not fit the patch '%s', whose type in the "
                                "mesh is '%s'; change one of them"),
                              readers[find_reader(entry)].type, wall.patch->name, wall.patch->type);
    for (gsize i = 0; i < G_N_ELEMENTS(idle); i++)
        cw_node_excuse(cw_node_match(entry, idle[i]));
    self->has_condition[patch] = (guint8)readers[find_reader(entry)].read(&wall, error);
    if (self->has_condition[patch])
        self->heat->energy->conditions[patch] = condition;
    else
        cw_condition_clear(&condition);
    return self->has_condition[patch];
}
