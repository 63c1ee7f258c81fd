/* What the inspector says while nothing is selected. */
#include "draw/inspector/page-writer.h"

#include "physics/melting.h"

static void write_solves(CwPageWriter *writer)
{
    const GArray *reports = writer->snapshot->reports;
    cw_write(writer, CW_LINE_HEADING, _("Step %d, linear solver: %s"),
             writer->snapshot->state->step, g_array_index(reports, CwSolveReport, 0).name);
    cw_write(writer, CW_LINE_COLUMNS, "%s\t%s\t%s", _("iterations"), _("first residual"),
             _("last residual"));
    for (guint i = 0; i < reports->len; i += i == 2 && reports->len > 6 ? reports->len - 5 : 1) {
        const CwSolveReport *report = &g_array_index(reports, CwSolveReport, i);
        cw_write(writer, CW_LINE_ROW, "%d\t%s\t%s", report->n_iterations,
                 cw_typeset(report->initial_residual, 3).text,
                 cw_typeset(report->final_residual, 3).text);
    }
}

static void write_messages(CwPageWriter *writer, const char *heading, const CwNotes *messages)
{
    if (messages->len > 0)
        cw_write(writer, CW_LINE_HEADING, "%s", heading);
    for (guint i = 0; i < messages->len; i++) {
        g_autofree char *text = cw_case_shorten(writer->snapshot->document, messages->pdata[i]);
        cw_write(writer, CW_LINE_TEXT, "%s", g_strdelimit(text, "\t", ' '));
    }
}

static void write_equation(CwPageWriter *writer, const CwHeat *heat)
{
    const gboolean stores = !heat->schemes.time.scheme->is_steady;
    const gboolean flows = heat->flow != NULL;
    const gboolean is_scaled = heat->is_in_watts && (stores || flows);
    g_autofree char *markup = g_strconcat(
        is_scaled ? "<i>ρc</i><sub>p</sub>\u202f" : "", is_scaled && stores && flows ? "(" : "",
        stores ? "∂<i>T</i>/∂<i>t</i>" : "", stores && flows ? " + " : "",
        flows ? "∇ · (<i>U</i>\u202f<i>T</i>)" : "", is_scaled && stores && flows ? ")" : "",
        !cw_heat_melts(heat) || !(stores || flows) ? ""
        : flows                                    ? " + <i>ρL</i>\u202fD<i>f</i>/D<i>t</i>"
                                                   : " + <i>ρL</i>\u202f∂<i>f</i>/∂<i>t</i>",
        stores || flows ? " − " : "−", "∇ · (<i>", writer->D,
        "</i>\u202f∇<i>T</i>) = ", heat->sources->len > 0 ? "<i>S</i>" : "0", NULL);
    cw_write_markup(writer, CW_LINE_FORMULA, markup);
}

static void write_invitation(CwPageWriter *writer)
{
    cw_write(writer, CW_LINE_TITLE, "%s\t", _("Click a cell"));
    cw_write(writer, CW_LINE_TEXT, "%s",
             _("Its equation appears here. Faces, patch names and the rows of the matrix can be "
               "clicked too."));
}

void cw_write_overview(CwPageWriter *writer)
{
    const CwCase *document = writer->snapshot->document;
    write_invitation(writer);
    write_messages(writer, _("To be settled before it can run"), document->obstacles);
    g_autoptr(CwNotes) warnings = cw_snapshot_list_warnings(writer->snapshot, writer->degrees);
    write_messages(writer, _("Warnings"), warnings);

    cw_write(writer, CW_LINE_HEADING, "%s", _("What is solved"));
    write_equation(writer, document->heat);
    cw_write(writer, CW_LINE_REMARK,
             _("Integrated over each cell, it gives %d linear equations, <b>A</b>\u202f<b>T</b> = "
               "<b>b</b>: one heat balance for each cell."),
             writer->mesh->n_cells);
    double low = writer->T->values[0];
    double high = low;
    for (int cell = 1; cell < writer->T->size; cell++) {
        low = MIN(low, writer->T->values[cell]);
        high = MAX(high, writer->T->values[cell]);
    }
    cw_write_temperature(writer, _("coldest cell"), low);
    cw_write_temperature(writer, _("hottest cell"), high);
    if (writer->snapshot->is_solved)
        write_solves(writer);
    write_messages(writer, _("Notes on the files"), document->notes);
}
