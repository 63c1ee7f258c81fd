/* The state that a run starts from. */
#include "case/read/readers.h"

#include "case/openfoam/export.h"
#include "io/foam/field-file.h"

/* @covers may be NULL for all cells. */
static gboolean apply_initial(const CwCase *self, const CwNode *dict, const guint8 *covers,
                              CwField *T, GError **error)
{
    const CwNode *entry = cw_node_find(dict, "initial");
    g_auto(CwValue) value = {0};
    /* A run that goes on from results has its start behind it. */
    if (entry == NULL || self->control.start_index > 0)
        return TRUE;
    if (!cw_read_value(self, dict, "initial", CW_USES_PLACE | CW_USES_TIME, CW_RANGE_ANY, &value,
                       error))
        return FALSE;
    for (int cell = 0; cell < T->size; cell++) {
        if (covers == NULL || covers[cell])
            T->values[cell] = cw_value_in(
                self->heat->energy->polynomial, (CwEntity){CW_CELL, cell}, &value,
                (CwSample){cell, self->mesh->cell_centre[cell], self->control.start_time, 0});
        if (!isfinite(T->values[cell]))
            return cw_fail(
                error, entry->place,
                _("the start value is not a finite number in cell %d; check the formula there"),
                cell);
    }
    return TRUE;
}

static gboolean apply_extras(const CwCase *self, CwField *T, GError **error)
{
    gboolean done = apply_initial(self, self->extras, NULL, T, error);
    for (guint i = 0; done && i < self->regions->len; i++) {
        const CwRegion *region = &g_array_index(self->regions, CwRegion, i);
        done = apply_initial(self, region->entry, region->covers, T, error);
    }
    return done;
}

/* OpenFOAM works out the other conditions as it reads them, but takes the value of an open or an
 * external wall on trust. */
static gboolean start_open_patches(const CwCase *self, const CwFieldFile *read, GError **error)
{
    const CwMesh *mesh = self->mesh;
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const CwNode *entry = cw_find_patch_entry(read->boundary, patch);
        const CwCondition *condition = &self->heat->energy->conditions[p];
        const gboolean is_external = condition->type->uses_diffusivity &&
                                     cw_condition_is_translated(self, p) &&
                                     cw_node_find(entry, "value") != NULL;
        if (!condition->type->uses_flow && !is_external)
            continue;
        g_auto(CwValue) value = cw_value_copy(&condition->parameters[0]);
        if (cw_node_find(entry, "value") != NULL &&
            !cw_read_values(entry, "value", patch->size, CW_RANGE_ANY, &value, error))
            return FALSE;
        for (int i = 0; i < patch->size; i++)
            read->field->boundary[patch->first_slot + i] =
                cw_value_at(&value, &(CwSample){i, mesh->face_centre[patch->start + i],
                                                self->control.start_time, 0});
    }
    return TRUE;
}

static gboolean read_past_field(CwCase *self, const char *name, CwField **field, GError **error)
{
    g_auto(CwFieldFile) read = {0};
    if (!cw_case_has_field(self, name))
        return TRUE;
    if (!cw_read_start_field(self, name, 1, NULL, &read, error))
        return FALSE;
    *field = cw_field_ref(read.field);
    return TRUE;
}

/* The second-order schemes leave what they need to go on in T_0 and ddt0(T). */
static gboolean read_past(CwCase *self, CwState *start, GError **error)
{
    CwTimeLevels *T = &start->fields[0];
    const CwTimeScheme *scheme = self->heat->schemes.time.scheme;
    start->time_step = self->control.time_step;
    if (!scheme->needs_older && !scheme->needs_rate)
        return TRUE;
    if (!read_past_field(self, "T_0", &T->older, error) ||
        (scheme->needs_rate && !read_past_field(self, "ddt0(T)", &T->older_rate, error)))
        return FALSE;
    if (T->older != NULL && self->control.start_time_step != start->time_step)
        cw_note(
            self->notes, self->T_file->root->place,
            _("deltaT has changed since these results; as in OpenFOAM, the step that led to them "
              "is taken to be as long as the new one, so the first step is less accurate"));
    if (T->older == NULL || T->older_rate == NULL)
        return TRUE;
    T->rate = cw_recover_rate(self->heat->energy, T, start->time);
    return TRUE;
}

/* What is not linear in T is taken at a mean of T, which differs from its own mean. */
static void note_polynomial_order(CwCase *self)
{
    const CwEquation *energy = self->heat->energy;
    gboolean is_limited = energy->sides != NULL && energy->sides->sides.type->uses_wall;
    for (int p = 0; self->mesh->n_dimensions > 1 && p < self->mesh->n_patches; p++)
        is_limited = is_limited || energy->conditions[p].type->uses_wall;
    if (is_limited && energy->polynomial != NULL && self->degree > 1)
        cw_note(self->cautions, cw_node_find(self->extras, "scheme")->place, "%s",
                _("the polynomial scheme takes radiation, and a surface's formulas in T, at the "
                  "mean T of each face, so those are of second order only"));
}

gboolean cw_read_temperature(CwCase *self, GError **error)
{
    g_auto(CwFieldFile) read = {0};
    if (!cw_read_start_field(self, "T", 1, NULL, &read, error))
        return FALSE;
    self->T_file = cw_dict_ref(read.file);
    if (self->heat->is_in_watts &&
        !cw_check_dimensions("T", read.field->dimensions, CW_TEMPERATURE,
                             cw_node_require(read.file->root, "dimensions", NULL)->place, error))
        return FALSE;
    if (!cw_read_conditions(self, read.boundary, error) || !apply_extras(self, read.field, error) ||
        !cw_read_initial_fraction(self, read.field, error))
        return FALSE;
    cw_heat_state_equation(self->heat, read.field, self->control.start_time);
    note_polynomial_order(self);
    self->start = cw_state_new(0, self->control.start_time, CW_T, read.field);
    return start_open_patches(self, &read, error) && read_past(self, self->start, error);
}
