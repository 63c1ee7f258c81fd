#include "io/export-format.h"
#include "library/library.h"

#include <cellwise/files.h>

typedef struct {
    char *name;
    double time; /* s */
    CwField *field;
} Result;

struct CwResults {
    CwMesh *mesh;
    GArray *items; /* of Result */
};

static void clear_result(gpointer data)
{
    const Result *result = data;
    g_free(result->name);
    cw_field_unref(result->field);
}

CwResults *cw_results_new(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, NULL);
    CwResults *results = g_new(CwResults, 1);
    *results = (CwResults){cw_mesh_ref(mesh), g_array_new(FALSE, FALSE, sizeof(Result))};
    g_array_set_clear_func(results->items, clear_result);
    return results;
}

void cw_results_free(CwResults *results)
{
    g_return_if_fail(results != NULL);
    cw_mesh_unref(results->mesh);
    g_array_unref(results->items);
    g_free(results);
}

void cw_results_add(CwResults *results, const char *name, double time, const CwField *field)
{
    g_return_if_fail(results != NULL && name != NULL && isfinite(time));
    g_return_if_fail(cw_field_fits(field, results->mesh) && field->location != CW_ON_FACES);
    const Result result = {g_strdup(name), time, cw_field_copy(field)};
    g_array_append_val(results->items, result);
}

CwResults *cw_results_read(const char *path, const CwMesh *mesh, GStrv *notes, GError **error)
{
    g_return_val_if_fail(path != NULL && mesh != NULL, NULL);
    g_autoptr(CwFvlibData) data = cw_fvlib_read_file(path, notes, error);
    if (data == NULL)
        return NULL;
    g_autoptr(CwResults) results = cw_results_new(mesh);
    for (guint i = 0; i < data->fields->len; i++) {
        const CwFvlibField *stored = &g_array_index(data->fields, CwFvlibField, i);
        g_autoptr(CwField) field = cw_fvlib_field_in_place(stored, mesh, error);
        if (field == NULL)
            return NULL;
        cw_results_add(results, stored->name, stored->time, field);
    }
    return g_steal_pointer(&results);
}

int cw_results_count(const CwResults *results)
{
    g_return_val_if_fail(results != NULL, 0);
    return (int)results->items->len;
}

const char *cw_results_get_name(const CwResults *results, int index)
{
    g_return_val_if_fail(cw_is_index(index, cw_results_count(results)), NULL);
    return g_array_index(results->items, Result, index).name;
}

double cw_results_get_time(const CwResults *results, int index)
{
    g_return_val_if_fail(cw_is_index(index, cw_results_count(results)), NAN);
    return g_array_index(results->items, Result, index).time;
}

const CwField *cw_results_get_field(const CwResults *results, int index)
{
    g_return_val_if_fail(cw_is_index(index, cw_results_count(results)), NULL);
    return g_array_index(results->items, Result, index).field;
}

/* The writers take the fields time by time. */
typedef struct {
    CwExport base;
    GArray *frames; /* of CwFrame, in order of time */
} Source;

static const CwFrame *get_frame(CwExport *base, int index, G_GNUC_UNUSED GError **error)
{
    return &g_array_index(((Source *)base)->frames, CwFrame, index);
}

static CwFrame *frame_at(GArray *frames, double time)
{
    guint at = frames->len;
    while (at > 0 && g_array_index(frames, CwFrame, at - 1).time >= time)
        at--;
    if (at == frames->len || g_array_index(frames, CwFrame, at).time != time)
        g_array_insert_vals(frames, at, &(CwFrame){.time = time}, 1);
    return &g_array_index(frames, CwFrame, at);
}

static gboolean add_to_frame(CwFrame *frame, const Result *result, CwPlace place, GError **error)
{
    for (int f = 0; f < frame->n_fields; f++)
        if (g_str_equal(frame->names[f], result->name))
            return cw_fail(error, place, _("two fields at one time are called '%s'; rename one"),
                           result->name);
    if (frame->n_fields == CW_MAX_FRAME_FIELDS)
        return cw_unsupported(error, place,
                              _("a file holds at most %d fields at one time; write several"),
                              CW_MAX_FRAME_FIELDS);
    frame->names[frame->n_fields] = result->name;
    frame->fields[frame->n_fields++] = result->field;
    return TRUE;
}

/* Whether each frame has the first one's fields, in its order, and all on cells. */
static gboolean are_alike_on_cells(const GArray *frames)
{
    for (guint i = 0; i < frames->len; i++) {
        const CwFrame *first = &g_array_index(frames, CwFrame, 0);
        const CwFrame *frame = first + i;
        if (frame->n_fields != first->n_fields)
            return FALSE;
        for (int f = 0; f < frame->n_fields; f++)
            if (frame->fields[f]->location != CW_ON_CELLS ||
                frame->fields[f]->n_components != first->fields[f]->n_components ||
                !g_str_equal(frame->names[f], first->names[f]))
                return FALSE;
    }
    return TRUE;
}

static gboolean write_as(const CwResults *results, const CwExportFormat *format, const char *path,
                         CwNotes *notes, GError **error)
{
    const CwPlace place = {path, 0};
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(CwFrame));
    for (guint i = 0; i < results->items->len; i++) {
        const Result *result = &g_array_index(results->items, Result, i);
        if (!add_to_frame(frame_at(frames, result->time), result, place, error))
            return FALSE;
    }
    if (frames->len > 0 && !format->holds_results)
        return cw_unsupported(error, place,
                              _("the format '%s' holds no fields; choose another, such as gmsh"),
                              format->choice.name);
    if (!format->takes_any_fields && !are_alike_on_cells(frames))
        return cw_unsupported(error, place,
                              _("the format '%s' needs the same fields at each time, and all on "
                                "cells; choose another, such as gmsh"),
                              format->choice.name);
    Source source = {{results->mesh, (int)frames->len, get_frame, notes}, frames};
    return format->write(&source.base, path, error);
}

gboolean cw_results_write(const CwResults *results, const char *path, const char *format,
                          GStrv *notes, GError **error)
{
    g_return_val_if_fail(results != NULL && path != NULL, FALSE);
    g_autoptr(CwNotes) remarks = cw_notes_new();
    const CwExportFormat *chosen = cw_export_format_for(path, format, error);
    const gboolean done = chosen != NULL && write_as(results, chosen, path, remarks, error);
    cw_notes_hand_over(remarks, notes);
    return done;
}
