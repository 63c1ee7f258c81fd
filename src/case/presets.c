#include "case/presets.h"

static const CwPreset presets[] = {
    {{.name = "copper", .title = N_("Copper"), .explanation = "k = 401 W/(m K)"}, 401, 8933, 385},
    {{.name = "aluminium", .title = N_("Aluminium"), .explanation = "k = 237 W/(m K)"},
     237,
     2702,
     903},
    {{.name = "steel", .title = N_("Carbon steel"), .explanation = "k = 60.5 W/(m K)"},
     60.5,
     7854,
     434},
    {{.name = "titanium", .title = N_("Titanium"), .explanation = "k = 21.9 W/(m K)"},
     21.9,
     4500,
     522},
    {{.name = "granite", .title = N_("Granite"), .explanation = "k = 2.79 W/(m K)"},
     2.79,
     2630,
     775},
    {{.name = "glass", .title = N_("Glass"), .explanation = "k = 1.4 W/(m K)"}, 1.4, 2500, 750},
    {{.name = "mortar", .title = N_("Cement mortar"), .explanation = "k = 0.72 W/(m K)"},
     0.72,
     1860,
     780},
    {{.name = "brick", .title = N_("Brick"), .explanation = "k = 0.72 W/(m K)"}, 0.72, 1920, 835},
    {{.name = "plywood", .title = N_("Plywood"), .explanation = "k = 0.12 W/(m K)"},
     0.12,
     545,
     1215},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(presets, index);
}

const CwFamily cw_presets = {.what = N_("material"), .row = row};
