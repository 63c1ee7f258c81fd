#include "draw/mesh-layers.h"

double cw_profile_height(const CwMeshPicture *picture G_GNUC_UNUSED,
                         const CwCanvas *canvas G_GNUC_UNUSED)
{
    return 0;
}

void cw_paint_profile(const CwMeshPicture *picture G_GNUC_UNUSED, CwCanvas *canvas G_GNUC_UNUSED)
{
}
