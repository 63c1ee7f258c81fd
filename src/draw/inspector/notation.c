#include "draw/inspector/notation.h"

static const struct {
    CwChoice choice;
} notations[] = {
    [CW_NOTATION_MATRIX] = {{.name = "matrix",
                             .title = N_("A Row of the Matrix"),
                             .explanation = N_("The cell's row of A T = b.")}},
    [CW_NOTATION_TEXTBOOK] = {{.name = "textbook",
                               .title = N_("aW, aE, Su and Sp (Patankar, Versteeg)"),
                               .explanation =
                                   N_("aP T = aW TW + aE TE + Su, with walls as sources.")}},
    [CW_NOTATION_FLUX] = {{.name = "flux",
                           .title = N_("FluxC, FluxF and FluxV (Moukalled)"),
                           .explanation = N_("Each face's flux as FluxC TC + FluxF TF + FluxV.")}},
    [CW_NOTATION_OPENFOAM] = {{.name = "openfoam",
                               .title = N_("With OpenFOAM's Names"),
                               .explanation = N_("That row, and what OpenFOAM prints for it.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(notations, index);
}

const CwFamily cw_notations = {.what = N_("notation"), .row = row};

gboolean cw_notation_find(const char *name, CwNotation *notation, GError **error)
{
    const CwChoice *found = cw_family_find(&cw_notations, name, CW_NOWHERE, error);
    for (int i = 0; row(i) != NULL; i++)
        if (row(i) == found)
            *notation = (CwNotation)i;
    return found != NULL;
}
