/* Refuses a study that has no meaning, or would not end. */
#include "case/study/study.h"

enum { MOST_STEPS = 10000000 };

int cw_study_plan_division(const CwStudyPlan *plan, const CwCase *document, int level)
{
    if (plan->refines_step)
        return 1 << level;
    /* An explicit scheme is stable only while its Fourier number stays. */
    return document->heat->schemes.time.scheme->is_explicit ? 1 << (2 * level) : 1;
}

static gboolean check_time(const CwStudyPlan *plan, const CwCase *document, GError **error)
{
    const double n_steps = cw_control_steps_left(&document->control, document->start->time);
    const int last =
        plan->refines_step && !plan->skips_errors ? plan->n_levels + 2 : plan->n_levels - 1;
    if (cw_case_is_steady(document))
        return !plan->refines_step ||
               cw_fail(error, CW_NOWHERE,
                       _("A steady case has no error in time; refine the mesh, or choose another "
                         "time scheme."));
    if (n_steps == 0)
        return cw_fail(error, CW_NOWHERE, _("The case takes no step; set a later end time."));
    if (n_steps * cw_study_plan_division(plan, document, last) > MOST_STEPS)
        return cw_fail(error, CW_NOWHERE,
                       _("The finest run would take more than %d steps; use fewer levels, or an "
                         "earlier end time."),
                       MOST_STEPS);
    return TRUE;
}

static gboolean check_cells(const CwStudyPlan *plan, const CwMesh *mesh, GError **error)
{
    for (int level = 0; level < plan->n_levels && !plan->refines_step; level++) {
        const double n_cells = ldexp(mesh->n_cells, level * mesh->n_dimensions);
        if (n_cells > plan->most_cells)
            return cw_fail(error, CW_NOWHERE,
                           _("Level %d would have about %s cells, and the limit is %d; use fewer "
                             "levels, or start from a coarser mesh."),
                           level + 1, cw_digits(n_cells, 12).text, plan->most_cells);
    }
    return TRUE;
}

gboolean cw_study_plan_check(const CwStudyPlan *plan, const CwCase *document, GError **error)
{
    g_return_val_if_fail(plan->n_levels >= 2 && plan->n_levels <= CW_MOST_LEVELS, FALSE);
    return check_time(plan, document, error) && check_cells(plan, document->mesh, error);
}

int cw_study_plan_count_levels(const CwStudyPlan *plan, const CwCase *document)
{
    CwStudyPlan fewer = *plan;
    while (fewer.n_levels > 2 && !cw_study_plan_check(&fewer, document, NULL))
        fewer.n_levels--;
    return fewer.n_levels;
}
