/* The worker's commands that read and write files. */
#include "app/model/commands.h"

#include "case/import.h"
#include "case/open.h"
#include "case/run/export.h"
#include "case/settings/fvlib-data.h"
#include "case/settings/settings.h"
#include "case/shape.h"
#include "io/mesh-format.h"
#include "mesh/change.h"

static void conclude(CwSession *session, const CwCase *document, const GError *error, CwNews *news)
{
    if (document == NULL) {
        cw_news_tell(news, CW_NEWS_NOT_OPENED, cw_message_of(error));
        return;
    }
    cw_session_begin(session, document);
    news->kind = CW_NEWS_OPENED;
}

/* A new case is steady and has a conductivity, as most first problems do. */
static void conclude_steady(CwSession *session, const CwCase *plain, GError **error, CwNews *news)
{
    g_autoptr(CwCase) in_watts =
        plain != NULL ? cw_case_set(plain, "material/kind", "custom", session->cancellable, error)
                      : NULL;
    g_autoptr(CwCase) steady =
        in_watts != NULL ? cw_case_set(in_watts, "time/kind", "steady", session->cancellable, error)
                         : NULL;
    conclude(session, steady, *error, news);
}

/* OpenFOAM's own formats say what their unit is. */
static gboolean needs_unit(GFile *file)
{
    const CwMeshFormat *format = cw_mesh_format_of(file);
    return format != NULL && !g_str_equal(format->choice.name, "blockMeshDict");
}

static void read_mesh(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    news->import = g_atomic_rc_box_new0(CwImport);
    news->import->file = g_object_ref(command->file);
    news->import->notes = cw_notes_new();
    if (cw_mesh_format_of(command->file)->is_script && !command->is_agreed) {
        news->kind = CW_NEWS_NEEDS_CONSENT;
        return;
    }
    news->kind = CW_NEWS_NEEDS_UNIT;
    news->import->mesh = cw_mesh_import(command->file, command->is_agreed, news->import->notes,
                                        session->cancellable, &error);
    if (news->import->mesh == NULL)
        conclude(session, NULL, error, news);
}

static void open_case(CwSession *session, GFile *file, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_case_open_file(file, session->cancellable, &error);
    g_autoptr(CwCase) stand_in =
        document == NULL ? cw_case_open_mesh_alone(file, error, session->cancellable) : NULL;
    conclude(session, stand_in != NULL ? stand_in : document, error, news);
    if (stand_in != NULL)
        news->message = g_strdup(error->message);
    else if (!g_cancellable_is_cancelled(session->cancellable))
        news->offers = cw_list_mesh_offers(file, document);
}

void cw_session_open(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    GFile *file = command->file;
    if (session->run != NULL && cw_file_is_data(file)) {
        cw_session_read_table(session, command, news);
    } else if (needs_unit(file) && cw_file_means_mesh(file)) {
        read_mesh(session, command, news);
    } else {
        open_case(session, file, news);
    }
}

void cw_session_open_example(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_example_open(command->example, &error);
    conclude(session, document, error, news);
    const CwSlide *slide = document != NULL ? cw_staging_get_slide(session->staging) : NULL;
    session->is_playing = slide != NULL && cw_slide_is_on(slide, "play");
}

void cw_session_new_case(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    const CwChoice *shape = cw_family_find(&cw_generators, command->id, CW_NOWHERE, &error);
    g_autoptr(CwCase) document =
        shape != NULL ? cw_case_new((const CwGenerator *)shape, &error) : NULL;
    if (command->kind == CW_COMMAND_NEW_STEADY)
        conclude_steady(session, document, &error, news);
    else
        conclude(session, document, error, news);
    news->id = g_strdup(command->id);
}

void cw_session_import(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwImport *import = command->import;
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) mesh =
        command->scale != 1
            ? cw_mesh_change(import->mesh, &(CwMeshChange){.scale = command->scale}, &error)
            : cw_mesh_ref(import->mesh);
    g_autoptr(CwCase) document =
        mesh != NULL
            ? cw_case_around_mesh(import->file, mesh, import->notes, session->cancellable, &error)
            : NULL;
    /* A mesh that lies in a case's folder joins that case. */
    if (document != NULL && cw_files_get_folder(document->files) != NULL)
        conclude(session, document, error, news);
    else
        conclude_steady(session, document, &error, news);
}

void cw_session_export(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const int step = cw_run_get_step(session->run)->state->step;
    g_autoptr(GError) error = NULL;
    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autofree char *path = g_file_get_path(command->file);
    g_autofree char *name = g_file_get_basename(command->file);
    const CwExportFormat *format = cw_export_format_for(path, command->id, &error);
    session->is_playing = FALSE;
    const gboolean done = format != NULL && cw_export_run(session->run, step, format, path, notes,
                                                          session->cancellable, &error);
    if (cw_run_get_step(session->run)->state->step != step)
        cw_run_seek(session->run, step, NULL, NULL);
    if (!done) {
        cw_news_tell(news, CW_NEWS_NOT_WRITTEN, cw_message_of(error));
        return;
    }
    news->kind = CW_NEWS_REMARK;
    news->message = g_strdup_printf(_("Exported to %s. %s"), name,
                                    notes->len > 0 ? (const char *)notes->pdata[0] : "");
}
