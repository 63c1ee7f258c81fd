#include "app/views/example-card.h"

#include "app/widgets/area.h"
#include "app/widgets/panel.h"
#include "case/lesson/lesson.h"
#include "case/shape.h"
#include "draw/mesh/picture.h"

struct _CwExampleCard {
    GtkButton parent_instance;
    CwArea *area;
    GtkLabel *title, *summary;
    CwSnapshot *snapshot;     /* NULL until it is solved */
    const CwExample *example; /* NULL on the card of a shape */
    CwLesson *lesson;         /* likewise */
    const CwGenerator *generator;
};

G_DEFINE_FINAL_TYPE(CwExampleCard, cw_example_card, GTK_TYPE_BUTTON)

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    const CwSnapshot *snapshot = CW_EXAMPLE_CARD(owner)->snapshot;
    if (snapshot == NULL)
        return;
    g_autoptr(CwScene) scene = cw_scene_new(snapshot->source->mesh);
    const CwLesson *lesson = CW_EXAMPLE_CARD(owner)->lesson;
    const CwSlide *slide = lesson != NULL ? cw_lesson_get_slide(lesson, 0) : NULL;
    const char *name = slide == NULL ? "none" : cw_slide_get(slide, "colouring");
    g_auto(CwShading) shading =
        name == NULL ? cw_shading_of_temperature(snapshot)
                     : cw_shading_of((const CwColouring *)cw_family_find(&cw_colourings, name,
                                                                         CW_NOWHERE, NULL),
                                     snapshot);
    g_auto(CwMeshPicture) picture = {
        .document = snapshot->source,
        .scene = scene,
        .shading = &shading,
        .snapshot = snapshot,
        .look = {.has_isotherms = slide != NULL && cw_slide_is_on(slide, "isotherms"),
                 .has_flux_arrows = slide != NULL && cw_slide_is_on(slide, "flux-arrows")},
        .camera = cw_camera_home(scene)};
    cw_mesh_picture_paint(&picture, canvas);
}

static void solve(GTask *task, gpointer card, gpointer data G_GNUC_UNUSED,
                  GCancellable *cancellable)
{
    const CwExample *example = CW_EXAMPLE_CARD(card)->example;
    GError *error = NULL;
    g_autoptr(CwCase) document = example != NULL
                                     ? cw_example_open(example, &error)
                                     : cw_case_new(CW_EXAMPLE_CARD(card)->generator, &error);
    g_autoptr(CwRun) run = document != NULL ? cw_run_new(document) : NULL;
    if (run != NULL &&
        cw_run_seek(run, example != NULL ? CW_EXAMPLE_CARD(card)->lesson->picture_step : 0,
                    cancellable, &error))
        g_task_return_pointer(task, cw_run_snapshot(run), (GDestroyNotify)cw_snapshot_unref);
    else
        g_task_return_error(task, error);
}

static void on_solved(GObject *object, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwExampleCard *self = CW_EXAMPLE_CARD(object);
    self->snapshot = g_task_propagate_pointer(G_TASK(result), NULL);
    if (gtk_button_get_child(GTK_BUTTON(self)) != NULL)
        gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static GtkWidget *complete(CwExampleCard *self, const char *title, const char *action,
                           const char *name)
{
    gtk_label_set_text(self->title, title);
    cw_widget_set_name(GTK_WIDGET(self), title);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self), "s", name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self), action);
    g_autoptr(GTask) task = g_task_new(self, NULL, on_solved, NULL);
    g_task_run_in_thread(task, solve);
    return GTK_WIDGET(self);
}

GtkWidget *cw_example_card_new(const CwExample *example)
{
    CwExampleCard *self = g_object_new(CW_TYPE_EXAMPLE_CARD, NULL);
    self->example = example;
    g_autoptr(CwFiles) files = cw_example_get_files(example);
    self->lesson = cw_lesson_read(files, files);
    gtk_label_set_text(self->summary, self->lesson->summary);
    return complete(self, self->lesson->title, "win.open-example", example->name);
}

GtkWidget *cw_example_card_new_for_shape(const CwGenerator *generator)
{
    CwExampleCard *self =
        g_object_new(CW_TYPE_EXAMPLE_CARD, "tooltip-text", _(generator->choice.explanation), NULL);
    g_autofree char *name = g_strdup_printf(_("New: %s"), _(generator->choice.title));
    self->generator = generator;
    gtk_widget_add_css_class(GTK_WIDGET(self), "shape");
    gtk_widget_hide(GTK_WIDGET(self->summary));
    g_object_set(self->area, "content-width", 120, "content-height", 70, NULL);
    g_object_set(self->title, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "margin-top", 2,
                 "margin-bottom", 4, NULL);
    complete(self, _(generator->choice.title), "win.new-steady", generator->choice.name);
    cw_widget_set_name(GTK_WIDGET(self), name);
    return GTK_WIDGET(self);
}

static void cw_example_card_finalize(GObject *object)
{
    g_clear_pointer(&CW_EXAMPLE_CARD(object)->snapshot, cw_snapshot_unref);
    g_clear_pointer(&CW_EXAMPLE_CARD(object)->lesson, cw_lesson_unref);
    G_OBJECT_CLASS(cw_example_card_parent_class)->finalize(object);
}

static void cw_example_card_class_init(CwExampleCardClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_example_card_finalize;
    g_type_ensure(CW_TYPE_AREA);
    CW_SET_TEMPLATE(klass, "example-card.ui");
    CW_BIND_CHILDREN(klass, CwExampleCard, area, title, summary);
}

static void cw_example_card_init(CwExampleCard *self)
{
    static const CwAreaHandlers handlers = {.paint = paint};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
