/* Numbers, normals and owners on the mesh. Each appears only where it fits. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "draw/typeset.h"

static const double FACE_TEXT = 0.8; /* em */

static CwTile visible_tile(const CwMeshPicture *picture, guint i)
{
    return picture->scene->tiles[g_array_index(picture->raster.visible, int, i)];
}

static CwPoint middle_of(const CwMeshPicture *picture, int face)
{
    return cw_picture_project(picture, picture->scene->mesh->face_centre[face]);
}

static gboolean is_in_front(const CwMeshPicture *picture, CwTile tile)
{
    return picture->scene->is_flat ||
           cw_raster_shows(&picture->raster, cw_tile_centre(picture->scene, tile));
}

static double width_of_number(const CwMeshPicture *picture, int number, double size)
{
    return picture->em * size * (0.5 + 0.56 * (number < 10 ? 1 : floor(log10(number)) + 1));
}

static CwColour ink_on(const CwMeshPicture *picture, const CwCanvas *canvas, CwTile tile)
{
    CwColour background = cw_tile_colour(picture, canvas->theme, tile);
    if (picture->scene->is_flat)
        cw_colour_in_stencil(picture, tile.cell, &background);
    return cw_colour_for_text_on(background);
}

/* @width is that of @text at the usual size, in pixels. Returns whether it fits. */
static gboolean paint_in_cell(const CwMeshPicture *picture, CwCanvas *canvas, CwTile tile,
                              const char *text, double width)
{
    const double room = cw_tile_room(picture, tile) / width;
    /* In steps, since each size of type has to be loaded as a font of its own. */
    const double size = floor(8 * room) / 8;
    if (size < 0.75)
        return FALSE;
    const gboolean shares_tile =
        !picture->scene->is_flat && tile.piece == 0 && (picture->show & CW_SHOW_FACE_NUMBERS);
    const CwTextStyle style = {.colour = ink_on(picture, canvas, tile),
                               .size = MIN(size, picture->show & CW_SHOW_OWNERS ? 0.95 : 1.1),
                               .is_bold = TRUE,
                               .shift_y = shares_tile ? -1 : 0};
    cw_canvas_label(canvas, cw_picture_project(picture, cw_tile_centre(picture->scene, tile)),
                    &style, text);
    return TRUE;
}

static gboolean paint_cell_number(const CwMeshPicture *picture, CwCanvas *canvas, CwTile tile)
{
    char text[16];
    g_snprintf(text, sizeof text, "%d", tile.cell);
    return paint_in_cell(picture, canvas, tile, text,
                         width_of_number(picture, MAX(tile.cell, 10), 1));
}

/* With a digit more than the colour bar has, if there is room. */
static gboolean paint_cell_value(const CwMeshPicture *picture, CwCanvas *canvas, CwTile tile)
{
    const CwField *T = cw_picture_temperature(picture);
    const double zero = cw_degrees_zero(T->dimensions, picture->degrees);
    const int least = cw_picture_shows_T(picture) ? cw_shading_count_digits(picture->shading) : 4;
    for (int digits = MAX(least + 1, 5); digits >= least; digits--) {
        const CwTypeset value = cw_typeset(T->values[tile.cell] - zero, digits);
        const double length = MAX((double)g_utf8_strlen(value.text, -1), digits + (digits > least));
        if (paint_in_cell(picture, canvas, tile, value.text, picture->em * (0.3 + 0.62 * length)))
            return TRUE;
    }
    return FALSE;
}

/* @aside moves them along the face. */
static void paint_owners(const CwMeshPicture *picture, CwCanvas *canvas, int face, CwPoint normal,
                         double aside)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwColour black = {0, 0, 0, 1};
    const CwPoint middle =
        cw_point_along(middle_of(picture, face), (CwPoint){normal.y, -normal.x}, aside);
    const int cells[2] = {mesh->owner[face], face < mesh->n_internal ? mesh->neighbour[face] : -1};
    for (int side = 0; side < 2 && cells[side] >= 0; side++) {
        const gboolean is_flat = picture->scene->is_flat;
        const CwTextStyle style = {
            .colour = is_flat ? ink_on(picture, canvas, picture->scene->tiles[cells[side]]) : black,
            .size = 0.72,
            .plate = cw_colour_faded(side == 0 ? canvas->theme->owner : canvas->theme->neighbour,
                                     !is_flat)};
        const double distance = (is_flat ? 0.46 : 1) * picture->em;
        cw_canvas_label(canvas, cw_point_along(middle, normal, side == 0 ? -distance : distance),
                        &style, side == 0 ? "O" : "N");
    }
}

static void paint_face(const CwMeshPicture *picture, CwCanvas *canvas, int face, guint show,
                       double room)
{
    const CwPoint normal =
        cw_project_direction(&picture->raster.projection, picture->scene->mesh->face_area[face]);
    const CwPoint middle = middle_of(picture, face);
    const gboolean is_flat = picture->scene->is_flat;
    if (show & CW_SHOW_NORMALS) {
        /* Moved along the face where the middle is taken. */
        const double aside = is_flat && (show & (CW_SHOW_FACE_NUMBERS | CW_SHOW_OWNERS))
                                 ? MIN(0.3 * room, 1.5 * picture->em)
                                 : 0;
        const double length =
            MIN((is_flat ? 0.26 : 0.7) * room,
                (is_flat && face >= picture->scene->mesh->n_internal ? 1 : 2) * picture->em);
        const CwPoint foot = cw_point_along(middle, (CwPoint){-normal.y, normal.x}, aside);
        cw_canvas_arrow(canvas, foot, cw_point_along(foot, normal, length));
    }
    if (show & CW_SHOW_FACE_NUMBERS) {
        const gboolean is_selected = cw_pick_is(picture->selected, CW_PICK_FACE, face);
        const CwColour plate = is_selected ? canvas->theme->selected : canvas->theme->background;
        const CwTextStyle style = {.colour = cw_colour_for_text_on(plate),
                                   .size = FACE_TEXT,
                                   .plate = plate,
                                   .shift_y = !is_flat && (show & CW_SHOW_CELL_NUMBERS) ? 1.1 : 0};
        cw_canvas_number(canvas, middle, &style, face);
    }
    if (show & CW_SHOW_OWNERS)
        paint_owners(picture, canvas, face, normal,
                     show & CW_SHOW_FACE_NUMBERS ? MIN(0.29 * room, 1.6 * picture->em) : 0);
}

/* Those of the switched-on labels for which a face has room. */
static guint fitting(const CwMeshPicture *picture, int face, double room)
{
    guint show = picture->show;
    if (room < 0.9 * picture->em)
        show &= ~(guint)CW_SHOW_NORMALS;
    if (room < width_of_number(picture, face, FACE_TEXT) +
                   (show & CW_SHOW_CELL_NUMBERS ? 1.3 : 0.5) * picture->em)
        show &= ~(guint)CW_SHOW_FACE_NUMBERS;
    if (room < (show & CW_SHOW_FACE_NUMBERS ? 3.2 : 2.2) * picture->em)
        show &= ~(guint)CW_SHOW_OWNERS;
    return show;
}

static gboolean paint_faces_of(const CwMeshPicture *picture, CwCanvas *canvas, CwTile tile)
{
    const CwScene *scene = picture->scene;
    const CwLabels faces = scene->is_flat ? cw_mesh_cell_faces(scene->mesh, tile.cell)
                                          : (CwLabels){&tile.face, tile.piece == 0};
    const double room = cw_tile_room(picture, tile);
    gboolean all_fit = TRUE;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (scene->is_flat &&
            (scene->mesh->owner[face] != tile.cell || !cw_scene_is_edge(scene, face)))
            continue;
        const guint show = fitting(picture, face, room);
        all_fit = all_fit && show == picture->show;
        if (!cw_pick_is(picture->selected, CW_PICK_FACE, face))
            paint_face(picture, canvas, face, show, room);
    }
    return all_fit;
}

CwTextStyle cw_point_label_style(void)
{
    return (CwTextStyle){.colour = {0, 0, 0, 1}, .size = FACE_TEXT, .plate = {1, 0.93, 0.6, 1}};
}

/* A corner that another tile has labelled already finds its place taken. */
static gboolean paint_points_of(const CwMeshPicture *picture, CwCanvas *canvas, CwTile tile)
{
    const int first = cw_tile_corner(picture->scene, tile, 0).from;
    const CwTextStyle style = cw_point_label_style();
    if (cw_tile_room(picture, tile) <
        width_of_number(picture, first, FACE_TEXT) + 0.8 * picture->em)
        return FALSE;
    for (int i = 0; i < cw_tile_count_corners(picture->scene, tile); i++) {
        const CwCorner corner = cw_tile_corner(picture->scene, tile, i);
        if (corner.from == corner.to)
            cw_canvas_number(canvas, cw_picture_project(picture, corner.at), &style, corner.from);
    }
    return TRUE;
}

/* A selected face shows all that it has, whatever the switches say. */
static void paint_selected_face(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwScene *scene = picture->scene;
    const int face = picture->selected.index;
    const double room = cw_tile_room(
        picture, scene->is_flat ? scene->tiles[scene->mesh->owner[face]] : (CwTile){face, 0, 0});
    const guint labels = (room > 2.2 * picture->em ? CW_SHOW_FACE_NUMBERS : 0) |
                         (room > 3.2 * picture->em ? CW_SHOW_OWNERS : 0);
    paint_face(picture, canvas, face, CW_SHOW_NORMALS | labels, MAX(room, 3 * picture->em));
}

/* Returns whether all of them fit. */
static gboolean paint_on_tiles(const CwMeshPicture *picture, CwCanvas *canvas, gboolean is_on,
                               gboolean (*paint)(const CwMeshPicture *, CwCanvas *, CwTile))
{
    const guint n_tiles = is_on ? picture->raster.visible->len : 0;
    gboolean all_fit = n_tiles <= CW_MOST_VECTOR_TILES;
    for (guint i = 0; n_tiles <= CW_MOST_VECTOR_TILES && i < n_tiles; i++)
        if (is_in_front(picture, visible_tile(picture, i)) &&
            !paint(picture, canvas, visible_tile(picture, i)))
            all_fit = FALSE;
    return all_fit;
}

static gboolean shows(const CwMeshPicture *picture, guint flags)
{
    return (picture->show & flags) != 0;
}

void cw_paint_labels(CwMeshPicture *picture, CwCanvas *canvas)
{
    const gboolean has_values =
        picture->look.has_cell_values && cw_picture_temperature(picture) != NULL;
    /* The surface's numbers would seem to name the members of a stencil that shows through it. */
    const gboolean cells_fit =
        (picture->extent != NULL && !picture->scene->is_flat) ||
        (has_values ? paint_on_tiles(picture, canvas, TRUE, paint_cell_value)
                    : paint_on_tiles(picture, canvas, shows(picture, CW_SHOW_CELL_NUMBERS),
                                     paint_cell_number));
    if (picture->selected.kind == CW_PICK_FACE)
        paint_selected_face(picture, canvas);
    const gboolean points_fit =
        paint_on_tiles(picture, canvas, shows(picture, CW_SHOW_POINT_NUMBERS), paint_points_of);
    const gboolean faces_fit = paint_on_tiles(
        picture, canvas, shows(picture, CW_SHOW_FACE_NUMBERS | CW_SHOW_NORMALS | CW_SHOW_OWNERS),
        paint_faces_of);
    picture->hides_labels = !cells_fit || !points_fit || !faces_fit;
}
