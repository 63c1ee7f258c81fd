#include "case/study/study.h"

static const struct {
    const char *name, *explanation;
} references[] = {
    [CW_AGAINST_CENTRES] = {"exactCentres", N_("The two-point scheme is compared with the exact "
                                               "values at the cells' centres.")},
    [CW_AGAINST_MEANS] = {"exactMeans",
                          N_("The polynomial scheme is compared with the exact cell means.")},
    [CW_AGAINST_LEVEL_BEFORE] = {"levelBefore",
                                 N_("There is no exact solution, so each level is compared with "
                                    "the one before. An order takes three levels.")},
    [CW_AGAINST_FINE_STEP] = {"finerStep",
                              N_("Each run is compared with one on the same mesh, by the backward "
                                 "scheme with an eighth of the shortest step. That takes out the "
                                 "error in space.")},
};

const char *cw_reference_name(CwReference reference)
{
    return references[reference].name;
}

const char *cw_reference_explain(CwReference reference)
{
    return _(references[reference].explanation);
}

static void append_numbers(GString *csv, const double *values, int n)
{
    for (int i = 0; i < n; i++)
        g_string_append_printf(csv, ",%s", isfinite(values[i]) ? cw_digits(values[i], 9).text : "");
}

char *cw_study_to_csv(const CwStudy *study)
{
    GString *csv = g_string_new("scheme,reference,cells,h,deltaT,L1,L2,Linf,"
                                "orderL1,orderL2,orderLinf,seconds,rounding\n");
    for (int s = 0; s < study->plan.n_schemes; s++) {
        const CwSeries *series = &study->series[s];
        for (int i = 0; i < study->plan.n_levels; i++) {
            const CwLevel *level = &series->levels[i];
            g_string_append_printf(csv, "%s,%s,%d", series->scheme->name,
                                   cw_reference_name(series->reference), level->n_cells);
            append_numbers(csv, (const double[]){level->h, level->time_step}, 2);
            append_numbers(csv, level->error.of, CW_N_NORMS);
            append_numbers(csv, level->order, CW_N_NORMS);
            append_numbers(csv, &level->seconds, 1);
            g_string_append(csv, level->is_rounding ? ",1\n" : ",0\n");
        }
    }
    return g_string_free(csv, FALSE);
}
