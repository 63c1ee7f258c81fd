/* The entry `scheme` of cellwiseDict. */
#include "case/read/readers.h"

#include <cellwise/reconstruction.h>

/* The matrix is not symmetric, and an iteration's usual tolerance would hide the scheme's order. */
static void suit_solver(CwCase *self, CwPlace place)
{
    CwSolverSettings *solver = &self->heat->energy->solver;
    self->heat->energy->n_correctors = 0;
    self->heat->schemes.time.renews_rate = FALSE;
    const gboolean is_unfit = solver->type->needs_symmetry ||
                              (solver->type->is_preconditioned &&
                               g_str_has_suffix(solver->preconditioner->choice.name, "DIC")) ||
                              ((solver->type->is_smoothed || solver->type->is_multigrid) &&
                               cw_node_find(self->extras, "solver") == NULL);
    if (is_unfit) {
        cw_note(self->notes, place,
                _("%s does not suit the matrix of this scheme, so auto solves it"),
                solver->type->choice.name);
        solver->type = cw_solver_named("auto");
    }
    if (solver->type == cw_solver_named("auto")) {
        solver->tolerance = MIN(solver->tolerance, 1e-12);
        solver->relative_tolerance = 0;
    }
}

static GError *refuse_holds(CwPlace place)
{
    GError *cause = NULL;
    cw_set_error(&cause, CW_ERROR_UNSUPPORTED, place,
                 _("the polynomial scheme cannot hold a region at a temperature, as its fits would "
                   "reach across the kink; use the two-point scheme"));
    return cause;
}

gboolean cw_read_polynomial(CwCase *self, GCancellable *cancellable, GError **error)
{
    static const char *const types[] = {"twoPoint", "polynomial", NULL};
    const CwNode *dict = NULL;
    int is_polynomial = FALSE;
    double degree = 0;
    if (!cw_node_optional_dict(self->extras, "scheme", &dict, error))
        return FALSE;
    if (dict == NULL)
        return TRUE;
    cw_node_peek(dict, "degree");
    if (cw_node_require(dict, "type", error) == NULL ||
        !cw_node_optional_keyword(dict, "type", types, &is_polynomial, error))
        return FALSE;
    if (!is_polynomial)
        return TRUE;
    if (!cw_node_number(dict, "degree", CW_RANGE_COUNT, &degree, error))
        return FALSE;
    const CwPlace place = cw_node_require(dict, "degree", NULL)->place;
    if (degree < 1 || degree > CW_MAX_DEGREE)
        return cw_fail(error, place,
                       _("the degree must be from 1, the lowest with a gradient, to %d; change it"),
                       CW_MAX_DEGREE);
    self->degree = (int)degree;
    if (self->heat->schemes.advection.is_textbook && self->heat->flow != NULL)
        cw_note(self->cautions, cw_node_find(self->extras, "advection")->place, "%s",
                _("the polynomial scheme carries T by its own fits, so this scheme has no effect"));
    if (self->heat->energy->holds != NULL)
        return cw_case_tolerate(self, refuse_holds(place), error);
    GError *cause = NULL;
    const CwHeat *heat = self->heat;
    CwPolynomialScheme *scheme = cw_polynomial_scheme_new(
        self->degree, heat->conductivity, heat->flow,
        heat->has_velocity_formulas ? heat->velocity_formulas : NULL, cancellable, &cause);
    if (scheme != NULL) {
        cw_equation_use_polynomials(heat->energy, scheme);
        suit_solver(self, place);
    } else if (cause != NULL && cause->domain == CW_ERROR) {
        cw_locate_error(&cause, place);
    }
    return cw_case_tolerate(self, cause, error);
}
