#include "draw/mesh-layers.h"

gboolean cw_paint_smooth(const CwMeshPicture *picture G_GNUC_UNUSED, CwCanvas *canvas G_GNUC_UNUSED)
{
    return FALSE;
}
