/* cellwise-cli render */
#include "base/number.h"
#include "cli/cli.h"

#include "draw/inspector/page-picture.h"
#include "draw/matrix/picture.h"
#include "draw/mesh/picture.h"

typedef struct {
    const char *path;
    CwSnapshot *snapshot;
    CwScene *scene;
    CwShading shading;
    CwPick selected;
    CwTheme theme;
    int width, height; /* 0 for the view's own */
    double scale;
    gboolean shows_numbers, isolates;
    CwLook look;
    gboolean is_cut;
    CwCut cut;
} Request;

static gboolean save(const Request *request, CwPaintFunc paint, gpointer data, CwPoint size,
                     GError **error)
{
    const CwFigure figure = {paint, data, request->theme, size.x, size.y, request->scale};
    return cw_figure_save(&figure, request->path, error);
}

static CwPoint size_of(const Request *request)
{
    return cw_figure_complete_size(request->width > 0 ? request->width : 800, request->height);
}

static void paint_mesh(gpointer picture, CwCanvas *canvas)
{
    cw_mesh_picture_paint(picture, canvas);
}

static gboolean save_mesh(const Request *request, GError **error)
{
    g_autoptr(CwScene) scene = request->isolates
                                   ? cw_scene_new_isolated(request->scene, request->selected.index)
                               : request->is_cut ? cw_scene_new_cut(request->scene, request->cut)
                                                 : cw_scene_ref(request->scene);
    g_auto(CwMeshPicture) picture = {.document = request->snapshot->source,
                                     .time = request->snapshot->state->time,
                                     .scene = scene,
                                     .shading = &request->shading,
                                     .snapshot = request->snapshot,
                                     .look = request->look,
                                     .camera = cw_camera_home(scene),
                                     .show = CW_SHOW_LEGEND | CW_SHOW_PATCHES |
                                             (request->shows_numbers ? CW_SHOW_CELL_NUMBERS : 0),
                                     .selected = request->selected};
    const CwPoint size = request->width > 0 && request->height == 0
                             ? cw_mesh_picture_fit_size(&picture, &request->theme, request->width)
                             : size_of(request);
    return save(request, paint_mesh, &picture, size, error);
}

static void paint_matrix(gpointer data, CwCanvas *canvas)
{
    const Request *request = data;
    const double middle = request->selected.index + 0.5;
    CwMatrixPicture picture = {
        .snapshot = request->snapshot,
        .temperature = &request->shading,
        .term = CW_ALL_TERMS,
        .selected = request->selected,
        .pitch = request->shows_numbers ? cw_matrix_number_pitch(canvas->theme->em) : 0,
        .centre = {middle, middle}};
    cw_matrix_picture_paint(&picture, canvas);
}

static gboolean save_cell(const Request *request, GError **error)
{
    g_autoptr(CwPage) page =
        cw_page_new_in(request->snapshot, request->selected, CW_KELVIN, CW_NOTATION_OPENFOAM);
    CwStencilPicture stencil = {
        .scene = request->scene, .shading = &request->shading, .selected = request->selected};
    CwPagePicture picture = {page, &stencil};
    CwFigure figure = cw_page_picture_to_figure(&picture, &request->theme, request->width);
    figure.scale = request->scale;
    const gboolean done = cw_figure_save(&figure, request->path, error);
    cw_stencil_picture_clear(&stencil);
    return done;
}

static CwExit render(Request *request, const CwCase *document, const char *view, int step)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwSnapshot) snapshot = cw_cli_solve_to(document, step, &error);
    if (snapshot == NULL ||
        (!g_str_equal(view, "mesh") && !cw_case_check_solvable(document, &error)))
        return cw_cli_fail(error);

    g_autoptr(CwScene) scene = cw_scene_new(document->mesh);
    if (scene->is_flat && (request->is_cut || request->isolates)) {
        cw_set_error(&error, CW_ERROR_INPUT, CW_NOWHERE,
                     _("this mesh is drawn flat; --cut and --isolate are for 3D meshes"));
        return cw_cli_fail(error);
    }
    g_auto(CwShading) shading = cw_shading_of_temperature(snapshot);
    request->snapshot = snapshot;
    request->scene = scene;
    request->shading = shading;
    const gboolean done = g_str_equal(view, "cell") ? save_cell(request, &error)
                          : g_str_equal(view, "mesh")
                              ? save_mesh(request, &error)
                              : save(request, paint_matrix, request, size_of(request), &error);
    return done ? CW_EXIT_DONE : cw_cli_fail(error);
}

/* An axis, and perhaps a share of the way along it. The side that faces the viewer is taken away.
 */
static gboolean read_cut(const char *text, Request *request)
{
    request->is_cut = TRUE;
    if (text[0] < 'x' || text[0] > 'z')
        return FALSE;
    CwCut *cut = &request->cut;
    *cut = (CwCut){cw_vec_axis(text[0] - 'x'), 0.5};
    return text[1] == '\0' || (text[1] == '=' && cw_number_parse_typed(text + 2, &cut->position) &&
                               cut->position >= 0 && cut->position <= 1);
}

/* What is wrong with the options, or NULL. */
static const char *find_fault(const Request *request, const char *view, int step)
{
    if (request->path == NULL)
        return _("--output is missing");
    if (!g_strv_contains((const char *const[]){"mesh", "matrix", "cell", NULL}, view))
        return _("--view is mesh, matrix or cell");
    if (g_str_equal(view, "cell") && request->selected.kind != CW_PICK_CELL)
        return _("--view cell needs --cell N");
    if (request->isolates && (request->selected.kind != CW_PICK_CELL || request->is_cut))
        return _("--isolate needs --cell N, and does not go with --cut");
    if (!g_str_equal(view, "mesh") &&
        (request->isolates || request->is_cut || request->look.has_isotherms ||
         request->look.has_flux_arrows || request->look.is_smooth))
        return _("--cut, --isolate, --isotherms, --arrows and --smooth are for --view mesh");
    if (request->look.has_cell_values &&
        (!g_str_equal(view, "mesh") || request->shows_numbers || request->isolates))
        return _("--values is for --view mesh, and goes with neither --numbers nor --isolate");
    if (request->scale < 1 || request->scale > 8 ||
        request->scale * MAX(request->width, request->height) > CW_MOST_FIGURE_SIDE)
        return _("--scale is from 1 to 8, and gives at most 8000 pixels a side");
    return step < 0 ? _("steps count from 0, which is the start") : NULL;
}

CwExit cw_cli_render(const CwCommand *command, int argc, char **argv)
{
    g_autofree char *path = NULL;
    g_autofree char *view = NULL;
    g_autofree char *size = NULL;
    g_autofree char *cut = NULL;
    int cell = G_MININT;
    int step = 1;
    int scale = 1;
    gboolean is_dark = FALSE;
    Request request = {0};
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &path, N_("A .png, .svg or .pdf file"),
         N_("FILE")},
        {"view", 0, 0, G_OPTION_ARG_STRING, &view, N_("mesh (default), matrix or cell"),
         N_("VIEW")},
        {"cell", 0, 0, G_OPTION_ARG_INT, &cell, N_("The selected cell"), "N"},
        {"step", 0, 0, G_OPTION_ARG_INT, &step, N_("The time step; 0 is the start (default 1)"),
         "K"},
        {"size", 0, 0, G_OPTION_ARG_STRING, &size,
         N_("Width and height (default 800x500), or the longer side alone"), "WxH"},
        {"scale", 0, 0, G_OPTION_ARG_INT, &scale, N_("Give a PNG S times as many pixels a side"),
         "S"},
        {"numbers", 0, 0, G_OPTION_ARG_NONE, &request.shows_numbers,
         N_("Number the cells, or show the matrix's entries"), NULL},
        {"values", 0, 0, G_OPTION_ARG_NONE, &request.look.has_cell_values,
         N_("Write each cell's T in it, where there is room"), NULL},
        {"isotherms", 0, 0, G_OPTION_ARG_NONE, &request.look.has_isotherms, N_("Draw isotherms"),
         NULL},
        {"arrows", 0, 0, G_OPTION_ARG_NONE, &request.look.has_flux_arrows,
         N_("Draw the heat flux as arrows"), NULL},
        {"smooth", 0, 0, G_OPTION_ARG_NONE, &request.look.is_smooth,
         N_("Blend the colours between cells"), NULL},
        {"cut", 0, 0, G_OPTION_ARG_STRING, &cut,
         N_("Cut a 3D mesh across x, y or z, at a share of its length (default 0.5)"),
         N_("AXIS[=SHARE]")},
        {"isolate", 0, 0, G_OPTION_ARG_NONE, &request.isolates,
         N_("Show only the selected cell of a 3D mesh, and its neighbours"), NULL},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &is_dark, N_("Use the dark style"), NULL},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;

    if (!cw_cli_parse(command, options, NULL, argc, argv))
        return CW_EXIT_USAGE;
    if (size != NULL && !cw_figure_parse_size(size, &request.width, &request.height))
        return cw_cli_misuse(command, _("--size is like 800x500 or 800, with each from %d to %d"),
                             CW_LEAST_FIGURE_SIDE, CW_MOST_FIGURE_SIDE);
    if (cut != NULL && !read_cut(cut, &request))
        return cw_cli_misuse(command,
                             _("--cut is x, y or z, or like z=0.3 with a share from 0 to 1"));
    const char *shown = view != NULL ? view : "mesh";
    request.path = path;
    request.scale = scale;
    request.theme = cw_theme_new(is_dark);
    request.selected = cell != G_MININT ? (CwPick){CW_PICK_CELL, cell} : CW_NO_PICK;
    if (find_fault(&request, shown, step) != NULL)
        return cw_cli_misuse(command, "%s", find_fault(&request, shown, step));
    if (!cw_figure_check_path(path, &error))
        return cw_cli_misuse(command, "%s", error->message);

    g_autoptr(CwCase) document = cw_cli_open_for_cell(argv[1], request.selected.index, &error);
    return document != NULL ? render(&request, document, shown, step) : cw_cli_fail(error);
}
