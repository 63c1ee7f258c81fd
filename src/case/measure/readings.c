#include "case/measure/readings.h"

#include "case/measure/conductance.h"
#include "case/measure/marks.h"
#include "case/measure/melt.h"
#include "case/measure/point.h"
#include "case/measure/spread.h"
#include "physics/melting.h"

typedef struct {
    const CwCase *document; /* as it is now, for its points */
    const CwCase *source;
    const CwStepSummary *summary;
    CwAnswer answer;
    CwDegrees degrees;
    const char *wanted; /* an id, to save working out the rest; NULL for all */
    CwReadings *readings;
} Survey;

void cw_reading_clear(CwReading *reading)
{
    g_free(reading->id);
    g_free(reading->label);
    g_free(reading->unit);
    g_free(reading->heading);
    g_free(reading->short_label);
    *reading = (CwReading){0};
}

const CwReading *cw_readings_find(const CwReadings *readings, const char *id)
{
    for (guint i = 0; i < readings->len; i++)
        if (g_str_equal(g_array_index(readings, CwReading, i).id, id))
            return &g_array_index(readings, CwReading, i);
    return NULL;
}

static gboolean wants(const Survey *survey, const char *prefix)
{
    return survey->wanted == NULL || g_str_has_prefix(survey->wanted, prefix);
}

/* Takes over @id and @label. */
static CwReading *add(Survey *survey, char *id, char *label, const char *heading,
                      const char *short_label)
{
    g_array_set_size(survey->readings, survey->readings->len + 1);
    CwReading *reading = &g_array_index(survey->readings, CwReading, survey->readings->len - 1);
    reading->id = id;
    reading->label = label;
    reading->heading = g_strdup(heading);
    reading->short_label = g_strdup(short_label);
    reading->per_metre = reading->in_ring = NAN;
    return reading;
}

static double zero_of(const Survey *survey)
{
    return cw_degrees_zero(survey->answer.T->dimensions, survey->degrees);
}

static void set_temperature(const Survey *survey, CwReading *reading, double T)
{
    const gboolean is_celsius = zero_of(survey) != 0;
    reading->value = is_celsius ? cw_to_celsius(T) : T;
    reading->unit =
        is_celsius ? g_strdup("°C") : cw_dimensions_to_unit(survey->answer.T->dimensions);
    reading->is_temperature = TRUE;
}

/* For what grows with the depth of a plate, or the angle of a wedge. */
static void set_extensive(const Survey *survey, CwReading *reading, double value)
{
    reading->value = value;
    reading->per_metre = value / cw_plate_depth(survey->answer.mesh);
    reading->in_ring = value * cw_wedges_in_ring(survey->answer.mesh);
}

/* What the walls would conduct to 0 K, roughly. Where no heat flows, T's rounding leaves a trace of
 * this. */
static double size_of_wall_terms(const CwAnswer *answer)
{
    const CwMesh *mesh = answer->mesh;
    double sum = 0;
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        if (patch->kind == CW_PATCH_EMPTY || patch->kind == CW_PATCH_WEDGE || patch->size == 0)
            continue;
        const int face = patch->start;
        const int cell = mesh->owner[face];
        sum += patch->size * cw_answer_conductivity(answer, cell) *
               cw_vec_length(mesh->face_area[face]) * mesh->delta_coeff[face] *
               fabs(answer->T->values[cell]);
    }
    return sum;
}

static void set_heat_flow(const Survey *survey, CwReading *reading, double flow)
{
    const CwStepSummary *summary = survey->summary;
    double gross = size_of_wall_terms(&survey->answer);
    for (int p = 0; p < summary->n_patches; p++)
        gross += fabs(summary->inflow[p].heat);
    const gboolean is_rounding = fabs(flow) <= 1e-14 * gross;
    set_extensive(survey, reading, !summary->has_flows ? (double)NAN : is_rounding ? 0 : flow);
    reading->unit = cw_dimensions_to_unit(cw_dimensions_multiply(
        survey->answer.T->dimensions, survey->answer.heat->energy->of_entry));
}

static gboolean add_point(Survey *survey, const char *id, const char *name, CwVec place,
                          GError **error)
{
    CwSpot spot;
    const gboolean is_inside = cw_spot_find(survey->answer.mesh, place, &spot, error);
    set_temperature(
        survey, add(survey, g_strdup(id), g_strdup_printf(_("T at %s"), name), _("Points"), name),
        is_inside ? cw_temperature_at(&survey->answer, &spot) : (double)NAN);
    return is_inside;
}

/* A point outside the mesh is an error only if it is the one that is wanted. */
static gboolean add_points(Survey *survey, GError **error)
{
    g_autoptr(GArray) marks = cw_case_list_marks(survey->document, CW_MARK_POINT);
    for (guint i = 0; i < marks->len; i++) {
        const CwMark *mark = &g_array_index(marks, CwMark, i);
        g_autofree char *id = g_strconcat("point/", mark->name, NULL);
        if (survey->wanted == NULL)
            add_point(survey, id, mark->name, mark->at, NULL);
        else if (g_str_equal(survey->wanted, id))
            return add_point(survey, id, mark->name, mark->at, error);
    }
    if (survey->wanted == NULL || !g_regex_match_simple("^point/[-+.0-9]", survey->wanted, 0, 0))
        return TRUE;
    g_auto(GStrv) numbers = g_strsplit(survey->wanted + strlen("point/"), ",", -1);
    g_autofree char *typed = g_strjoinv(" ", numbers);
    g_autofree char *listed = g_strjoinv(", ", numbers);
    g_autofree char *name = g_strdup_printf("(%s)", listed);
    CwVec place;
    return cw_place_parse(survey->answer.mesh, typed, &place, error) &&
           add_point(survey, survey->wanted, name, place, error);
}

static void add_spread(Survey *survey, const char *prefix, const char *heading, const char *name,
                       CwSpread spread)
{
    set_temperature(survey,
                    add(survey, g_strconcat(prefix, "meanT", NULL),
                        g_strdup_printf(_("mean T of %s"), name), heading, _("mean T")),
                    spread.mean);
    set_temperature(survey,
                    add(survey, g_strconcat(prefix, "minT", NULL),
                        g_strdup_printf(_("least T of %s"), name), heading, _("least T")),
                    spread.low);
    set_temperature(survey,
                    add(survey, g_strconcat(prefix, "maxT", NULL),
                        g_strdup_printf(_("greatest T of %s"), name), heading, _("greatest T")),
                    spread.high);
}

static double inflow_through(const Survey *survey, int patch)
{
    return survey->summary->has_flows
               ? cw_step_summary_inflow(survey->summary, patch, zero_of(survey))
               : (double)NAN;
}

static void add_patch(Survey *survey, int index)
{
    const CwPatch *patch = &survey->answer.mesh->patches[index];
    g_autofree char *prefix = g_strdup_printf("patch/%s/", patch->name);
    const gboolean is_empty = patch->kind == CW_PATCH_EMPTY;
    if ((is_empty && survey->answer.heat->energy->sides == NULL) || patch->kind == CW_PATCH_WEDGE ||
        patch->size == 0 || !wants(survey, prefix))
        return;
    g_autofree char *heading = g_strdup_printf(_("Patch %s"), patch->name);
    set_heat_flow(survey,
                  add(survey, g_strconcat(prefix, "heatIn", NULL),
                      g_strdup_printf(_("heat in through %s"), patch->name), heading, _("heat in")),
                  inflow_through(survey, index));
    if (!is_empty && (survey->wanted == NULL || !g_str_has_suffix(survey->wanted, "/heatIn")))
        add_spread(survey, prefix, heading, patch->name,
                   cw_spread_on_patch(&survey->answer, index));
}

static double held_by(const Survey *survey, guint hold)
{
    return (int)hold < survey->summary->n_holds ? survey->summary->held[hold] : (double)NAN;
}

static const char *hold_name(const Survey *survey, guint hold)
{
    const GArray *holds = survey->answer.heat->energy->holds;
    return holds != NULL && hold < holds->len ? g_array_index(holds, CwHold, hold).name : NULL;
}

static void add_hold(Survey *survey, guint hold)
{
    const char *name = hold_name(survey, hold);
    g_autofree char *heading = g_strdup_printf(_("Region %s"), name);
    set_heat_flow(survey,
                  add(survey, g_strdup_printf("region/%s/heatIn", name),
                      g_strdup_printf(_("heat in to hold %s"), name), heading, _("heat in")),
                  held_by(survey, hold));
}

/* A hold from OpenFOAM's files need not have a region of its name. */
static void add_regions(Survey *survey)
{
    for (guint i = 0; i < survey->source->regions->len; i++) {
        const CwRegion *region = &g_array_index(survey->source->regions, CwRegion, i);
        g_autofree char *prefix = g_strdup_printf("region/%s/", region->name);
        g_autofree char *heading = g_strdup_printf(_("Region %s"), region->name);
        for (guint hold = 0; hold_name(survey, hold) != NULL; hold++)
            if (g_str_equal(hold_name(survey, hold), region->name))
                add_hold(survey, hold);
        if (wants(survey, prefix))
            add_spread(survey, prefix, heading, region->name,
                       cw_spread_in_cells(&survey->answer, region->covers));
    }
    for (guint hold = 0; hold_name(survey, hold) != NULL; hold++) {
        g_autofree char *id = g_strdup_printf("region/%s/heatIn", hold_name(survey, hold));
        if (cw_readings_find(survey->readings, id) == NULL)
            add_hold(survey, hold);
    }
    if (wants(survey, "body/"))
        add_spread(survey, "body/", _("Whole body"), _("the body"),
                   cw_spread_in_cells(&survey->answer, NULL));
}

/* Each patch and each hold counts with its net flow, on one side or the other. What leaves through
 * a periodic patch comes back through its partner, and so stays in the body. */
static void add_balance(Survey *survey)
{
    double in = 0;
    double out = 0;
    for (int p = 0; p < survey->answer.mesh->n_patches; p++) {
        if (survey->answer.mesh->patches[p].kind == CW_PATCH_CYCLIC)
            continue;
        in += fmax(inflow_through(survey, p), 0);
        out += fmax(-inflow_through(survey, p), 0);
    }
    for (guint hold = 0; hold_name(survey, hold) != NULL; hold++) {
        in += fmax(held_by(survey, hold), 0);
        out += fmax(-held_by(survey, hold), 0);
    }
    const struct {
        const char *id, *label, *short_label;
        double value;
    } rows[] = {
        {"heat/in", _("heat into the body"), _("heat in"), in},
        {"heat/out", _("heat out of the body"), _("heat out"), out},
        {"heat/made", _("heat made in the body"), _("made inside"),
         cw_step_summary_made(survey->summary, zero_of(survey))},
        {"heat/stored", _("heat stored in the body"), _("stored"), survey->summary->stored},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        set_heat_flow(survey,
                      add(survey, g_strdup(rows[i].id), g_strdup(rows[i].label), _("Balance"),
                          rows[i].short_label),
                      rows[i].value);
}

static void add_conductance(Survey *survey)
{
    g_auto(CwConductance) found = {0};
    if (!(wants(survey, "conductance") || wants(survey, "uValue")) ||
        !cw_conductance_find(&survey->answer, survey->summary, &found))
        return;
    const double zero = zero_of(survey);
    g_autofree char *heading =
        g_strdup_printf(_("From %s to %s %s"), cw_digits(found.warm - zero, 6).text,
                        cw_digits(found.cold - zero, 6).text, zero != 0 ? "°C" : "K");
    CwReading *reading =
        add(survey, g_strdup("conductance"), g_strdup(_("conductance")), heading, _("conductance"));
    set_extensive(survey, reading, found.conductance);
    reading->unit = g_strdup("W/K");

    g_autofree char *label = g_strdup_printf(_("U-value over the %s m² of %s"),
                                             cw_digits(found.area, 4).text, found.warm_side);
    reading = add(survey, g_strdup("uValue"), g_strdup(label), heading, label);
    reading->value = found.conductance / found.area;
    reading->unit = g_strdup("W/(m² K)");
}

static void add_melt(Survey *survey)
{
    if (!wants(survey, "melt/") || !cw_heat_melts(survey->answer.heat))
        return;
    const CwMelt melt = cw_melt_of(&survey->answer);
    const struct {
        const char *id, *label, *unit;
        double value;
    } rows[] = {{"melt/volume", _("liquid volume"), "m³", melt.volume},
                {"melt/share", _("liquid share"), "", melt.share},
                {"melt/front", _("place of the front"), "m", melt.front}};
    for (int i = 0; i < (survey->answer.mesh->n_dimensions == 1 ? 3 : 2); i++) {
        CwReading *reading =
            add(survey, g_strdup(rows[i].id), g_strdup(rows[i].label), _("Melting"), rows[i].label);
        reading->value = rows[i].value;
        reading->unit = g_strdup(rows[i].unit);
        if (i == 0)
            set_extensive(survey, reading, melt.volume);
    }
}

/* At least the reading @wanted, if there is one. NULL if that is a point outside the mesh. */
static CwReadings *take(const CwCase *document, const CwCase *source, const CwStepSummary *summary,
                        const char *wanted, CwDegrees degrees, GError **error)
{
    g_autoptr(CwReadings) readings = g_array_new(FALSE, TRUE, sizeof(CwReading));
    g_array_set_clear_func(readings, (GDestroyNotify)cw_reading_clear);
    Survey survey = {document, source, summary, cw_answer_of(source, summary->state),
                     degrees,  wanted, readings};
    if (wants(&survey, "point/") && !add_points(&survey, error))
        return NULL;
    for (int p = 0; p < survey.answer.mesh->n_patches; p++)
        add_patch(&survey, p);
    add_regions(&survey);
    if (wants(&survey, "heat/"))
        add_balance(&survey);
    add_melt(&survey);
    add_conductance(&survey);
    return g_steal_pointer(&readings);
}

CwStepSummary *cw_snapshot_summarise(const CwSnapshot *snapshot)
{
    for (guint i = 0; i < snapshot->past->len; i++) {
        const CwStepSummary *summary = snapshot->past->pdata[i];
        if (summary->state->step == snapshot->state->step)
            return cw_step_summary_ref(summary);
    }
    return cw_step_summary_new(snapshot->state, snapshot->is_solved ? snapshot->system : NULL);
}

CwReadings *cw_measure_all(const CwSnapshot *snapshot, CwDegrees degrees)
{
    g_autoptr(CwStepSummary) summary = cw_snapshot_summarise(snapshot);
    return take(snapshot->document, snapshot->source, summary, NULL, degrees, NULL);
}

static gboolean fail_for_unknown(const CwSnapshot *snapshot, const char *id, GError **error)
{
    if (g_str_equal(id, "conductance") || g_str_equal(id, "uValue"))
        return cw_fail(error, CW_NOWHERE,
                       _("'%s' needs a steady case with a conductivity, just two ambients or fixed "
                         "temperatures, and no other heat"),
                       id);
    g_autoptr(CwReadings) all = cw_measure_all(snapshot, CW_KELVIN);
    g_autofree const char **known = cw_new(const char *, all->len);
    for (guint i = 0; i < all->len; i++)
        known[i] = g_array_index(all, CwReading, i).id;
    g_autofree char *cure = cw_suggest(id, known);
    return cw_fail(error, CW_NOWHERE, _("there is no reading '%s'; %s"), id, cure);
}

gboolean cw_measure_one(const CwSnapshot *snapshot, const char *id, CwDegrees degrees,
                        CwReading *reading, GError **error)
{
    g_autoptr(CwStepSummary) summary = cw_snapshot_summarise(snapshot);
    g_autoptr(CwReadings) readings =
        take(snapshot->document, snapshot->source, summary, id, degrees, error);
    for (guint i = 0; readings != NULL && i < readings->len; i++) {
        CwReading *each = &g_array_index(readings, CwReading, i);
        if (g_str_equal(each->id, id)) {
            *reading = *each;
            *each = (CwReading){0};
            return TRUE;
        }
    }
    return readings != NULL && fail_for_unknown(snapshot, id, error);
}

double cw_measure_at_step(const CwCase *document, const CwCase *source, const CwStepSummary *step,
                          const char *id, CwDegrees degrees)
{
    g_autoptr(CwReadings) readings = take(document, source, step, id, degrees, NULL);
    const CwReading *reading = readings != NULL ? cw_readings_find(readings, id) : NULL;
    return reading != NULL ? reading->value : (double)NAN;
}
