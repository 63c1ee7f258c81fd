/* The linear solver. */
#include "case/form.h"

static void bind_solver(CwSetting *setting, const char *key)
{
    cw_setting_bind(setting, CW_SOLUTION_DICT, CW_PATH("solvers", "T", key));
}

void cw_form_add_solver(CwForm *form)
{
    const CwSolverSettings *solver = &form->document->problem->solver;
    bind_solver(
        cw_form_add_choice(form, "solver/type", _("Method"), &cw_solvers, &solver->type->choice),
        "solver");
    bind_solver(cw_form_add_choice(form, "solver/preconditioner", _("Preconditioner"),
                                   &cw_preconditioners, &solver->preconditioner->choice),
                "preconditioner");
    bind_solver(cw_form_add_number(form, "solver/tolerance", _("Tolerance"), solver->tolerance,
                                   NULL, CW_RANGE_NOT_NEGATIVE),
                "tolerance");
}
