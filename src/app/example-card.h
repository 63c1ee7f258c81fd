/* A button that opens an example. Its picture is the example itself, solved in the background. */
#pragma once

#include "case/examples.h"

#include <gtk/gtk.h>

#define CW_TYPE_EXAMPLE_CARD (cw_example_card_get_type())
G_DECLARE_FINAL_TYPE(CwExampleCard, cw_example_card, CW, EXAMPLE_CARD, GtkButton)

GtkWidget *cw_example_card_new(const CwExample *example);
