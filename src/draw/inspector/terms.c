/* How each term's share of a cell's equation comes about. */
#include "draw/inspector/page-writer.h"

void cw_write_storage(CwPageWriter *writer, const CwRow *row)
{
    const CwTimeScheme *scheme = writer->system->equation->time_scheme;
    const CwSymbols symbols = {writer->system, row->cell, NULL, NULL};
    const CwTimeWeights weights = scheme->weights(writer->system, row->cell);
    cw_write(writer, CW_LINE_REMARK, "ddt, %s:", _(scheme->choice.title));
    if (scheme->is_steady)
        cw_write(writer, CW_LINE_TEXT, "%s", _("nothing is stored"));
    if (scheme->is_local)
        cw_write(writer, CW_LINE_TEXT, _("this cell's own step Δ<i>t</i> = %s s"),
                 CW_FULL(weights.time_step));
    if ((scheme->needs_older && weights.older == 0) ||
        (scheme->needs_rate && writer->system->past->rate == NULL))
        cw_write(writer, CW_LINE_TEXT, "%s",
                 _("There is no earlier step yet, so this one is Euler's."));
    if (cw_stores_integral(writer->system->equation))
        cw_write(writer, CW_LINE_TEXT,
                 _("<i>ρc</i><sub>p</sub> depends on <i>T</i>, so enthalpy is stored. From "
                   "<i>T</i><sub>old</sub> = %s to the latest <i>T</i>* = %s, Δ<i>H</i> = "
                   "∫\u202f<i>ρc</i><sub>p</sub>\u202fd<i>T</i> =\u00a0<b>%s</b> J/m³. The rest "
                   "follows the tangent at <i>T</i>*."),
                 CW_IN_DEGREES(writer, writer->system->past->now->values[row->cell]),
                 CW_IN_DEGREES(writer, writer->system->estimate->values[row->cell]),
                 CW_FULL(cw_stored(writer->system, row->cell).gained));
    cw_write_share(writer, cw_storage_text(writer->system), &symbols, row->terms[CW_TERM_DDT]);
    if (scheme->is_explicit)
        cw_write(writer, CW_LINE_REMARK, "%s",
                 _("The terms below are worked out as usual. Then the old T is put in, which moves "
                   "them to the right side."));
}

static gboolean takes_means(const CwPageWriter *writer, int cell)
{
    return (cw_coefficient_uses_in(writer->system->equation->diffusivity, cell) &
            CW_USES_UNKNOWN) != 0;
}

static void write_mean_over_T(CwPageWriter *writer, int cell, double to, double mean)
{
    if (takes_means(writer, cell))
        cw_write(writer, CW_LINE_TEXT,
                 _("the mean of <i>%s</i>(<i>T</i>) from <i>T</i><sub>%d</sub> = %s to %s is "
                   "<b>%s</b>"),
                 writer->D, cell, CW_IN_DEGREES(writer, writer->system->latest->values[cell]),
                 CW_IN_DEGREES(writer, to), CW_FULL(mean));
}

static void write_means_over_T(CwPageWriter *writer, int cell, const CwRowFace *face)
{
    const CwField *T = writer->system->latest;
    const CwDiffusion *diffusion = &face->diffusion;
    if (face->other < 0) {
        if (cw_wall_takes_mean(writer->system->equation, face->face))
            write_mean_over_T(writer, cell, T->boundary[cw_mesh_slot(writer->mesh, face->face)],
                              diffusion->diffusivity);
        return;
    }
    const gboolean meet = !isnan(diffusion->between);
    write_mean_over_T(writer, cell, meet ? diffusion->between : T->values[face->other],
                      diffusion->sides[0]);
    if (diffusion->interpolation != NULL)
        write_mean_over_T(writer, face->other, meet ? diffusion->between : T->values[cell],
                          diffusion->sides[1]);
}

void cw_write_mean(CwPageWriter *writer, int cell, const CwRowFace *face)
{
    const CwInterpolationScheme *mean = face->diffusion.interpolation;
    write_means_over_T(writer, cell, face);
    if (mean == NULL)
        return;
    cw_write(writer, CW_LINE_REMARK, _("%s on face %d (%s):"), writer->D, face->face,
             mean->choice.name);
    cw_write_working(writer, mean->text, &(CwSymbols){writer->system, cell, face, NULL},
                     face->diffusion.diffusivity);
}

double cw_non_orthogonal_share(const CwPageWriter *writer, int cell, const CwRowFace *face)
{
    const double *T = writer->system->latest->values;
    return cw_unless_rounding(face->diffusion.flux.constant,
                              face->diffusion.conductance * (fabs(T[cell]) + fabs(T[face->other])));
}

void cw_write_conduction(CwPageWriter *writer, const CwRow *row)
{
    if (cw_system_is_polynomial(writer->system))
        return;
    g_autoptr(GString) sum = g_string_new(NULL);
    CwShare share = {0};
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        if (face->other < 0)
            continue;
        g_string_append_printf(sum, "%s<a href='face:%d'>%s</a>", sum->len > 0 ? " + " : "",
                               face->face, CW_SHORT(face->diffusion.conductance));
        share.own += face->diffusion.flux.own;
        share.constant += cw_non_orthogonal_share(writer, row->cell, face);
    }
    if (sum->len == 0)
        return;
    g_autofree char *markup =
        g_strdup_printf("Σ\u202f<i>a</i> =\u00a0%s =\u00a0<b>%s</b>", sum->str, CW_FULL(share.own));
    cw_write(writer, CW_LINE_REMARK, "%s", _("laplacian, between cells:"));
    cw_write_markup(writer, CW_LINE_TEXT, markup);
    if (writer->system->gradient != NULL)
        cw_write(
            writer, CW_LINE_TEXT,
            "Σ\u202f<i>%s</i>\u202f|<i>S</i>|\u202f(<i>n</i> − <i>δ</i>\u202f<i>d</i>) · "
            "∇<i>T</i> =\u00a0<b>%s</b>, %s",
            writer->D,
            CW_FULL(cw_unless_rounding(-share.constant, share.own * writer->T->values[row->cell])),
            writer->system->equation->laplacian->method.normal_gradient->is_limited
                ? _("the non-orthogonal correction, limited")
                : _("the non-orthogonal correction"));
    /* A material that varies smoothly would repeat this for every face. */
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        if (face->other >= 0 &&
            (face->diffusion.interpolation != NULL || takes_means(writer, row->cell))) {
            cw_write_mean(writer, row->cell, face);
            break;
        }
    }
}

static void write_face_weights(CwPageWriter *writer, const CwRow *row)
{
    const CwEquation *equation = writer->system->equation;
    cw_write(writer, CW_LINE_REMARK,
             _("div, %s: a face carries <i>F</i>\u202f(<i>w</i>\u202f<i>T</i><sub>P</sub> + (1 − "
               "<i>w</i>)\u202f<i>T</i><sub>N</sub> + rest) out."),
             _(equation->div->method.scheme->choice.title));
    cw_write(writer, CW_LINE_COLUMNS, "%s\t<i>F</i> (%s)\t<i>w</i>\t%s\t%s", _("face"),
             writer->coefficient_unit, _("rest"), _("diagonal"));
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        cw_write(writer, CW_LINE_ROW, "%d\t%s\t%s\t%s\t%s", face->face,
                 CW_SHORT(face->advection.flow), cw_typeset(face->advection.weight, 3).text,
                 CW_SHORT(cw_shown_rest(writer, face)), CW_SHORT(face->advection.flux.own));
    }
    writer->subject = CW_NO_PICK;
}

void cw_write_advection(CwPageWriter *writer, const CwRow *row)
{
    const CwEquation *equation = writer->system->equation;
    if (equation->flow == NULL)
        return;
    if (equation->polynomial != NULL)
        cw_write(
            writer, CW_LINE_REMARK, "%s",
            _("div: each Gauss point of a face takes its T from the polynomial upwind of it."));
    else if (!cw_write_textbook_advection(writer, row->faces, row->n_faces))
        write_face_weights(writer, row);
    if (equation->div->method.is_bounded)
        cw_write(writer, CW_LINE_TEXT,
                 _("bounded: −Σ\u202f<i>F</i> =\u00a0<b>%s</b> on the diagonal"),
                 CW_SHORT(cw_implicit_in_cell(writer->system, CW_TERM_DIV, row->cell).own));
    cw_write(writer, CW_LINE_TEXT, _("Courant number %s, Peclet number %s"),
             cw_typeset(cw_courant_number(writer->system, row->cell), 3).text,
             cw_typeset(cw_peclet_number(writer->system, row->cell), 3).text);
}

void cw_write_condition(CwPageWriter *writer, int cell, const CwRowFace *face)
{
    const CwConditionType *type = writer->system->equation->conditions[face->patch].type;
    const CwSymbols symbols = {writer->system, cell, face, NULL};
    cw_write_flux_line(writer, face);
    if (type->aside[0] != NULL) {
        g_autofree char *symbol = cw_formula_text(type->aside[0], &symbols, CW_AS_SYMBOLS);
        g_autofree char *letters = cw_formula_text(type->aside[1], &symbols, CW_AS_SYMBOLS);
        g_autofree char *numbers =
            cw_formula_text_in(type->aside[1], &symbols, CW_AS_NUMBERS, writer->degrees);
        g_autofree char *result =
            cw_formula_text_in(type->aside[0], &symbols, CW_AS_NUMBERS, writer->degrees);
        g_autofree char *markup =
            g_strdup_printf("%s =\u00a0%s =\u00a0%s =\u00a0%s", symbol, letters, numbers, result);
        cw_write_markup(writer, CW_LINE_TEXT, markup);
    }
    cw_write_share(writer, type->text, &symbols, face->diffusion.flux);
}

/* What the flow carries over a wall counts as the boundary's share, not as div's. */
static void write_carried_over_wall(CwPageWriter *writer, const CwRowFace *face)
{
    const CwAdvection *advection = &face->advection;
    if (advection->flux.own != 0)
        cw_write(
            writer, CW_LINE_TEXT,
            _("carried, on the diagonal: <i>F</i>\u202f<i>w</i> =\u00a0%s · %s =\u00a0<b>%s</b>"),
            CW_FULL(advection->flow), CW_FULL(advection->weight), CW_FULL(advection->flux.own));
    if (advection->flux.constant != 0)
        cw_write(writer, CW_LINE_TEXT,
                 _("carried, on the right side: −<i>F</i> · rest =\u00a0%s · %s =\u00a0<b>%s</b>"),
                 CW_FULL(-advection->flow), CW_FULL(cw_shown_rest(writer, face)),
                 CW_FULL(cw_flux_rhs_from(advection->flux, advection->flow, writer->zero)));
}

void cw_write_walls(CwPageWriter *writer, const CwRow *row)
{
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        const CwConditionType *type =
            face->other < 0 ? writer->system->equation->conditions[face->patch].type : NULL;
        if (type == NULL || (type->text.rhs == NULL && face->advection.flow == 0))
            continue;
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        cw_write(writer, CW_LINE_REMARK, _("boundary, face %d on %s (%s):"), face->face,
                 writer->mesh->patches[face->patch].name, type->choice.name);
        if (cw_system_is_polynomial(writer->system)) {
            cw_write_polynomial_flux(writer, face->face, row->cell);
            continue;
        }
        if (type->text.rhs != NULL) {
            cw_write_mean(writer, row->cell, face);
            cw_write_condition(writer, row->cell, face);
        }
        cw_write_wall_parabola(writer, face->face);
        write_carried_over_wall(writer, face);
    }
    writer->subject = CW_NO_PICK;
    cw_write_wall_sweeps(writer, row);
}

void cw_write_sources(CwPageWriter *writer, const CwRow *row)
{
    const CwSystem *system = writer->system;
    const GPtrArray *sources = system->equation->sources;
    const CwDimensions per_volume =
        cw_dimensions_multiply(system->equation->of_entry, CW_DIMENSIONS(0, -3, 0, 0));
    g_autofree char *slope_unit = cw_dimensions_to_unit(per_volume);
    g_autofree char *unit =
        cw_dimensions_to_unit(cw_dimensions_multiply(per_volume, writer->T->dimensions));
    for (guint i = 0; i < sources->len; i++) {
        const CwSource *source = sources->pdata[i];
        const CwLinearSource line = cw_source_linearise(system, source, row->cell);
        if (!line.is_on)
            continue;
        cw_write(writer, CW_LINE_REMARK, _("source “%s”, as %s:"), source->name,
                 cw_source_treatments.row((int)source->treatment)->name);
        cw_write_side_area(writer, source, row->cell);
        if (cw_source_is_nonlinear(source, system->equation))
            cw_write(writer, CW_LINE_TEXT,
                     _("its tangent at the latest <i>T</i>* = %s is <i>S</i><sub>C</sub> + "
                       "<i>S</i><sub>P</sub>\u202f<i>T</i>"),
                     CW_IN_DEGREES(writer, line.u));
        cw_write(writer, CW_LINE_TEXT,
                 "<i>S</i><sub>C</sub> =\u00a0%s, <i>S</i><sub>P</sub> =\u00a0%s",
                 cw_typeset_with(cw_source_constant_from(&line, writer->zero), CW_FULL_DIGITS, unit)
                     .text,
                 cw_typeset_with(line.slope, CW_FULL_DIGITS, slope_unit).text);
        cw_write_share(writer, cw_source_text(&line), &(CwSymbols){system, row->cell, NULL, &line},
                       line.share);
    }
    cw_write_holds(writer, row);
    if (system->relaxation == NULL)
        return;
    cw_write(writer, CW_LINE_REMARK, "%s", _("relaxation:"));
    cw_write(writer, CW_LINE_TEXT,
             _("The diagonal is made dominant and divided by %s. That adds <b>%s</b> to it, and as "
               "much times the latest <i>T</i> to the right side."),
             CW_FULL(system->equation->relaxation), CW_FULL(system->relaxation[row->cell]));
}
