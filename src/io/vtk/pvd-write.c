/* NAME.pvd lists the times, and the folder NAME-frames beside it holds a .vtu for each. They are
 * written to a draft folder first, so that a failure or a cancel leaves an earlier export whole. */
#include "io/vtk/vtu.h"

#include <errno.h>
#include <glib/gstdio.h>

static char *frame_path(const char *folder, int index)
{
    return g_strdup_printf("%s/frame_%d.vtu", folder, index);
}

static gboolean write_frames(CwExport *source, const char *draft, const char *name, CwOutput *list,
                             GError **error)
{
    g_autoptr(CwVtuGrid) grid = cw_vtu_grid_new(source);
    cw_output_text(
        list,
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n");
    for (int index = 0; index < MAX(source->n_frames, 1); index++) {
        const CwFrame *frame = cw_vtu_get_frame(source, index, error);
        g_autofree char *path = frame_path(draft, index);
        g_autofree char *link = frame_path(name, index);
        if (frame == NULL || !cw_vtu_write(grid, frame, path, error))
            return FALSE;
        cw_output_text(list, "<DataSet timestep=\"");
        cw_output_number(list, frame->time, CW_TIME_DIGITS);
        cw_output_text(list, "\" file=\"");
        cw_output_xml_text(list, link);
        cw_output_text(list, "\"/>\n");
    }
    cw_output_text(list, "</Collection>\n</VTKFile>\n");
    return TRUE;
}

/* The rest of an earlier, longer export goes; any other file in @folder stays. */
static gboolean move_frames(const char *draft, const char *folder, int n_frames, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return cw_output_fail(folder, errno, error);
    for (int index = 0;; index++) {
        g_autofree char *from = frame_path(draft, index);
        g_autofree char *to = frame_path(folder, index);
        if (index < n_frames && g_rename(from, to) != 0)
            return cw_output_fail(to, errno, error);
        if (index >= n_frames && g_unlink(to) != 0)
            return TRUE;
    }
}

/* A file's name may hold bytes that XML cannot. */
static char *name_folder(const char *path)
{
    g_autofree char *base = g_path_get_basename(path);
    if (g_str_has_suffix(base, ".pvd"))
        *g_strrstr(base, ".pvd") = '\0';
    g_autofree char *name = cw_make_printable(base);
    return g_strconcat(name, "-frames", NULL);
}

static gboolean write_pvd(CwExport *source, const char *path, GError **error)
{
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *name = name_folder(path);
    g_autofree char *folder = g_build_filename(parent, name, NULL);
    g_autofree char *draft = g_build_filename(parent, ".cellwise-XXXXXX", NULL);
    if (g_mkdir_with_parents(parent, 0777) != 0 || g_mkdtemp(draft) == NULL)
        return cw_output_fail(path, errno, error);
    CwOutput *list = cw_output_new(path);
    const gboolean done = write_frames(source, draft, name, list, error) &&
                          move_frames(draft, folder, MAX(source->n_frames, 1), error);
    cw_remove_tree(draft, NULL);
    return done ? cw_output_finish(list, error) : cw_output_abandon(list);
}

const CwExportFormat cw_pvd_export = {
    .choice = {.name = "pvd",
               .title = N_("ParaView series"),
               .explanation =
                   N_("The results at every time, with a folder of VTK grids beside it.")},
    .extension = ".pvd",
    .holds_results = TRUE,
    .takes_any_fields = TRUE,
    .write = write_pvd,
};
