/* What the user has picked, or is pointing at. All views share it. */
#pragma once

#include <glib.h>

typedef enum {
    CW_PICK_NOTHING,
    CW_PICK_CELL,
    CW_PICK_FACE,
    CW_PICK_PATCH,
    CW_PICK_POINT
} CwPickKind;

typedef struct {
    CwPickKind kind;
    int index;
} CwPick;

#define CW_NO_PICK ((CwPick){CW_PICK_NOTHING, 0})

static inline gboolean cw_pick_is(CwPick pick, CwPickKind kind, int index)
{
    return pick.kind == kind && pick.index == index;
}
