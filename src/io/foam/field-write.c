#include "io/foam/field-file.h"

#include "base/number.h"
#include "io/foam/header.h"
#include "io/output.h"

typedef struct {
    CwOutput *out;
    int width; /* of an item */
    int precision;
} Writer;

typedef struct {
    const double *values;
    int width, precision;
} List;

static inline void put_item(CwOutput *out, const List *list, int item)
{
    const double *numbers = list->values + (gsize)item * (gsize)list->width;
    for (int i = 0; i < list->width; i++) {
        if (list->width > 1)
            cw_output_char(out, i == 0 ? '(' : ' ');
        cw_output_number(out, numbers[i], list->precision);
    }
    if (list->width > 1)
        cw_output_char(out, ')');
}

static void put_line(CwOutput *out, gconstpointer list, int item)
{
    put_item(out, list, item);
    cw_output_char(out, '\n');
}

static void put_values(const Writer *writer, const double *values, int size)
{
    const int width = writer->width;
    const List list = {values, width, writer->precision};
    gboolean is_uniform = size > 0;
    for (int i = width; is_uniform && i < size * width; i++)
        is_uniform = values[i] == values[i - width];
    if (is_uniform) {
        cw_output_text(writer->out, "uniform ");
        put_item(writer->out, &list, 0);
        cw_output_text(writer->out, ";\n");
        return;
    }
    cw_output_printf(writer->out, "nonuniform List<%s>\n%d\n(\n", width == 1 ? "scalar" : "vector",
                     size);
    cw_output_each(writer->out, size, put_line, &list);
    cw_output_text(writer->out, ")\n;\n");
}

char *cw_values_to_text(const double *values, int size, int width)
{
    const char *type = width == 1   ? "scalar"
                       : width == 3 ? "vector"
                       : width == 6 ? "symmTensor"
                                    : "tensor";
    GString *text = g_string_new(NULL);
    g_string_printf(text, "nonuniform List<%s>\n%d\n(\n", type, size);
    for (int i = 0; i < size * width; i++) {
        g_string_append(text, width > 1 && i % width == 0 ? "(" : "");
        g_string_append(text, cw_digits_exact(values[i]).text);
        g_string_append(text, width == 1 ? "\n" : i % width == width - 1 ? ")\n" : " ");
    }
    g_string_append(text, ")\n");
    return g_string_free(text, FALSE);
}

char *cw_values_to_short_text(const double *values, int size, int width)
{
    gboolean is_uniform = size > 0;
    for (int i = width; is_uniform && i < size * width; i++)
        is_uniform = values[i] == values[i - width];
    if (!is_uniform)
        return cw_values_to_text(values, size, width);
    if (width == 1)
        return g_strconcat("uniform ", cw_digits_exact(values[0]).text, NULL);
    return g_strdup_printf("uniform (%s %s %s)", cw_digits_exact(values[0]).text,
                           cw_digits_exact(values[1]).text, cw_digits_exact(values[2]).text);
}

static void put_patch(const Writer *writer, const CwPatch *patch, const CwField *field,
                      const CwNode *entries, const char *override)
{
    const char *type = patch->kind != CW_PATCH_PLAIN ? patch->type : "calculated";
    cw_output_printf(writer->out, "    %s\n    {\n", patch->name);
    if (*override != '\0') {
        cw_output_text(writer->out, override);
        entries = NULL;
    } else if (entries == NULL)
        cw_output_printf(writer->out, "        type            %s;\n", type);
    for (int i = 0; entries != NULL && i < cw_node_count(entries); i++) {
        const CwNode *entry = cw_node_item(entries, i);
        g_autofree char *text = cw_node_to_text(entry);
        if (!g_str_equal(entry->key, "value"))
            cw_output_printf(writer->out, "        %-15s %s%s\n", entry->key, text,
                             entry->kind == CW_NODE_DICT ? "" : ";");
    }
    const gboolean is_zero_gradient =
        entries != NULL && g_strcmp0(cw_node_word(entries, "type", NULL), "zeroGradient") == 0;
    const gboolean is_on_faces = field->location == CW_ON_FACES;
    if (is_on_faces ? patch->kind != CW_PATCH_EMPTY
                    : patch->kind == CW_PATCH_PLAIN && !is_zero_gradient) {
        cw_output_text(writer->out, "        value           ");
        put_values(writer,
                   is_on_faces ? field->values + patch->start
                               : field->boundary + (gsize)patch->first_slot * (gsize)writer->width,
                   patch->size);
    }
    cw_output_text(writer->out, "    }\n");
}

gboolean cw_write_field(const char *path, const CwMesh *mesh, const CwField *field,
                        const CwNode *boundary_field, GStrv overrides, int precision,
                        GError **error)
{
    g_return_val_if_fail(field->location != CW_ON_POINTS, FALSE);
    const gboolean is_on_faces = field->location == CW_ON_FACES;
    const Writer writer = {cw_output_new(path), field->n_components, precision};
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *header = cw_foam_header(is_on_faces         ? "surfaceScalarField"
                                             : writer.width == 1 ? "volScalarField"
                                                                 : "volVectorField",
                                             name, NULL);
    g_autofree char *dimensions = cw_dimensions_to_list(field->dimensions);
    cw_output_printf(writer.out, "%sdimensions      %s;\n\n%sinternalField   ", header, dimensions,
                     is_on_faces ? "oriented        oriented;\n\n" : "");
    put_values(&writer, field->values, is_on_faces ? mesh->n_internal : field->size);
    cw_output_text(writer.out, "\nboundaryField\n{\n");
    for (int p = 0; p < mesh->n_patches; p++)
        put_patch(&writer, &mesh->patches[p], field,
                  cw_find_patch_entry(boundary_field, &mesh->patches[p]),
                  overrides != NULL ? overrides[p] : "");
    cw_output_text(writer.out, "}\n");
    return cw_output_finish(writer.out, error);
}
