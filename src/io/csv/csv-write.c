/* A row for each cell and time. */
#include "io/export-parts.h"

#include <string.h>

/* In quotes, and never starting as a spreadsheet's formula does. */
static void write_heading(CwOutput *output, const char *name, const char *axis, const char *unit)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%s%s (%s)", name, axis, *unit != '\0' ? unit : "1");
    g_string_replace(text, "\"", "\"\"", 0);
    cw_output_printf(output, ",\"%s%s\"", strchr("=+-@\t\r", text->str[0]) != NULL ? "'" : "",
                     text->str);
}

static void write_headings(CwOutput *output, const CwFrame *frame)
{
    static const char *const axes[] = {" x", " y", " z"};
    cw_output_text(output, frame->n_fields > 0 ? "time (s)," : "");
    cw_output_text(output, "cell,x (m),y (m),z (m),volume (m^3)");
    for (int f = 0; f < frame->n_fields; f++) {
        const gboolean is_vector = frame->fields[f]->n_components == 3;
        g_autofree char *unit = cw_dimensions_to_unit(frame->fields[f]->dimensions);
        for (int k = 0; k < (is_vector ? 3 : 1); k++)
            write_heading(output, frame->names[f], is_vector ? axes[k] : "", unit);
    }
    cw_output_text(output, "\n");
}

static void write_rows(CwOutput *output, const CwFrame *frame, int index, gconstpointer data)
{
    const CwMesh *mesh = data;
    if (index == 0)
        write_headings(output, frame);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        if (frame->n_fields > 0) {
            cw_output_number(output, frame->time, CW_TIME_DIGITS);
            cw_output_text(output, ",");
        }
        cw_output_int(output, cell);
        cw_output_vec(output, ",", mesh->cell_centre[cell]);
        cw_output_numbers(output, ",", &mesh->volume[cell], 1);
        for (int f = 0; f < frame->n_fields; f++)
            cw_output_numbers(output, ",", cw_export_cell_values(frame->fields[f], cell),
                              frame->fields[f]->n_components);
        cw_output_text(output, "\n");
    }
}

static gboolean write_csv(CwExport *source, const char *path, GError **error)
{
    CwOutput *output = cw_output_new(path);
    if (source->n_frames == 0)
        write_rows(output, &(CwFrame){0}, 0, source->mesh);
    return cw_export_frames(source, output, write_rows, source->mesh, "", error);
}

const CwExportFormat cw_csv_export = {
    .choice = {.name = "csv",
               .title = N_("CSV table"),
               .explanation = N_("A row for each cell and time, for spreadsheets and scripts.")},
    .extension = ".csv",
    .holds_results = TRUE,
    .write = write_csv,
};
