#include "app/window/key-picker.h"

/* Digits that follow each other more slowly start a new number. */
enum { TYPING_PAUSE = G_USEC_PER_SEC };

static CwPick pick_by_digit(CwKeyPicker *self, const CwMesh *mesh, int digit)
{
    const gint64 now = g_get_monotonic_time();
    const int longer = 10 * self->number + digit;
    self->number = now - self->typed_at < TYPING_PAUSE && longer < mesh->n_cells ? longer : digit;
    self->typed_at = now;
    return (CwPick){CW_PICK_CELL, MIN(self->number, mesh->n_cells - 1)};
}

static int find_cell(const CwKeyPicker *self, const CwMesh *mesh, CwPick selected)
{
    if (cw_pick_is(self->last, selected.kind, selected.index) && self->cell < mesh->n_cells)
        return self->cell;
    return selected.kind == CW_PICK_CELL   ? selected.index
           : selected.kind == CW_PICK_FACE ? mesh->owner[selected.index]
                                           : 0;
}

/* The cell's face or vertex with the next higher number. After the last comes the cell again. */
static CwPick go_round(CwKeyPicker *self, const CwMesh *mesh, CwPick selected, CwPickKind kind)
{
    self->cell = find_cell(self, mesh, selected);
    const CwLabels faces = cw_mesh_cell_faces(mesh, self->cell);
    const int after = selected.kind == kind ? selected.index : -1;
    int next = G_MAXINT;
    for (int i = 0; i < faces.n; i++) {
        const CwLabels items = kind == CW_PICK_FACE ? (CwLabels){&faces.at[i], 1}
                                                    : cw_mesh_face_points(mesh, faces.at[i]);
        for (int k = 0; k < items.n && !cw_mesh_face_is_empty(mesh, faces.at[i]); k++)
            if (items.at[k] > after)
                next = MIN(next, items.at[k]);
    }
    self->last = next < G_MAXINT ? (CwPick){kind, next} : (CwPick){CW_PICK_CELL, self->cell};
    return self->last;
}

static CwPick next_patch(const CwView *view)
{
    const CwMesh *mesh = view->scene->mesh;
    for (int i = 1; i <= mesh->n_patches; i++) {
        const int patch = (cw_view_find_picked_patch(view) + i) % mesh->n_patches;
        if (cw_patch_count_slots(&mesh->patches[patch]) > 0)
            return (CwPick){CW_PICK_PATCH, patch};
    }
    return CW_NO_PICK;
}

CwPick cw_key_picker_press(CwKeyPicker *self, const CwView *view, guint key)
{
    const gunichar letter = g_unichar_tolower(gdk_keyval_to_unicode(key));
    const CwMesh *mesh = view->scene->mesh;
    if (letter >= '0' && letter <= '9')
        return pick_by_digit(self, mesh, (int)(letter - '0'));
    if (letter == 'f' || letter == 'v')
        return go_round(self, mesh, view->selected, letter == 'f' ? CW_PICK_FACE : CW_PICK_POINT);
    return letter == 'p' ? next_patch(view) : CW_NO_PICK;
}
