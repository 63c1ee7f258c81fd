/* The worker goes through the steps twice: once to find the colour range, and once for the
 * pictures. Each is the window's own, so it has the same camera, layers and edits. */
#include "app/window/frames.h"

#include "app/widgets/dialogs.h"
#include "draw/typeset.h"
#include "io/output.h"

#include <errno.h>
#include <glib/gstdio.h>

enum { USUAL_FRAMES = 100 };
static const char JOB_KEY[] = "cw-frames";

typedef struct {
    CwPanel *panel; /* which owns the job */
    CwModel *model;
    GtkSpinButton *last_field, *stride_field; /* while the question is open */
    int last, stride;
    int home, step;       /* where the run was, and where it was sent */
    gboolean is_painting; /* in the second pass */
    double low, high;
    int n_frames;
    CwFigure picture;
    char *folder;
    char *draft; /* takes the folder's name once it is whole */
    GtkWindow *dialog;
    GtkProgressBar *progress;
    guint idle;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_clear_handle_id(&job->idle, g_source_remove);
    g_signal_handlers_disconnect_by_data(job->model, job);
    g_object_unref(job->model);
    if (job->draft != NULL)
        cw_remove_tree(job->draft, NULL);
    g_free(job->draft);
    g_free(job->folder);
    g_free(job);
}

static Job *job_of(CwPanel *panel)
{
    return g_object_get_data(G_OBJECT(panel), JOB_KEY);
}

static void seek(Job *job, int step)
{
    job->step = step;
    cw_model_seek(job->model, step);
}

/* @problem may be NULL. */
static void end(Job *job, const char *problem)
{
    CwPanel *panel = job->panel;
    GtkWindow *dialog = job->dialog;
    seek(job, job->home);
    g_object_set_data(G_OBJECT(panel), JOB_KEY, NULL);
    if (dialog != NULL)
        gtk_window_destroy(dialog);
    cw_dialog_report(panel, _("Cannot Write the Frames"), problem);
}

static void finish(Job *job)
{
    g_autoptr(GError) error = NULL;
    if (g_rename(job->draft, job->folder) != 0) {
        cw_output_fail(job->folder, errno, &error);
        end(job, error->message);
        return;
    }
    g_autofree char *text = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Saved %d frame", "Saved %d frames", (gulong)job->n_frames),
        job->n_frames);
    g_clear_pointer(&job->draft, g_free);
    cw_widget_say(GTK_WIDGET(job->panel), text);
    end(job, NULL);
}

static void paint_frame(gpointer data, CwCanvas *canvas)
{
    const Job *job = data;
    const CwSnapshot *snapshot = cw_model_get(job->model)->snapshot;
    const CwTextStyle style = {.colour = canvas->theme->text, .shift_x = 1, .shift_y = 1};
    g_autofree char *caption =
        cw_case_is_steady_state(snapshot->source)
            ? g_strdup_printf(_("step %d"), snapshot->state->step)
            : g_strdup_printf("t = %s", cw_typeset_with(snapshot->state->time, 6, "s").text);
    cw_canvas_text(canvas, (CwPoint){4, 4}, &style, caption);
    /* The caption has a strip of its own, so that it lies on no label. */
    const double strip = round(1.4 * canvas->theme->em);
    cairo_translate(canvas->cr, 0, strip);
    g_auto(CwCanvas) below =
        cw_canvas_begin(canvas->cr, canvas->theme, canvas->width, canvas->height - strip);
    below.is_export = TRUE;
    job->picture.paint(job->picture.data, &below);
}

static gboolean save_frame(Job *job, GError **error)
{
    CwModel *model = job->model;
    const CwView *view = cw_model_get(model);
    g_autofree char *path = g_strdup_printf("%s/frame-%05d.png", job->draft, job->n_frames++);
    CwShading shading = cw_shading_of(view->colouring, view->snapshot);
    /* Twice the size also makes both sides even, as video encoders want. */
    const CwFigure frame = {paint_frame,         job, job->picture.theme, job->picture.width,
                            job->picture.height, 2};
    shading.low = job->low;
    shading.high = job->high;
    cw_model_lend_shading(model, G_OBJECT(job->dialog), &shading);
    const gboolean done = cw_figure_save(&frame, path, error);
    cw_model_lend_shading(model, G_OBJECT(job->dialog), NULL);
    return done;
}

static void widen_range(Job *job, const CwView *view)
{
    g_auto(CwShading) shading = cw_shading_of(view->colouring, view->snapshot);
    double low = 0;
    double high = 0;
    if (shading.field == NULL)
        return;
    /* The scale of a uniform start is made up, so it counts only if nothing follows. */
    cw_field_range(shading.field, &low, &high);
    const gboolean is_uniform = low == high && job->step < job->last;
    job->low = MIN(job->low, shading.low);
    job->high = MAX(job->high, is_uniform ? high : shading.high);
}

static gboolean take_frame(gpointer data)
{
    Job *job = data;
    g_autoptr(GError) error = NULL;
    job->idle = 0;
    if (CW_WINDOW_OF(job->panel) == NULL || cw_model_get(job->model)->is_busy)
        return G_SOURCE_REMOVE;

    const CwView *view = cw_model_get(job->model);
    if (view->snapshot->state->step != job->step) {
        end(job, _("The run fails before the last step. Choose an earlier one."));
        return G_SOURCE_REMOVE;
    }
    job->last = MIN(job->last, view->snapshot->last_step);
    if (!job->is_painting) {
        widen_range(job, view);
    } else if (!save_frame(job, &error)) {
        end(job, error->message);
        return G_SOURCE_REMOVE;
    }
    gtk_progress_bar_set_fraction(job->progress,
                                  (job->is_painting + (double)job->step / MAX(job->last, 1)) / 2);
    if (job->step < job->last) {
        seek(job, job->step + MIN(job->stride, job->last - job->step));
    } else if (!job->is_painting) {
        job->is_painting = TRUE;
        seek(job, 0);
    } else {
        finish(job);
    }
    return G_SOURCE_REMOVE;
}

/* Waits for the main loop to be idle, so that the window is drawn and Cancel is heard. */
static void on_changed(Job *job)
{
    if (job->idle == 0)
        job->idle = g_idle_add(take_frame, job);
}

static void on_cancel(CwPanel *panel)
{
    Job *job = job_of(panel);
    if (job == NULL || job->dialog == NULL)
        return;
    job->dialog = NULL; /* it closes by itself */
    cw_model_cancel(CW_MODEL_OF(panel));
    end(job, NULL);
}

static gboolean make_draft(Job *job, GError **error)
{
    g_autoptr(GDir) old = g_dir_open(job->folder, 0, NULL);
    if (old != NULL ? g_dir_read_name(old) != NULL : g_file_test(job->folder, G_FILE_TEST_EXISTS))
        return cw_fail(error, (CwPlace){job->folder, 0},
                       _("this name is taken; give the frames a new folder"));
    g_autofree char *draft = g_strconcat(job->folder, ".XXXXXX", NULL);
    if (g_mkdtemp_full(draft, 0777) == NULL)
        return cw_output_fail(job->folder, errno, error);
    job->draft = g_steal_pointer(&draft);
    return TRUE;
}

static void start(CwPanel *panel, GFile *folder, const char *detail G_GNUC_UNUSED)
{
    Job *job = job_of(panel);
    g_autoptr(GError) error = NULL;
    job->folder = g_file_get_path(folder);
    job->home = CW_VIEW_OF(panel)->snapshot->state->step;
    if (job->folder == NULL || !make_draft(job, &error)) {
        end(job, error != NULL ? error->message : _("Choose a folder on this computer."));
        return;
    }
    job->progress = GTK_PROGRESS_BAR(gtk_progress_bar_new());
    cw_widget_set_name(GTK_WIDGET(job->progress), _("Progress"));
    AdwMessageDialog *dialog = cw_dialog_new(
        panel, _("Writing the Frames"),
        _("The run is gone through twice: for the colour range, and for the pictures."),
        GTK_WIDGET(job->progress));
    job->dialog = GTK_WINDOW(dialog);
    adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_cancel), panel, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(job->model, "changed", G_CALLBACK(on_changed), job);
    gtk_window_present(job->dialog);
    cw_model_hover(CW_MODEL_OF(panel), CW_NO_PICK);
    seek(job, 0);
}

static void on_agreed(CwPanel *panel)
{
    Job *job = job_of(panel);
    g_autofree char *name =
        g_strconcat(CW_VIEW_OF(panel)->snapshot->document->title, "-frames", NULL);
    gtk_spin_button_update(job->last_field);
    gtk_spin_button_update(job->stride_field);
    job->last = gtk_spin_button_get_value_as_int(job->last_field);
    job->stride = gtk_spin_button_get_value_as_int(job->stride_field);
    cw_choose_file(panel, _("Name a Folder for the Frames"), GTK_FILE_CHOOSER_ACTION_SAVE, name,
                   start, NULL);
}

static GtkSpinButton *add_field(GtkWidget *grid, int row, const char *name, int value, int most)
{
    GtkWidget *field = gtk_spin_button_new_with_range(1, most, 1);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field), value);
    cw_widget_set_name(field, name);
    gtk_grid_attach(
        GTK_GRID(grid),
        g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE, NULL), 0, row,
        1, 1);
    gtk_grid_attach(GTK_GRID(grid), field, 1, row, 1, 1);
    return GTK_SPIN_BUTTON(field);
}

void cw_frames_ask(CwPanel *panel, CwFigure picture)
{
    if (cw_is_choosing_file(panel) || (job_of(panel) != NULL && job_of(panel)->dialog != NULL))
        return;
    const int last = MAX(CW_VIEW_OF(panel)->snapshot->last_step, 1);
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, NULL);
    Job *job = g_new(Job, 1);
    *job = (Job){.panel = panel,
                 .model = g_object_ref(CW_MODEL_OF(panel)),
                 .picture = picture,
                 .low = HUGE_VAL,
                 .high = -HUGE_VAL};
    job->last_field = add_field(grid, 0, _("Last step"), last, last);
    job->stride_field =
        add_field(grid, 1, _("Steps to a frame"), 1 + (last - 1) / USUAL_FRAMES, last);
    g_object_set_data_full(G_OBJECT(panel), JOB_KEY, job, free_job);

    cw_model_send(CW_MODEL_OF(panel), (CwWorkerCommand){.kind = CW_COMMAND_PAUSE});
    cw_dialog_offer(
        cw_dialog_new(
            panel, _("Export the Run as Frames"),
            _("Each frame is a PNG of the mesh as you see it now. All have the same colour range."),
            grid),
        _("_Export…"), G_CALLBACK(on_agreed), panel);
}
