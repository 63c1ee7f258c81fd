/* Short remarks that go away by themselves, one at a time. */
#pragma once

#include <adwaita.h>

typedef struct {
    AdwToast *toast; /* the one on show, or NULL */
    guint timeout;
} CwToasts;

void cw_toasts_show(CwToasts *self, AdwToastOverlay *overlay, const char *text);
void cw_toasts_clear(CwToasts *self);
