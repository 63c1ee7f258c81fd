#include "linalg/preconditioner.h"

static const CwPreconditionerType types[] = {
    {.choice = {.name = "DIC",
                .title = N_("Incomplete Cholesky"),
                .explanation =
                    N_("Factorises a symmetric matrix roughly, changing only its diagonal.")},
     .make = cw_dilu_new},
    {.choice = {.name = "DILU",
                .title = N_("Incomplete LU"),
                .explanation = N_("Factorises any matrix roughly, changing only its diagonal.")},
     .make = cw_dilu_new},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(types, index);
}

const CwFamily cw_preconditioners = {.what = N_("preconditioner"), .row = row};
