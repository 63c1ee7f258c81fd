#include "case/run/saved-results.h"

#include "case/run/export.h"

struct CwReel {
    CwCase *document;
    GFile *folder;
    GStrv names;
    int n_names;
    int stride;      /* between the results that are kept */
    GPtrArray *kept; /* of CwMoment */
    CwMoment *present;
};

static GStrv list_names(GFile *folder)
{
    g_autoptr(CwFiles) files = cw_files_new(folder);
    return cw_list_time_folders(files);
}

int cw_reel_count(GFile *folder)
{
    g_auto(GStrv) names = list_names(folder);
    return (int)g_strv_length(names);
}

CwReel *cw_reel_new(const CwCase *document, GFile *folder, gsize budget_bytes, GError **error)
{
    g_autoptr(CwReel) reel = g_new0(CwReel, 1);
    reel->document = cw_case_ref(document);
    reel->folder = g_object_ref(folder);
    reel->names = list_names(folder);
    reel->n_names = (int)g_strv_length(reel->names);
    reel->stride = 1 + (int)((gsize)reel->n_names * cw_field_count_bytes(document->start->T) /
                             MAX(budget_bytes, 1024));
    reel->kept = cw_moments_new();
    if (reel->n_names == 0) {
        cw_set_error(error, CW_ERROR_INPUT, CW_NOWHERE, _("The case's folder holds no results."));
        return NULL;
    }
    return cw_reel_seek(reel, 0, error) ? g_steal_pointer(&reel) : NULL;
}

void cw_reel_free(CwReel *reel)
{
    cw_case_unref(reel->document);
    g_object_unref(reel->folder);
    g_strfreev(reel->names);
    g_ptr_array_unref(reel->kept);
    g_clear_pointer(&reel->present, cw_moment_unref);
    g_free(reel);
}

int cw_reel_get_index(const CwReel *reel)
{
    return reel->present->state->step;
}

double cw_reel_get_time(const CwReel *reel)
{
    return reel->present->state->time;
}

gboolean cw_reel_is_at_end(const CwReel *reel)
{
    return cw_reel_get_index(reel) == reel->n_names - 1;
}

static CwMoment *load(CwReel *reel, int index, GError **error)
{
    for (guint i = 0; i < reel->kept->len; i++)
        if (((const CwMoment *)reel->kept->pdata[i])->state->step == index)
            return cw_moment_ref(reel->kept->pdata[i]);
    g_autoptr(CwState) result =
        cw_case_read_result(reel->document, reel->folder, reel->names[index], error);
    if (result == NULL)
        return NULL;
    g_autoptr(CwState) state = cw_state_new(index, result->time, result->T);
    CwMoment *moment = cw_moment_new(state, NULL);
    if (index % reel->stride == 0) {
        g_autoptr(GPtrArray) old = reel->kept;
        reel->kept = cw_moments_with(old, moment);
    }
    return moment;
}

gboolean cw_reel_seek(CwReel *reel, int index, GError **error)
{
    CwMoment *moment = load(reel, CLAMP(index, 0, reel->n_names - 1), error);
    if (moment == NULL)
        return FALSE;
    g_clear_pointer(&reel->present, cw_moment_unref);
    reel->present = moment;
    return TRUE;
}

CwSnapshot *cw_reel_snapshot(const CwReel *reel)
{
    CwSnapshot *snapshot = g_atomic_rc_box_new0(CwSnapshot);
    snapshot->document = cw_case_ref(reel->document);
    snapshot->source = cw_case_ref(reel->document);
    snapshot->state = cw_state_ref(reel->present->state);
    snapshot->last_step = reel->n_names - 1;
    snapshot->is_from_disk = TRUE;
    snapshot->past = cw_moments_with(reel->kept, reel->present);
    return snapshot;
}
