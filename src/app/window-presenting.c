/* Presentation mode. */
#include "app/window-private.h"

void cw_window_add_presenting(CwWindow *self G_GNUC_UNUSED)
{
}
