#include "draw/mesh-layers.h"

void cw_paint_isotherms(const CwMeshPicture *picture G_GNUC_UNUSED, CwCanvas *canvas G_GNUC_UNUSED)
{
}
