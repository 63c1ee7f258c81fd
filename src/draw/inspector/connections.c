/* How points, faces and cells hang together. */
#include "draw/inspector/page-writer.h"

#include "mesh/around.h"
#include "mesh/quality.h"

/* "name: 1, 2, 3", each a link. */
static void write_links(CwPageWriter *writer, const char *name, const char *kind, CwLabels labels)
{
    enum { MOST = 100 };
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    g_autoptr(GString) markup = g_string_new(escaped);
    for (int i = 0; i < MIN(labels.n, MOST); i++)
        g_string_append_printf(markup, "%s <a href='%s:%d'><b>%d</b></a>", i > 0 ? "," : "", kind,
                               labels.at[i], labels.at[i]);
    g_string_append(markup, labels.n > MOST ? " …" : "");
    cw_write_markup(writer, CW_LINE_TEXT, markup->str);
}

static void write_measure(CwPageWriter *writer, CwMeasureKind kind, int index)
{
    const CwMeasure *measure = &cw_measures[kind];
    const double value = measure->at(writer->mesh, index);
    g_autofree char *name = cw_choice_title_in_line(&measure->choice);
    cw_write(writer, CW_LINE_ROW, "%s\t\t%s%s", name, CW_SHORT(value < 1e-9 ? 0 : value),
             measure->unit);
}

void cw_write_point(CwPageWriter *writer, int point)
{
    const CwMesh *mesh = writer->mesh;
    g_autofree char *name = g_strdup_printf(_("Vertex %d"), point);
    g_autoptr(GArray) faces = cw_mesh_point_faces(mesh, point);
    g_autoptr(GArray) cells = cw_mesh_point_cells(mesh, point);
    cw_write(writer, CW_LINE_TITLE, "%s\tT = %s", name,
             cw_typeset_temperature(cw_field_at_point(writer->T, mesh, point), writer->T_unit,
                                    writer->degrees)
                 .text);
    cw_write(writer, CW_LINE_REMARK, _("at %s m"),
             cw_typeset_position(mesh, mesh->points[point]).text);
    cw_write(writer, CW_LINE_HEADING, "%s", _("Connectivity"));
    write_links(writer, _("faces:"), "face", cw_labels_of(faces));
    write_links(writer, _("cells:"), "cell", cw_labels_of(cells));
    cw_write(writer, CW_LINE_REMARK, "%s",
             _("A vertex has no equation. Its T is the mean of the boundary faces around it, or "
               "else of the cells, weighted by one over the distance."));
}

void cw_write_face_connections(CwPageWriter *writer, int face)
{
    const CwMesh *mesh = writer->mesh;
    const double area = cw_vec_length(mesh->face_area[face]);
    const double distance = cw_vec_length(cw_mesh_delta(mesh, face));
    const gboolean is_boundary = cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0;
    cw_write(writer, CW_LINE_HEADING, "%s", _("Connectivity and shape"));
    write_links(writer, _("vertices, anticlockwise about the normal:"), "point",
                cw_mesh_face_points(mesh, face));
    if (!cw_system_is_polynomial(writer->system)) {
        cw_write_quantity(writer, "gf", "1 − <i>w</i>", is_boundary ? 1 : 1 - mesh->weight[face],
                          "");
        cw_write_quantity(writer, "geoDiff", "|<i>S</i>|/|<i>d</i>|", area / distance, "m");
    }
    if (is_boundary)
        cw_write_quantity(writer, _("wall distance"), "|<i>d</i>|", distance, "m");
    else
        write_measure(writer, CW_NON_ORTHOGONALITY, face);
    write_measure(writer, CW_SKEWNESS, face);
}

void cw_write_cell_connections(CwPageWriter *writer, int cell)
{
    const CwMesh *mesh = writer->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    g_autoptr(GArray) points = cw_mesh_cell_points(mesh, cell);
    cw_write(writer, CW_LINE_HEADING, "%s", _("Connectivity and shape"));
    cw_write(writer, CW_LINE_COLUMNS, "%s\t%s\t%s\t%s", _("face"), _("neighbour"),
             _("this cell is its"), _("sign"));
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const int other = cw_mesh_other_cell(mesh, face, cell);
        const gboolean owns = mesh->owner[face] == cell;
        writer->subject = (CwPick){CW_PICK_FACE, face};
        cw_write(writer, CW_LINE_ROW, "<a href='face:%d'>%d</a>\t%s\t%s\t%s", face, face,
                 other >= 0 ? cw_digits(other, 10).text
                            : mesh->patches[cw_mesh_patch_of(mesh, face)].name,
                 owns ? _("owner") : _("neighbour"), owns ? "+1" : "−1");
    }
    writer->subject = CW_NO_PICK;
    write_links(writer, _("vertices:"), "point", cw_labels_of(points));
    write_measure(writer, CW_ASPECT_RATIO, cell);
}
