#include "case/shape.h"

#include "case/starter.h"
#include "io/foam/dictionary/edit.h"

static CwShapeEntry with_defaults(const CwGenerator *generator)
{
    CwShapeEntry shape = {.generator = generator};
    for (int i = 0; i < CW_MAX_SIZES; i++)
        shape.sizes[i] = generator->sizes[i].suggestion;
    return shape;
}

gboolean cw_shape_read(const CwNode *dict, CwShapeEntry *shape, GError **error)
{
    const CwGenerator *generator =
        (const CwGenerator *)cw_node_choice(dict, "type", &cw_generators, error);
    if (generator == NULL)
        return FALSE;
    *shape = with_defaults(generator);
    for (int i = 0; i < CW_MAX_SIZES; i++)
        if (cw_size_is_thickness(generator, i))
            shape->sizes[i] = NAN;
    for (int i = 0; i < CW_MAX_SIZES && generator->sizes[i].key != NULL; i++)
        if (!cw_node_optional_number(dict, generator->sizes[i].key, generator->sizes[i].range,
                                     &shape->sizes[i], error))
            return FALSE;
    const CwChoice *cells = cw_node_find(dict, "cellShape") != NULL
                                ? cw_node_choice(dict, "cellShape", &cw_cell_shapes, error)
                                : cw_cell_shapes.row(0);
    while (cells != NULL && cw_cell_shapes.row((int)shape->cell_shape) != cells)
        shape->cell_shape++;
    return cells != NULL;
}

CwMesh *cw_shape_generate(const CwNode *dict, GCancellable *cancellable, GError **error)
{
    CwShapeEntry shape;
    if (!cw_shape_read(dict, &shape, error))
        return NULL;
    CwMesh *mesh = cw_generate(shape.generator, shape.sizes, shape.cell_shape, cancellable, error);
    if (mesh == NULL)
        cw_locate_error(error, dict->place);
    return mesh;
}

CwCase *cw_case_new(const CwGenerator *generator, GError **error)
{
    const CwShapeEntry shape = with_defaults(generator);
    g_auto(CwCaseMesh) meshed = {cw_generate(generator, shape.sizes, shape.cell_shape, NULL, error),
                                 CW_MESH_IN_MEMORY, .notes = cw_notes_new()};
    if (meshed.mesh == NULL)
        return NULL;
    g_autoptr(GString) entry = g_string_new(NULL);
    g_string_printf(entry, "{\n    %-15s %s;\n", "type", generator->choice.name);
    for (int i = 0; i < CW_MAX_SIZES && generator->sizes[i].key != NULL; i++)
        g_string_append_printf(entry, "    %-15s %s;\n", generator->sizes[i].key,
                               cw_digits_exact(shape.sizes[i]).text);
    g_string_append_c(entry, '}');
    g_autoptr(CwFiles) starter = cw_starter_files(meshed.mesh);
    g_autoptr(CwFiles) files = cw_dict_edit(
        starter, CW_EXTRAS_DICT, (const char *const[]){"shape", NULL}, entry->str, error);
    return files != NULL ? cw_case_read(files, _(generator->choice.title), &meshed, NULL, error)
                         : NULL;
}
