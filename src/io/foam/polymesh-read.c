#include "io/foam/polymesh.h"

#include "base/parallel.h"
#include "io/blockmesh/blockmesh.h"
#include "io/foam/dictionary/cursor.h"
#include "io/foam/dictionary/lists.h"
#include "io/foam/polymesh-groups.h"
#include "mesh/validate.h"

/* One of the mesh's files, read up to its list. */
typedef struct {
    char *label;
    GBytes *text;
    CwDict *header;
    CwLexer lexer;
    CwPlace list; /* where it begins */
    int n_items;
    GError *error;
} Part;

static void clear_part(Part *part)
{
    g_clear_pointer(&part->header, cw_dict_unref);
    g_bytes_unref(part->text);
    g_free(part->label);
    g_clear_error(&part->error);
}

static gboolean read_points(Part *part, CwMesh *mesh, GError **error)
{
    GArray *numbers = cw_read_scalars(&part->lexer, 3, error);
    if (numbers == NULL)
        return FALSE;
    if (!part->lexer.is_binary)
        cw_reread_as_openfoam((double *)(gpointer)numbers->data, numbers->len);
    mesh->n_points = (int)(numbers->len / 3);
    mesh->points = (CwVec *)(gpointer)g_array_free(numbers, FALSE);
    return TRUE;
}

static int *take_labels(GArray **labels)
{
    return (int *)(gpointer)g_array_free(g_steal_pointer(labels), FALSE);
}

/* Two lists: where each face starts, and all their points. */
static gboolean read_compact_faces(CwLexer *lexer, GArray *starts, GArray *points, GError **error)
{
    const CwPlace place = lexer->place;
    if (!cw_append_labels(lexer, starts, error) || !cw_append_labels(lexer, points, error))
        return FALSE;
    const int *start = (const int *)(gpointer)starts->data;
    gboolean fits = starts->len > 0 && start[0] == 0 && start[starts->len - 1] == (int)points->len;
    for (guint i = 1; fits && i < starts->len; i++)
        fits = start[i] >= start[i - 1];
    return fits ||
           cw_fail(error, place,
                   _("the faces' offsets do not fit their list of points; make the mesh again"));
}

/* Says on which line a wrong label stands, which cw_mesh_finish() cannot. Lists have one item to a
 * line, after their length and their bracket, unless they are short or binary. */
static gboolean fail_at_item(const Part *part, int item, GError **error)
{
    const gboolean is_line_by_line = part->lexer.place.line - part->list.line == part->n_items + 2;
    cw_locate_error(error,
                    (CwPlace){part->label, part->list.line + (is_line_by_line ? item + 2 : 0)});
    return FALSE;
}

static gboolean read_faces(Part *part, CwMesh *mesh, GError **error)
{
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(int));
    const gboolean is_compact =
        g_strcmp0(cw_node_word(part->header->root, "class", NULL), "faceCompactList") == 0;
    if (!(is_compact ? read_compact_faces : cw_append_faces)(&part->lexer, starts, points, error))
        return FALSE;
    mesh->n_faces = part->n_items = (int)starts->len - 1;
    mesh->face_start = take_labels(&starts);
    mesh->face_points = take_labels(&points);
    return TRUE;
}

static gboolean check_faces(const Part *part, const CwMesh *mesh, GError **error)
{
    for (int face = 0; face < mesh->n_faces; face++)
        if (!cw_mesh_validate_face_points(mesh, face, error))
            return fail_at_item(part, face, error);
    return TRUE;
}

static gboolean read_cells(Part *part, int **cells, GError **error)
{
    g_autoptr(GArray) labels = cw_read_labels(&part->lexer, error);
    if (labels == NULL)
        return FALSE;
    part->n_items = (int)labels->len;
    *cells = take_labels(&labels);
    return TRUE;
}

static gboolean check_cells(const Part *part, const CwMesh *mesh, const int *cells, GError **error)
{
    for (int face = 0; face < part->n_items; face++)
        if (!cw_mesh_validate_face_cell(mesh, face, cells[face], error))
            return fail_at_item(part, face, error);
    return TRUE;
}

static gboolean read_owner(Part *part, CwMesh *mesh, GError **error)
{
    return read_cells(part, &mesh->owner, error);
}

static gboolean read_neighbour(Part *part, CwMesh *mesh, GError **error)
{
    if (!read_cells(part, &mesh->neighbour, error))
        return FALSE;
    /* Old files give -1 for each boundary face. */
    while (part->n_items > 0 && mesh->neighbour[part->n_items - 1] == -1)
        part->n_items--;
    mesh->n_internal = part->n_items;
    return TRUE;
}

static gboolean read_boundary(Part *part, CwMesh *mesh, GError **error)
{
    return cw_read_patch_list(&part->lexer, mesh, error);
}

static gboolean read_zones(Part *part, CwMesh *mesh, GError **error)
{
    return cw_read_zone_list(&part->lexer, mesh, error);
}

enum { POINTS, FACES, OWNER, NEIGHBOUR, BOUNDARY, ZONES, N_PARTS };

static const struct {
    const char *name;
    gboolean (*read)(Part *part, CwMesh *mesh, GError **error);
} KINDS[N_PARTS] = {{"points", read_points},     {"faces", read_faces},
                    {"owner", read_owner},       {"neighbour", read_neighbour},
                    {"boundary", read_boundary}, {"cellZones", read_zones}};

typedef struct {
    const CwFiles *files;
    const char *folder;
    GCancellable *cancellable;
    CwMesh *mesh;
    Part parts[N_PARTS];
} Reader;

static void clear_reader(Reader *reader)
{
    for (int kind = 0; kind < N_PARTS; kind++)
        clear_part(&reader->parts[kind]);
    g_clear_pointer(&reader->mesh, cw_mesh_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static void load_part(Reader *reader, int kind)
{
    Part *part = &reader->parts[kind];
    g_autofree char *name = g_build_filename(reader->folder, KINDS[kind].name, NULL);
    if (part->label != NULL || (kind == ZONES && !cw_files_has(reader->files, name)) ||
        g_cancellable_is_cancelled(reader->cancellable))
        return;
    part->label = cw_files_label(reader->files, name);
    part->text = cw_files_read_once(reader->files, name, &part->error);
}

/* Leaves any error in the part. The text is larger than the mesh, so it is let go at once. */
static void read_part(Reader *reader, int kind)
{
    Part *part = &reader->parts[kind];
    load_part(reader, kind);
    if (part->text == NULL)
        return;
    part->lexer = cw_lexer_start(part->text, part->label);
    part->lexer.cancellable = reader->cancellable;
    part->header = cw_dict_read_header(&part->lexer, &part->error);
    cw_lexer_peek(&part->lexer);
    part->list = part->lexer.place;
    if (part->header != NULL)
        KINDS[kind].read(part, reader->mesh, &part->error);
    g_clear_pointer(&part->header, cw_dict_unref);
    g_clear_pointer(&part->text, g_bytes_unref);
}

static void read_parts(gconstpointer reader, int first, int end)
{
    for (int kind = first; kind < end; kind++)
        read_part((Reader *)reader, kind);
}

/* The four long lists fill different members of the mesh, so each can have a thread. */
static void read_lists(Reader *reader)
{
    enum { N_LISTS = NEIGHBOUR + 1, BYTES_FOR_THREADS = 500000 };
    load_part(reader, OWNER);
    GBytes *sample = reader->parts[OWNER].text;
    const gboolean is_large = sample != NULL && g_bytes_get_size(sample) >= BYTES_FOR_THREADS;
    cw_parallel_for(N_LISTS, is_large ? 1 : N_LISTS, read_parts, reader);
}

static gboolean was_read(Reader *reader, int kind, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(reader->cancellable, error))
        return FALSE;
    if (reader->parts[kind].error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&reader->parts[kind].error));
    return FALSE;
}

/* Reports the first fault in the order of the files, whichever thread was faster. */
static gboolean check_lists(Reader *reader, GError **error)
{
    const CwMesh *mesh = reader->mesh;
    const Part *parts = reader->parts;
    if (!was_read(reader, POINTS, error) || !was_read(reader, FACES, error) ||
        !check_faces(&parts[FACES], mesh, error) || !was_read(reader, OWNER, error))
        return FALSE;
    if (parts[OWNER].n_items != mesh->n_faces)
        return cw_fail(error, parts[OWNER].list,
                       _("there are %u owners for %d faces; make the mesh again"),
                       (guint)parts[OWNER].n_items, mesh->n_faces);
    return check_cells(&parts[OWNER], mesh, mesh->owner, error) &&
           was_read(reader, NEIGHBOUR, error) &&
           check_cells(&parts[NEIGHBOUR], mesh, mesh->neighbour, error);
}

gboolean cw_polymesh_exists(const CwFiles *files, const char *name)
{
    static const char *const parts[] = {"points", "faces", "owner"};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autofree char *file = g_build_filename(name, parts[i], NULL);
        if (cw_files_has(files, file))
            return TRUE;
    }
    return FALSE;
}

CwMesh *cw_polymesh_read(const CwFiles *files, const char *name, GCancellable *cancellable,
                         GError **error)
{
    g_auto(Reader) reader = {
        .files = files, .folder = name, .cancellable = cancellable, .mesh = cw_mesh_new()};
    read_lists(&reader);
    if (!check_lists(&reader, error))
        return NULL;
    for (int kind = BOUNDARY; kind < N_PARTS; kind++) {
        read_part(&reader, kind);
        if (!was_read(&reader, kind, error))
            return NULL;
    }
    if (cw_mesh_finish(reader.mesh, cancellable, error))
        return g_steal_pointer(&reader.mesh);
    g_autofree char *label = cw_files_label(files, name);
    cw_locate_error(error, (CwPlace){label, 0});
    return NULL;
}
