/* ANSYS commands that list a mesh: N for a node, EN or E for an element, and SFE for a load on a
 * face. As in ansysToFoam, the faces with the pressure n make up "patchn". */
#include "base/number.h"
#include "io/mesh-format.h"
#include "io/mesh-reading/scanner.h"
#include "mesh/build/builder.h"

#include <string.h>

enum { N_FIELDS = 10, N_CORNERS = 8 };

/* Any solid is kept as a brick, with some corners in one place. */
typedef struct {
    int corners[N_CORNERS];
    gboolean is_tetrahedron; /* by its type, which numbers the faces differently */
} Element;

typedef struct {
    char kind[8];
    double value;
    int corners[4];
} Load;

typedef struct {
    CwScanner *scanner;
    CwNotes *notes;
    CwBuilder *builder;
    CwLabelMap *points, *cells, *types;
    GArray *elements, *loads;
    gint64 type, last_element;
    CwSpan fields[N_FIELDS]; /* of the present command; the first is its name */
} Reader;

static gboolean recognises(const char *head, G_GNUC_UNUSED const char *name)
{
    return g_regex_match_simple(
        "^[ \\t]*(/PREP7|/BATCH|NBLOCK *,|N\\s*,\\s*\\d+\\s*,[-+.\\dDE \\t]*,)", head,
        G_REGEX_RAW | G_REGEX_MULTILINE | G_REGEX_CASELESS, 0);
}

/* Takes what comes before the first @separator off @text. */
static CwSpan split(CwSpan *text, char separator)
{
    const char *stop = memchr(text->at, separator, text->length);
    const CwSpan first = {text->at, stop != NULL ? (gsize)(stop - text->at) : text->length};
    const gsize taken = first.length + (stop != NULL);
    *text = (CwSpan){text->at + taken, text->length - taken};
    return cw_span_trim(first);
}

static void fail_field(Reader *reader, int field, const char *what)
{
    g_autofree char *found = cw_span_text(reader->fields[field]);
    cw_scanner_fail(reader->scanner, CW_ERROR_INPUT,
                    _("expected %s, but found '%s'; mend the file or export it again"), what,
                    found);
}

static gint64 label_in(Reader *reader, int field)
{
    gint64 label = 0;
    if (!cw_span_integer(reader->fields[field], 10, &label))
        fail_field(reader, field, _("an integer"));
    return label;
}

/* A blank stands for zero. */
static double number_in(Reader *reader, int field)
{
    double value = 0;
    if (reader->fields[field].length > 0 && !cw_span_number(reader->fields[field], &value))
        fail_field(reader, field, _("a number"));
    return value;
}

static void read_node(Reader *reader)
{
    const CwVec point = {number_in(reader, 2), number_in(reader, 3), number_in(reader, 4)};
    cw_scanner_define_point(reader->scanner, reader->points, label_in(reader, 1),
                            cw_builder_add_point(reader->builder, point));
}

/* The type is given as 70 or as SOLID70. */
static void read_type(Reader *reader)
{
    CwSpan *name = &reader->fields[2];
    while (name->length > 0 && g_ascii_isalpha(*name->at))
        *name = (CwSpan){name->at + 1, name->length - 1};
    const gint64 number = label_in(reader, 2);
    cw_label_map_set(reader->types, label_in(reader, 1), (int)CLAMP(number, 0, G_MAXINT - 1));
}

static gboolean is_among(int type, const int *types)
{
    while (*types != 0 && *types != type)
        types++;
    return *types != 0;
}

static void read_element(Reader *reader, gint64 label, int first_field)
{
    static const int bricks[] = {-1 /* no type given */,
                                 5,
                                 30,
                                 45,
                                 62,
                                 64,
                                 65,
                                 69,
                                 70,
                                 90,
                                 95,
                                 96,
                                 97,
                                 122,
                                 142,
                                 164,
                                 185,
                                 186,
                                 226,
                                 278,
                                 279,
                                 0};
    static const int tetrahedra[] = {72, 87, 92, 98, 123, 168, 187, 227, 285, 291, 0};
    static const int of_tetrahedron[N_CORNERS] = {0, 1, 2, 2, 3, 3, 3, 3};
    const int type = cw_label_map_get(reader->types, reader->type);
    Element element = {.is_tetrahedron = is_among(type, tetrahedra)};
    if (!element.is_tetrahedron && !is_among(type, bricks))
        cw_scanner_fail(
            reader->scanner, CW_ERROR_UNSUPPORTED,
            _("elements of type %d cannot be read; export only solid bricks and tetrahedra"), type);
    for (int i = 0; i < N_CORNERS; i++) {
        const int field = first_field + (element.is_tetrahedron ? of_tetrahedron[i] : i);
        element.corners[i] =
            cw_scanner_find_point(reader->scanner, reader->points, label_in(reader, field));
    }
    const int cell = cw_builder_add_cell(reader->builder, CW_SHAPE_HEXAHEDRON,
                                         (CwLabels){element.corners, N_CORNERS});
    if (!cw_label_map_set(reader->cells, label, cell))
        cw_scanner_fail(reader->scanner, CW_ERROR_INPUT,
                        _("element %lld is defined twice; renumber the mesh and export it again"),
                        (long long)label);
    g_array_append_val(reader->elements, element);
    reader->last_element = MAX(reader->last_element, label);
}

/* SFE, element, face, kind, which value, value */
static void read_load(Reader *reader)
{
    static const int faces[6][4] = {{1, 0, 3, 2}, {0, 1, 5, 4}, {1, 2, 6, 5},
                                    {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}};
    const int cell = cw_label_map_get(reader->cells, label_in(reader, 1));
    const gint64 face = reader->fields[2].length > 0 ? label_in(reader, 2) : 1;
    if (cell < 0) {
        fail_field(reader, 1, _("the number of an element above"));
        return;
    }
    const Element *element = &g_array_index(reader->elements, Element, cell);
    if (face < 1 || face > (element->is_tetrahedron ? 4 : 6)) {
        fail_field(reader, 2, _("the number of one of the element's faces"));
        return;
    }
    if (number_in(reader, 4) > 1) /* a second value for the same face */
        return;
    Load load = {.value = number_in(reader, 5)};
    for (gsize i = 0; i < MIN(reader->fields[3].length, sizeof load.kind - 1); i++)
        load.kind[i] = g_ascii_toupper(reader->fields[3].at[i]);
    for (int i = 0; i < 4; i++)
        load.corners[i] =
            element->corners[faces[element->is_tetrahedron && face == 4 ? 4 : face - 1][i]];
    g_array_append_val(reader->loads, load);
}

/* Whether the command would change the mesh in a way that only ANSYS can follow. */
static gboolean needs_ansys(Reader *reader, const char *name)
{
    static const char *const commands[] = {
        "NBLOCK", "EBLOCK", "NGEN",   "EGEN",  "ENGEN",  "FILL",   "NSYM",  "ESYM",    "ENSYM",
        "NSCALE", "NMODIF", "EMODIF", "NDELE", "EDELE",  "NUMMRG", "NREAD", "EREAD",   "CDREAD",
        "VMESH",  "AMESH",  "VSWEEP", "LOCAL", "/INPUT", "*DO",    "*IF",   "*REPEAT", NULL};
    return g_strv_contains(commands, name) ||
           (g_str_equal(name, "CSYS") && number_in(reader, 1) != 0);
}

static void read_command(Reader *reader, const char *name)
{
    const CwPlace whole = {reader->scanner->place.file, 0};
    if (g_str_equal(name, "N"))
        read_node(reader);
    else if (g_str_equal(name, "EN"))
        read_element(reader, label_in(reader, 1), 2);
    else if (g_str_equal(name, "E"))
        read_element(reader, reader->last_element + 1, 1);
    else if (g_str_equal(name, "SFE"))
        read_load(reader);
    else if (g_str_equal(name, "ET"))
        read_type(reader);
    else if (g_str_equal(name, "TYPE"))
        reader->type = label_in(reader, 1);
    else if (g_str_equal(name, "EMORE"))
        cw_note(
            reader->notes, whole,
            _("elements of higher order are taken by their corners, so their edges are straight"));
    else if (needs_ansys(reader, name))
        cw_scanner_fail(reader->scanner, CW_ERROR_UNSUPPORTED,
                        _("the command %s cannot be read; export the mesh for Fluent, or as "
                          "Cartesian N and EN commands"),
                        name);
    else if (*name != '\0' && *name != '/')
        cw_note(reader->notes, whole,
                _("only the mesh is read, not the materials, loads or other settings"));
}

/* "!" starts a comment and "$" another command, except in a title or a comment. */
static void read_line(Reader *reader, CwSpan line)
{
    CwSpan commands = split(&line, '!');
    while (commands.length > 0 && cw_scanner_ok(reader->scanner)) {
        CwSpan command = split(&commands, '$');
        for (int i = 0; i < N_FIELDS; i++)
            reader->fields[i] = split(&command, ',');
        g_autofree char *name =
            g_ascii_strup(reader->fields[0].at, (gssize)reader->fields[0].length);
        if (g_str_has_prefix(name, "/COM") || g_str_has_prefix(name, "/TIT") ||
            g_str_has_prefix(name, "C***"))
            return;
        read_command(reader, name);
    }
}

static int compare_loads(gconstpointer first, gconstpointer second)
{
    const Load *a = first;
    const Load *b = second;
    const int by_kind = strcmp(a->kind, b->kind);
    return by_kind != 0 ? by_kind : (a->value > b->value) - (a->value < b->value);
}

/* The sort is stable, so the faces of a patch stay in the file's order. */
static void add_patches(Reader *reader)
{
    g_array_sort(reader->loads, compare_loads);
    for (guint i = 0; i < reader->loads->len; i++) {
        const Load *load = &g_array_index(reader->loads, Load, i);
        g_autofree char *name = g_strconcat(g_str_equal(load->kind, "PRES") ? "patch" : load->kind,
                                            cw_digits(load->value, 12).text, NULL);
        cw_builder_mark_side(reader->builder, cw_builder_patch(reader->builder, name, "patch"),
                             (CwLabels){load->corners, 4});
    }
}

static CwMesh *read_ansys(const CwMeshInput *input, GError **error)
{
    g_auto(CwScanner) scanner = cw_scanner_new(input->text, input->label);
    g_autoptr(CwBuilder) builder = cw_builder_new(3);
    g_autoptr(CwLabelMap) points = cw_label_map_new();
    g_autoptr(CwLabelMap) cells = cw_label_map_new();
    g_autoptr(CwLabelMap) types = cw_label_map_new();
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(Element));
    g_autoptr(GArray) loads = g_array_new(FALSE, FALSE, sizeof(Load));
    Reader reader = {&scanner, input->notes, builder, points,   cells,
                     types,    elements,     loads,   .type = 1};
    while (cw_scanner_more(&scanner)) {
        /* The scanner stays on the line until it has been read, so that a fault names it. */
        CwScanner next = scanner;
        read_line(&reader, cw_scanner_line(&next));
        if (cw_scanner_ok(&scanner))
            scanner = next;
    }
    if (!cw_scanner_finish(&scanner, error))
        return NULL;
    add_patches(&reader);
    return cw_builder_finish(builder, (CwPlace){input->label, 0}, input->notes, input->cancellable,
                             error);
}

const CwMeshFormat cw_ansys_format = {
    .choice = {.name = "ansys",
               .title = N_("ANSYS input"),
               .explanation = N_(
                   "Nodes and solid elements as ANSYS commands, with face pressures as patches.")},
    .recognises = recognises,
    .read = read_ansys,
    .extension = ".ans",
};
