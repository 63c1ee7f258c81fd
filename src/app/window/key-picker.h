/* Selects with letters and digits what the pointer selects with a click. */
#pragma once

#include "app/model/model.h"

#include <gdk/gdk.h>

typedef struct {
    int cell;        /* whose faces or vertices are being gone round */
    CwPick last;     /* the face or vertex that was last picked so */
    int number;      /* as typed so far */
    gint64 typed_at; /* µs */
} CwKeyPicker;

/* What @key selects, or nothing if it is no such key. */
CwPick cw_key_picker_press(CwKeyPicker *self, const CwView *view, guint key);
