/* A button that opens an example. Its picture is the example itself, solved in the background. */
#pragma once

#include "case/examples.h"
#include "mesh/generate/generator.h"

#include <gtk/gtk.h>

#define CW_TYPE_EXAMPLE_CARD (cw_example_card_get_type())
G_DECLARE_FINAL_TYPE(CwExampleCard, cw_example_card, CW, EXAMPLE_CARD, GtkButton)

GtkWidget *cw_example_card_new(const CwExample *example);
/* A smaller one, which starts a new case on that shape. */
GtkWidget *cw_example_card_new_for_shape(const CwGenerator *generator);
