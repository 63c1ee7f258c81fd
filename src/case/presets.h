/* Common materials at room temperature. docs/materials.md names the source. */
#pragma once

#include "base/choice.h"

typedef struct {
    CwChoice choice;
    double conductivity;  /* W/(m K) */
    double density;       /* kg/m³ */
    double specific_heat; /* J/(kg K) */
} CwPreset;

extern const CwFamily cw_presets;
