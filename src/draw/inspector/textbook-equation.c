/* A cell's equation in the notation of Patankar, and of Versteeg and Malalasekera. */
#include "draw/inspector/page-writer.h"

#include "fvm/held-cells.h"
#include "fvm/textbook-row.h"

/* One sum, in symbols and in numbers. */
typedef struct {
    GString *symbols, *numbers;
} Sum;

static Sum begin_sum(void)
{
    return (Sum){g_string_new(NULL), g_string_new(NULL)};
}

static void clear_sum(Sum *sum)
{
    g_string_free(sum->symbols, TRUE);
    g_string_free(sum->numbers, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sum, clear_sum)

/* @value, which goes by @symbol, times @factor. That may be empty, and @link may be NULL. */
static void add(Sum *sum, const char *symbol, double value, const char *factor, const char *link)
{
    const gboolean is_first = sum->symbols->len == 0;
    const char *space = *factor != '\0' ? "\u202f" : "";
    g_autofree char *open = link != NULL ? g_strdup_printf("<a href='%s'>", link) : g_strdup("");
    const char *close = link != NULL ? "</a>" : "";
    g_string_append_printf(sum->symbols, "%s%s%s%s%s%s", is_first ? "" : " +\u00a0", open, symbol,
                           space, factor, close);
    g_string_append_printf(sum->numbers, "%s%s%s%s%s%s",
                           is_first    ? ""
                           : value < 0 ? " −\u00a0"
                                       : " +\u00a0",
                           open, CW_FULL(is_first ? value : fabs(value)), space, factor, close);
}

static int compare_links(gconstpointer a, gconstpointer b)
{
    const CwLink *first = a;
    const CwLink *second = b;
    return first->direction != second->direction ? (int)first->direction - (int)second->direction
           : first->direction != CW_NO_DIRECTION ? (first->face < 0) - (second->face < 0)
                                                 : first->cell - second->cell;
}

/* With @time "" each is times its T, with "⁰" times its old T, and with NULL it stands alone. */
static void add_neighbours(Sum *sum, const CwTextbookRow *row, const char *time)
{
    for (const CwLink *link = row->neighbours; link < row->neighbours + row->n_neighbours; link++) {
        const CwSubscript side = cw_link_subscript(link);
        g_autofree char *symbol = g_strdup_printf("<i>a</i><sub>%s</sub>", side.text);
        g_autofree char *factor = time != NULL
                                      ? g_strdup_printf("<i>T</i><sub>%s</sub>%s", side.text, time)
                                      : g_strdup("");
        g_autofree char *target = link->face >= 0 ? g_strdup_printf("face:%d", link->face)
                                                  : g_strdup_printf("cell:%d", link->cell);
        add(sum, symbol, link->a, factor, target);
    }
}

/* aP less aP0: all that the cell's own T drives out. */
static Sum sum_outgoing(const CwTextbookRow *row)
{
    Sum sum = begin_sum();
    add_neighbours(&sum, row, NULL);
    if (row->net_flow != 0)
        add(&sum, "Δ<i>F</i>", row->net_flow, "", NULL);
    g_string_append(sum.symbols, " −\u00a0<i>S</i><sub>p</sub>");
    g_string_append_printf(sum.numbers, row->Sp < 0 ? " −\u00a0(%s)" : " −\u00a0%s",
                           CW_FULL(row->Sp));
    return sum;
}

static void write_equation(CwPageWriter *writer, const CwTextbookRow *row)
{
    const CwTimeScheme *scheme = writer->system->equation->time_scheme;
    g_auto(Sum) outgoing = sum_outgoing(row);
    g_auto(Sum) right = begin_sum();
    add_neighbours(&right, row, scheme->is_explicit ? "⁰" : "");
    if (scheme->is_explicit) {
        g_autofree char *symbol =
            g_strdup_printf("[" CW_A_P0 " −\u00a0(%s)]", outgoing.symbols->str);
        double kept = row->aP0 - row->net_flow + row->Sp;
        for (int i = 0; i < row->n_neighbours; i++)
            kept -= row->neighbours[i].a;
        add(&right, symbol, cw_unless_rounding(kept, row->aP0), CW_T_P0, NULL);
    } else if (!scheme->is_steady) {
        add(&right, CW_A_P0, row->aP0, CW_T_P0, NULL);
    }
    add(&right, "<i>S</i><sub>u</sub>", row->Su, "", NULL);
    g_autofree char *symbols =
        g_strconcat(CW_A_P "\u202f<i>T</i><sub>P</sub> =\u00a0", right.symbols->str, NULL);
    g_autofree char *numbers = g_strconcat(CW_FULL(row->aP), "\u202f<i>T</i><sub>P</sub> =\u00a0",
                                           right.numbers->str, NULL);
    g_autofree char *diagonal =
        scheme->is_explicit
            ? g_strdup_printf(CW_A_P " =\u00a0" CW_A_P0 " =\u00a0<b>%s</b>", CW_FULL(row->aP))
            : g_strdup_printf(CW_A_P " =\u00a0%s%s =\u00a0%s%s%s =\u00a0<b>%s</b>",
                              outgoing.symbols->str, scheme->is_steady ? "" : " +\u00a0" CW_A_P0,
                              outgoing.numbers->str, scheme->is_steady ? "" : " +\u00a0",
                              scheme->is_steady ? "" : CW_FULL(row->aP0), CW_FULL(row->aP));
    cw_write_markup(writer, CW_LINE_FORMULA, symbols);
    cw_write_markup(writer, CW_LINE_FORMULA, numbers);
    cw_write_markup(writer, CW_LINE_TEXT, diagonal);
}

/* Takes the part off what is @left. */
static void write_part(CwPageWriter *writer, const char *name, CwFaceSource part,
                       CwFaceSource *left)
{
    if (part.Su != 0 || part.Sp != 0)
        cw_write(writer, CW_LINE_ROW, "%s\t%s\t%s", name, CW_FULL(part.Su), CW_FULL(part.Sp));
    *left = (CwFaceSource){cw_unless_rounding(left->Su - part.Su, part.Su),
                           cw_unless_rounding(left->Sp - part.Sp, part.Sp)};
}

static void write_sources(CwPageWriter *writer, const CwRow *parts, const CwTextbookRow *row)
{
    const CwShare source = cw_implicit_in_cell(writer->system, CW_TERM_SOURCE, row->cell);
    CwFaceSource left = {row->Su, row->Sp};
    if ((row->Su == 0 && row->Sp == 0) || cw_is_held(writer->system->equation, row->cell))
        return;
    cw_write(writer, CW_LINE_COLUMNS, "\t<i>S</i><sub>u</sub> (%s)\t<i>S</i><sub>p</sub> (%s)",
             writer->heat_unit, writer->coefficient_unit);
    for (const CwRowFace *face = parts->faces; face < parts->faces + parts->n_faces; face++) {
        g_autofree char *name =
            face->other < 0 ? g_strdup_printf(_("wall %s"), writer->mesh->patches[face->patch].name)
                            : g_strdup_printf(_("face %d"), face->face);
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        write_part(writer, name,
                   cw_face_source(writer->system, row->cell, face->face, writer->zero), &left);
    }
    writer->subject = CW_NO_PICK;
    write_part(writer, _("source"),
               (CwFaceSource){cw_share_rhs_from(source, writer->zero), -source.own}, &left);
    write_part(writer, _("the rest"),
               (CwFaceSource){cw_unless_rounding(left.Su, row->aP * writer->T->values[row->cell]),
                              cw_unless_rounding(left.Sp, row->aP)},
               &left);
    cw_write(writer, CW_LINE_TOTAL, "%s\t%s\t%s", _("sum"), CW_FULL(row->Su), CW_FULL(row->Sp));
}

const char *cw_explain_known_part(const CwSystem *system)
{
    const CwTimeScheme *scheme = system->equation->time_scheme;
    if (system->relaxation != NULL && !scheme->is_explicit)
        return _("Relaxation counts as a source that pulls T towards its latest value.");
    if (scheme->needs_older || scheme->needs_rate)
        return _("This time scheme scales aP⁰, and puts what it keeps from earlier steps into Su.");
    if (system->gradient != NULL)
        return _("Su also holds the non-orthogonal correction.");
    return NULL;
}

void cw_write_textbook_equation(CwPageWriter *writer, const CwRow *parts)
{
    g_autofree CwTextbookRow *row = cw_textbook_row_new(writer->system, parts->cell, writer->zero);
    const char *remark = cw_explain_known_part(writer->system);
    qsort(row->neighbours, (gsize)row->n_neighbours, sizeof(CwLink), compare_links);
    cw_write_which_step(writer);
    write_equation(writer, row);
    write_sources(writer, parts, row);
    if (remark != NULL)
        cw_write(writer, CW_LINE_REMARK, "%s", remark);
}
