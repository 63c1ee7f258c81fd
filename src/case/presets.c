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
    {{.name = "stainless", .title = N_("Stainless steel 304"), .explanation = "k = 14.9 W/(m K)"},
     14.9,
     7900,
     477},
    {{.name = "granite", .title = N_("Granite"), .explanation = "k = 2.79 W/(m K)"},
     2.79,
     2630,
     775},
    {{.name = "concrete", .title = N_("Concrete"), .explanation = "k = 1.4 W/(m K)"},
     1.4,
     2300,
     880},
    {{.name = "glass", .title = N_("Glass"), .explanation = "k = 1.4 W/(m K)"}, 1.4, 2500, 750},
    {{.name = "brick", .title = N_("Brick"), .explanation = "k = 0.72 W/(m K)"}, 0.72, 1920, 835},
    {{.name = "water", .title = N_("Still water"), .explanation = "k = 0.613 W/(m K)"},
     0.613,
     997,
     4179},
    {{.name = "softwood", .title = N_("Softwood"), .explanation = "k = 0.12 W/(m K)"},
     0.12,
     510,
     1380},
    {{.name = "air", .title = N_("Still air"), .explanation = "k = 0.0263 W/(m K)"},
     0.0263,
     1.1614,
     1007},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(presets, index);
}

const CwFamily cw_presets = {.what = N_("material"), .row = row};
