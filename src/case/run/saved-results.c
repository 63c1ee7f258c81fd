#include "case/run/saved-results.h"

#include "case/run/export.h"

struct CwSavedResults {
    CwCase *document;
    GFile *folder;
    GStrv names;
    int n_names;
    int stride;      /* between the results that are kept */
    GPtrArray *kept; /* of CwStepSummary */
    CwStepSummary *present;
};

static GStrv list_names(GFile *folder)
{
    g_autoptr(CwFiles) files = cw_files_new(folder);
    return cw_list_time_folders(files);
}

int cw_saved_results_count(GFile *folder)
{
    g_auto(GStrv) names = list_names(folder);
    return (int)g_strv_length(names);
}

CwSavedResults *cw_saved_results_new(const CwCase *document, GFile *folder, gsize budget_bytes,
                                     GError **error)
{
    g_autoptr(CwSavedResults) saved = g_new0(CwSavedResults, 1);
    saved->document = cw_case_ref(document);
    saved->folder = g_object_ref(folder);
    saved->names = list_names(folder);
    saved->n_names = (int)g_strv_length(saved->names);
    saved->stride =
        1 + (int)((gsize)saved->n_names * cw_field_count_bytes(cw_temperature(document->start)) /
                  MAX(budget_bytes, 1024));
    saved->kept = cw_step_summaries_new();
    if (saved->n_names == 0)
        return cw_fail_null(error, CW_NOWHERE, _("The case's folder holds no results."));
    return cw_saved_results_seek(saved, 0, error) ? g_steal_pointer(&saved) : NULL;
}

void cw_saved_results_free(CwSavedResults *saved)
{
    cw_case_unref(saved->document);
    g_object_unref(saved->folder);
    g_strfreev(saved->names);
    g_ptr_array_unref(saved->kept);
    g_clear_pointer(&saved->present, cw_step_summary_unref);
    g_free(saved);
}

void cw_saved_results_swap_case(CwSavedResults *saved, const CwCase *document)
{
    cw_case_unref(saved->document);
    saved->document = cw_case_ref(document);
}

int cw_saved_results_get_index(const CwSavedResults *saved)
{
    return saved->present->state->step;
}

double cw_saved_results_get_time(const CwSavedResults *saved)
{
    return saved->present->state->time;
}

gboolean cw_saved_results_is_at_end(const CwSavedResults *saved)
{
    return cw_saved_results_get_index(saved) == saved->n_names - 1;
}

static CwStepSummary *load(CwSavedResults *saved, int index, GError **error)
{
    for (guint i = 0; i < saved->kept->len; i++)
        if (((const CwStepSummary *)saved->kept->pdata[i])->state->step == index)
            return cw_step_summary_ref(saved->kept->pdata[i]);
    g_autoptr(CwState) result =
        cw_case_read_result(saved->document, saved->folder, saved->names[index], error);
    if (result == NULL)
        return NULL;
    g_autoptr(CwState) state = cw_state_new(index, result->time, CW_T, cw_temperature(result));
    CwStepSummary *summary = cw_step_summary_new(state, NULL);
    if (index % saved->stride == 0) {
        g_autoptr(GPtrArray) old = saved->kept;
        saved->kept = cw_step_summaries_with(old, summary);
    }
    return summary;
}

gboolean cw_saved_results_seek(CwSavedResults *saved, int index, GError **error)
{
    CwStepSummary *summary = load(saved, CLAMP(index, 0, saved->n_names - 1), error);
    if (summary == NULL)
        return FALSE;
    g_clear_pointer(&saved->present, cw_step_summary_unref);
    saved->present = summary;
    return TRUE;
}

CwSnapshot *cw_saved_results_snapshot(const CwSavedResults *saved)
{
    CwSnapshot *snapshot = g_atomic_rc_box_new0(CwSnapshot);
    snapshot->document = cw_case_ref(saved->document);
    snapshot->source = cw_case_ref(saved->document);
    snapshot->state = cw_state_ref(saved->present->state);
    snapshot->last_step = saved->n_names - 1;
    snapshot->is_from_disk = TRUE;
    snapshot->past = cw_step_summaries_with(saved->kept, saved->present);
    return snapshot;
}
