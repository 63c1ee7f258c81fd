#include "draw/mesh-layers.h"

void cw_paint_flux_arrows(const CwMeshPicture *picture G_GNUC_UNUSED,
                          CwCanvas *canvas G_GNUC_UNUSED)
{
}
