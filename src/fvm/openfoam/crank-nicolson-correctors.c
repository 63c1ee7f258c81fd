/* OpenFOAM v1912 works out Crank-Nicolson's old rate anew for each corrector, from the rate of the
 * corrector before, where it should use that of the step before. */
#include "fvm/openfoam/quirks.h"

CwState *cw_past_for_next_solve(const CwState *before, const CwSystem *last)
{
    const CwEquation *equation = last->equation;
    const CwTimeLevels *past = cw_state_levels(before, equation->name);
    if (!equation->ddt->method.renews_rate || past->rate == NULL ||
        last->sweep >= equation->n_correctors)
        return cw_state_ref(last->before);
    CwField *rate = cw_field_copy(past->rate);
    for (int cell = 0; cell < rate->size; cell++)
        rate->values[cell] += equation->ddt->method.parameter *
                              ((past->older_rate != NULL ? past->older_rate->values[cell] : 0) -
                               last->past->rate->values[cell]);
    CwState *renewed = cw_state_with(before, equation->name, past->now);
    CwTimeLevels *levels = &renewed->fields[cw_state_find(renewed, equation->name)];
    cw_field_unref(levels->rate);
    levels->rate = rate;
    return renewed;
}
