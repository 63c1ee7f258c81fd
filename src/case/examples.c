#include "case/examples.h"

#include "case/lesson/lesson.h"

/* tests/case/test-examples.c checks what each lesson says will be seen. */
static const CwExample examples[] = {
    {"box", N_("One cell's equation")},
    {"rod-ends", NULL},
    {"heated-plate", NULL},
    {"pin-fin", NULL},
    {"composite-wall", NULL},
    {"bars-in-contact", NULL},
    {"heated-wall", N_("Walls, plates and solids")},
    {"fin", NULL},
    {"nafems-t2", NULL},
    {"held-region", NULL},
    {"nafems-t4", NULL},
    {"slanted-grain", NULL},
    {"block", NULL},
    {"heat-sink", NULL},
    {"cooling-slab", N_("Steps in time")},
    {"explicit", NULL},
    {"crank-nicolson", NULL},
    {"sources", NULL},
    {"nafems-t3", NULL},
    {"melting-ice", NULL},
    {"five-cell-flow", N_("Heat carried by a flow")},
    {"advection", NULL},
    {"line-by-line", N_("Solving the equations")},
    {"race", NULL},
    {"l-shape", NULL},
    {"rod", N_("Meshes and accuracy")},
    {"box-triangles", NULL},
    {"skewed", NULL},
    {"gradients", NULL},
    {"convergence", NULL},
};

const CwExample *cw_example_get(int index)
{
    return (gsize)index < G_N_ELEMENTS(examples) ? &examples[index] : NULL;
}

const CwExample *cw_example_find(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        if (g_str_equal(examples[i].name, name))
            return &examples[i];
    return NULL;
}

CwFiles *cw_example_get_files(const CwExample *example)
{
    g_autofree char *uri =
        g_strconcat("resource:///org/cellwise/Cellwise/cases/", example->name, NULL);
    g_autoptr(GFile) folder = g_file_new_for_uri(uri);
    return cw_files_new(folder);
}

CwCase *cw_example_open(const CwExample *example, GError **error)
{
    g_autoptr(CwFiles) files = cw_example_get_files(example);
    g_autoptr(CwLesson) lesson = cw_lesson_read(files, files);
    return cw_case_read(files, lesson->title != NULL ? lesson->title : example->name, NULL, NULL,
                        error);
}

gboolean cw_example_gave_exact(const CwCase *document)
{
    const CwExample *example = document->exact != NULL ? cw_example_of(document) : NULL;
    g_autoptr(CwCase) original = example != NULL ? cw_example_open(example, NULL) : NULL;
    if (original == NULL || original->exact == NULL)
        return FALSE;
    g_autofree char *ours = cw_node_to_text(cw_node_find(document->extras, "exact"));
    g_autofree char *theirs = cw_node_to_text(cw_node_find(original->extras, "exact"));
    return g_str_equal(ours, theirs);
}

const CwExample *cw_example_of(const CwCase *document)
{
    const char *name = cw_node_find(document->extras, "lesson") != NULL
                           ? cw_node_word(document->extras, "lesson", NULL)
                           : NULL;
    return name != NULL ? cw_example_find(name) : NULL;
}
