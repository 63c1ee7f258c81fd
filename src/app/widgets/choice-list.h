/* Makes a drop-down list show CwChoices, each with OpenFOAM's name and its explanation. */
#pragma once

#include "base/choice.h"

#include <gtk/gtk.h>

void cw_choice_list_prepare(GtkDropDown *drop_down);

/* @options is an array of const CwChoice. If none is called @chosen, a last line asks for one.
 * @shows_names is for choices that files spell by their names. */
void cw_choice_list_show(GtkDropDown *drop_down, const GPtrArray *options, const char *chosen,
                         gboolean shows_names);
