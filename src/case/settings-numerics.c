/* The schemes. */
#include "case/form.h"

/* Binds to the term's own entry if the file has one, and otherwise to the default. */
static void bind_scheme(CwSetting *setting, const CwDict *file, const char *section,
                        const char *term)
{
    const gboolean has_own = cw_node_find(cw_node_find(file->root, section), term) != NULL;
    cw_setting_bind(setting, CW_SCHEMES_DICT, CW_PATH(section, has_own ? term : "default"));
}

void cw_form_add_schemes(CwForm *form)
{
    const CwProblem *problem = form->document->problem;
    const CwDict *file = form->document->schemes_file;
    bind_scheme(cw_form_add_choice(form, "schemes/ddt", _("Time scheme"), &cw_time_schemes,
                                   &problem->time_scheme->choice),
                file, "ddtSchemes", "ddt(T)");

    CwSetting *normal =
        cw_form_add_choice(form, "schemes/snGrad", _("Skewed faces"), &cw_normal_gradient_schemes,
                           &problem->normal_gradient->choice);
    normal->before = g_strdup_printf("Gauss %s ", problem->interpolation->choice.name);
    bind_scheme(normal, file, "laplacianSchemes", "laplacian(DT,T)");

    CwSetting *correctors = cw_form_add_number(form, "schemes/correctors", _("Correctors"),
                                               problem->n_correctors, NULL, CW_RANGE_COUNT);
    correctors->explanation = _("Extra solves in each step, each with a newer correction.");
    cw_setting_bind(correctors, CW_SOLUTION_DICT, CW_PATH("SIMPLE", "nNonOrthogonalCorrectors"));
}
