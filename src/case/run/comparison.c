#include "case/run/comparison.h"

#include "case/settings/settings.h"

/* To the first step that is not before @time. */
static gboolean run_until(CwRun *run, double time, double tolerance, GCancellable *cancellable)
{
    const CwStep *now = cw_run_get_step(run);
    g_autoptr(GPtrArray) past = cw_run_list_past(run);
    int step = 0;
    for (guint i = 0; i < past->len; i++) {
        const CwState *state = ((const CwStepSummary *)past->pdata[i])->state;
        if (state->time < time - tolerance)
            step = state->step + 1;
    }
    const gboolean is_there = now->system != NULL && now->system->before->time < time - tolerance &&
                              now->state->time >= time - tolerance;
    if (!is_there && !cw_run_seek(run, step, cancellable, NULL))
        return FALSE;
    while (now->state->time < time - tolerance)
        if (!cw_run_step(run, cancellable, NULL))
            return FALSE;
    return TRUE;
}

static CwField *interpolate(const CwState *before, const CwState *after, double time)
{
    const double share = (time - before->time) / (after->time - before->time);
    CwField *T = cw_field_copy(cw_temperature(before));
    for (int i = 0; i < T->size + T->n_slots; i++)
        T->values[i] += share * (cw_temperature(after)->values[i] - T->values[i]);
    return T;
}

CwComparison *cw_comparison_new(CwRun *pinned, double time, GCancellable *cancellable)
{
    CwComparison *self = g_atomic_rc_box_new0(CwComparison);
    const CwStep *now = cw_run_get_step(pinned);
    self->document = cw_case_ref(cw_run_get_case(pinned));
    const double tolerance = 1e-6 * self->document->control.time_step;
    if (cw_case_is_steady_state(self->document)) {
        cw_run_seek_steady_answers(pinned);
        if (cw_run_converge(pinned, G_MAXINT64, cancellable, NULL))
            self->T = cw_field_ref(cw_temperature(now->state));
    } else if (isnan(time)) {
        self->T = cw_field_ref(cw_temperature(now->state));
    } else if (run_until(pinned, time, tolerance, cancellable)) {
        self->is_interpolated = now->system != NULL && now->state->time > time + tolerance;
        self->T = self->is_interpolated ? interpolate(now->system->before, now->state, time)
                                        : cw_field_ref(cw_temperature(now->state));
    }
    self->past = cw_run_list_past(pinned);
    return self;
}

static void clear_comparison(CwComparison *self)
{
    cw_case_unref(self->document);
    g_ptr_array_unref(self->past);
    g_clear_pointer(&self->T, cw_field_unref);
}

CW_DEFINE_SHARED(CwComparison, cw_comparison, clear_comparison)

char *cw_comparison_describe(const CwComparison *comparison, const GPtrArray *settings)
{
    g_autoptr(GPtrArray) own = cw_case_list_settings(comparison->document);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < own->len; i++) {
        const CwSetting *setting = own->pdata[i];
        const CwSetting *other = cw_settings_find(settings, setting->id);
        if (setting->kind == CW_SETTING_GROUP || setting->kind == CW_SETTING_FACT ||
            other == NULL || g_str_equal(other->value, setting->value))
            continue;
        g_string_append_printf(text, "%s%s %s%s%s", text->len > 0 ? ", " : "", setting->label,
                               *setting->value != '\0' ? setting->value : "–",
                               setting->unit != NULL ? " " : "",
                               setting->unit != NULL ? setting->unit : "");
    }
    return g_string_free(text, text->len == 0);
}
