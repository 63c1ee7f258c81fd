/* The working of walls that convect and radiate, of the sides, and of cells that are held. */
#include "draw/inspector/page-writer.h"

#include "fvm/boundary.h"
#include "fvm/held-cells.h"
#include "fvm/textbook-row.h"

#include <string.h>

static void write_tangent(CwPageWriter *writer, CwFluxLine line)
{
    cw_write(writer, CW_LINE_TEXT,
             _("At the latest wall temperature <i>T</i><sub>w</sub> =\u00a0%s, <i>q</i> =\u00a0%s "
               "W/m² come in. The tangent there is <i>q</i> − <i>H</i>\u202f(<i>T</i> − "
               "<i>T</i><sub>w</sub>), with <i>H</i> =\u00a0%s W/(m² K)."),
             CW_IN_DEGREES(writer, line.at), CW_FULL(line.flux), CW_FULL(line.coefficient));
    if (line.is_safer)
        cw_write(writer, CW_LINE_REMARK, "%s",
                 _("The true slope would weaken the matrix, so this line has another. It passes "
                   "through the same point, and leads to the same answer."));
    if (line.outer != line.at)
        cw_write(writer, CW_LINE_TEXT, _("Beyond the layers, the surface is at %s."),
                 CW_IN_DEGREES(writer, line.outer));
}

void cw_write_flux_line(CwPageWriter *writer, const CwRowFace *face)
{
    const CwSystem *system = writer->system;
    const CwConditionType *type = system->equation->conditions[face->patch].type;
    if (type->aside[1] == NULL || strstr(type->aside[1], "{H}") == NULL)
        return;
    const CwBoundaryFace given = cw_boundary_face(system->equation, system->diffusivity,
                                                  cw_system_instant(system), face->face);
    const CwFluxLine line = type->line(&given);
    if (type->uses_wall)
        write_tangent(writer, line);
    else
        cw_write(writer, CW_LINE_TEXT,
                 _("<i>q</i> − <i>H</i>\u202f(<i>T</i> − <i>T</i><sub>∞</sub>) comes in, with "
                   "<i>q</i> =\u00a0%s W/m² and <i>H</i> =\u00a0%s W/(m² K), behind any layers."),
                 CW_FULL(line.flux), CW_FULL(line.coefficient));
    const CwFaceSource source =
        cw_face_source(system, writer->mesh->owner[face->face], face->face, writer->zero);
    cw_write(
        writer, CW_LINE_TEXT,
        _("With <i>g</i> = <i>q</i>/<i>k</i>, that gives <i>S</i><sub>u</sub> =\u00a0<b>%s</b> and "
          "<i>S</i><sub>p</sub> =\u00a0<b>%s</b>:"),
        CW_FULL(source.Su), CW_FULL(source.Sp));
}

static void write_sweeps_of(CwPageWriter *writer, const CwRowFace *face)
{
    const CwSystem *system = writer->system;
    const GPtrArray *history = system->wall_history;
    const int slot = cw_mesh_slot(writer->mesh, face->face);
    cw_write(writer, CW_LINE_REMARK, _("Each sweep takes a new tangent on face %d:"), face->face);
    cw_write(writer, CW_LINE_COLUMNS, "%s\t<i>T</i><sub>w</sub> (%s)", _("sweep"),
             cw_shown_unit(writer));
    for (guint i = 0; i < history->len; i++) {
        const double *walls = g_bytes_get_data(history->pdata[i], NULL);
        cw_write(writer, CW_LINE_ROW, "%u\t%s", i + 1, CW_IN_DEGREES(writer, walls[slot]));
    }
    if (system->sweep >= (int)history->len)
        cw_write(writer, CW_LINE_ROW, "… %d\t%s", system->sweep + 1,
                 CW_IN_DEGREES(writer, system->estimate->boundary[slot]));
}

void cw_write_wall_sweeps(CwPageWriter *writer, const CwRow *row)
{
    const CwSystem *system = writer->system;
    if (system->wall_history == NULL || system->sweep == 0)
        return;
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++)
        if (face->other < 0 && system->equation->conditions[face->patch].type->uses_wall)
            write_sweeps_of(writer, face);
}

void cw_write_side_area(CwPageWriter *writer, const CwSource *source, int cell)
{
    if (cw_source_is_sides(source))
        cw_write(writer, CW_LINE_TEXT,
                 _("The empty faces have <i>A</i> =\u00a0%s m². Their flux counts as a source, "
                   "times <i>A</i>/<i>V</i> =\u00a0%s /m."),
                 CW_FULL(source->side_area[cell]),
                 CW_FULL(source->side_area[cell] / writer->mesh->volume[cell]));
}

void cw_write_holds(CwPageWriter *writer, const CwRow *row)
{
    const CwSystem *system = writer->system;
    const CwEquation *equation = system->equation;
    if (cw_is_held(equation, row->cell)) {
        cw_write(writer, CW_LINE_REMARK, _("held by “%s”:"),
                 g_array_index(equation->holds, CwHold, equation->hold_of[row->cell]).name);
        cw_write(
            writer, CW_LINE_TEXT,
            _("The whole row gives way to <i>a</i><sub>P</sub>\u202f<i>T</i> = "
              "<i>a</i><sub>P</sub> · %s. The other terms tell what heat that takes: <b>%s</b>."),
            CW_IN_DEGREES(writer, system->held[row->cell]),
            cw_typeset_with(row->held, CW_FULL_DIGITS, writer->heat_unit).text);
        return;
    }
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++)
        if (cw_is_held(equation, face->other))
            cw_write(writer, CW_LINE_TEXT,
                     _("Cell %d is held at %s, so its share is known and goes to the right side."),
                     face->other, CW_IN_DEGREES(writer, system->held[face->other]));
}
