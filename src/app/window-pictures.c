/* Taking the pictures home. */
#include "app/window-private.h"

void cw_window_add_pictures(CwWindow *self G_GNUC_UNUSED)
{
}
