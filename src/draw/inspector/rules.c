/* Patankar's rules in one cell, and why any fails. */
#include "draw/inspector/page-writer.h"

#include "fvm/checks/soundness.h"

static void write_negative(CwPageWriter *writer, const CwVerdict *verdict, int cell)
{
    const CwTypeset amount = cw_typeset(verdict->amount, CW_TABLE_DIGITS);
    switch (verdict->culprit) {
    case CW_CULPRIT_NEIGHBOUR:
        cw_write(writer, CW_LINE_TEXT,
                 _("Cell %d, downstream, has the coefficient %s: the flow outweighs diffusion "
                   "there, so T can wiggle. Use smaller cells, or an upwind scheme."),
                 cw_mesh_other_cell(writer->mesh, verdict->face, cell), amount.text);
        break;
    case CW_CULPRIT_STENCIL:
        cw_write(writer, CW_LINE_TEXT,
                 _("A cell of the wide stencil has the coefficient %s. That is the price of high "
                   "order: T can overshoot near a sudden change."),
                 amount.text);
        break;
    case CW_CULPRIT_WALL:
        cw_write(writer, CW_LINE_TEXT,
                 _("The value on face %d has the coefficient %s, since it is fixed where the flow "
                   "leaves. Make that patch an outlet."),
                 verdict->face, amount.text);
        break;
    case CW_CULPRIT_OLD:
        cw_write(writer, CW_LINE_TEXT,
                 _("The cell's old T has the coefficient %s: in one step it gives away more than "
                   "its excess, and overshoots. Shorten the step."),
                 amount.text);
        break;
    case CW_CULPRIT_OLDER:
        cw_write(writer, CW_LINE_TEXT,
                 _("The T of two steps ago has the coefficient %s. That is the price of this "
                   "scheme's second order: it can overshoot after a sudden change."),
                 amount.text);
        break;
    case CW_CULPRIT_DIAGONAL:
        cw_write(writer, CW_LINE_TEXT,
                 _("The diagonal itself is %s. Take growth explicitly, or shorten the step."),
                 amount.text);
        break;
    }
}

static void write_failure(CwPageWriter *writer, CwRule rule, const CwVerdict *verdict, int cell)
{
    const CwTypeset amount = cw_typeset(verdict->amount, CW_TABLE_DIGITS);
    if (rule == CW_RULE_POSITIVE)
        write_negative(writer, verdict, cell);
    else if (rule == CW_RULE_CONSISTENT)
        cw_write(writer, CW_LINE_TEXT,
                 _("The two sides of face %d disagree by %s, so heat is not conserved there."),
                 verdict->face, amount.text);
    else if (rule == CW_RULE_SINK)
        cw_write(writer, CW_LINE_TEXT,
                 _("<i>S</i><sub>P</sub> = %s is above zero and implicit, which weakens the "
                   "diagonal. Treat it as SuSp."),
                 amount.text);
    else if (rule == CW_RULE_SUM)
        cw_write(writer, CW_LINE_TEXT,
                 _("The flow out of the cell adds up to %s and not to zero, so even a uniform T "
                   "would change. Use a bounded scheme."),
                 amount.text);
    else
        cw_write(
            writer, CW_LINE_TEXT,
            _("The rest of the row outweighs the diagonal by %s, so iterative solvers may fail."),
            amount.text);
}

void cw_write_rules(CwPageWriter *writer, int cell)
{
    CwVerdict verdicts[CW_N_RULES];
    cw_judge_cell(writer->system, cell, verdicts);
    cw_write(writer, CW_LINE_HEADING, "%s", _("Patankar's rules"));
    for (int rule = 0; rule < CW_N_RULES; rule++)
        cw_write(writer, CW_LINE_ROW, verdicts[rule].fails ? "<b>%s</b>\t<b>%s</b>" : "%s\t%s",
                 _(cw_rules.row(rule)->title), verdicts[rule].fails ? _("fails") : _("holds"));
    for (CwRule rule = 0; rule < CW_N_RULES; rule++) {
        writer->subject = (CwPick){verdicts[rule].face >= 0 ? CW_PICK_FACE : CW_PICK_NOTHING,
                                   MAX(verdicts[rule].face, 0)};
        if (verdicts[rule].fails)
            write_failure(writer, rule, &verdicts[rule], cell);
    }
    writer->subject = CW_NO_PICK;
    if (!writer->system->equation->time_scheme->is_explicit)
        return;
    const CwStepLimits limits = cw_step_limits_of_cell(writer->system, cell);
    cw_write(writer, CW_LINE_REMARK,
             _("This cell is stable for steps up to %s s, and does not overshoot up to %s s."),
             CW_SHORT(limits.stable), CW_SHORT(limits.monotone));
}
