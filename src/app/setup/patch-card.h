/* A patch's settings, laid over the picture beside the boundary that was clicked. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/canvas.h"

#define CW_TYPE_PATCH_CARD (cw_patch_card_get_type())
G_DECLARE_FINAL_TYPE(CwPatchCard, cw_patch_card, CW, PATCH_CARD, CwPanel)

/* Shows the selected patch, if there is one, beside a point of the card's parent. The card goes
 * away with the selection. */
void cw_patch_card_open(CwPatchCard *self, CwPoint beside);
