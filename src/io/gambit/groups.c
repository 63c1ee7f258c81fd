/* Groups of elements, which become zones, and boundaries, which become patches. */
#include "io/gambit/reader.h"
#include "io/mesh-reading/number-line.h"

#include <string.h>

static const CwElement *read_reference(CwGambitReader *reader)
{
    const gint64 label = cw_scanner_label(&reader->scanner, _("an element's number"));
    const int index = cw_element_list_find(&reader->list, &reader->scanner, label);
    return index >= 0 ? cw_element_at(&reader->list, (guint)index) : NULL;
}

static void skip_numbers(CwScanner *scanner, int count)
{
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++)
        cw_scanner_number(scanner, _("a number"));
}

/* How many words the rest of the section has. */
static int count_words(CwScanner ahead)
{
    int count = 0;
    while (cw_scanner_more(&ahead)) {
        if (*ahead.at == '/')
            cw_scanner_line(&ahead);
        else if (cw_gambit_is_section_end(cw_scanner_word(&ahead)))
            break;
        else
            count++;
    }
    return count;
}

/* The flags stand before a group's elements. Many programs announce none and still write a line
 * with one, and some do the opposite, so the @surplus of numbers over elements decides. */
static int count_flags(CwScanner ahead, int announced, int surplus)
{
    if (surplus == announced)
        return announced;
    cw_scanner_more(&ahead);
    const gboolean stands_alone = cw_number_line_peek(&ahead).n_numbers == 1;
    if (cw_scanner_accept(&ahead, "0") || (surplus == 1 && stands_alone))
        return MAX(announced, 1);
    return surplus == 0 ? 0 : announced;
}

void cw_gambit_read_group(CwGambitReader *reader)
{
    CwScanner *scanner = &reader->scanner;
    cw_scanner_skip_past(scanner, "ELEMENTS:");
    const CwPlace place = scanner->place;
    const int size = cw_scanner_int(scanner, _("the size of a group"));
    cw_scanner_skip_past(scanner, "NFLAGS:");
    const int n_flags = cw_scanner_count(scanner, _("the number of flags"));
    cw_scanner_line(scanner);
    g_autofree char *name = cw_span_text(cw_scanner_line(scanner));
    const int zone = cw_builder_zone(reader->list.builder, name);
    skip_numbers(scanner, count_flags(*scanner, n_flags, count_words(*scanner) - MAX(size, 0)));
    int n_listed = 0;
    for (; cw_gambit_section_goes_on(scanner); n_listed++) {
        const CwElement *element = read_reference(reader);
        if (element != NULL && element->cell >= 0)
            cw_builder_mark_cell(reader->list.builder, zone, element->cell);
    }
    if (n_listed != size && cw_scanner_ok(scanner))
        cw_note(reader->input->notes, place,
                _("the group '%s' announces %d elements but lists %d, which are taken"), name, size,
                n_listed);
    reader->n_groups--;
}

/* Gambit ends the name in column 32, so it may hold spaces and numbers. In other programs' files,
 * it ends before the first number. */
static char *read_boundary_name(CwScanner *scanner)
{
    enum { WIDTH = 32 };
    const char *start = scanner->at;
    if (strcspn(start, "\n") > WIDTH && start[WIDTH - 1] != ' ' &&
        g_str_has_prefix(start + WIDTH, "    ") && *start == ' ') {
        scanner->at += WIDTH;
    } else {
        cw_scanner_word(scanner);
        while (cw_scanner_more_on_line(scanner) && !g_ascii_isdigit(*scanner->at))
            cw_scanner_word(scanner);
    }
    return cw_span_text(cw_span_trim((CwSpan){start, (gsize)(scanner->at - start)}));
}

static void read_boundary_side(CwGambitReader *reader, int patch)
{
    CwScanner *scanner = &reader->scanner;
    const CwElement *element = read_reference(reader);
    cw_scanner_int(scanner, _("an element's type"));
    const int number = cw_scanner_int(scanner, _("a face's number"));
    if (element == NULL)
        return;
    int points[4];
    const CwLabels side = cw_element_side(element, MAX(number, 0) - 1, points);
    if (side.n == 0 || element->cell < 0)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("this element is no cell with a face %d; export the mesh again"), number);
    else
        cw_builder_mark_side(reader->list.builder, patch, side);
}

/* Other programs put numbers of their own where Gambit has the boundary's type. */
static void note_boundary_type(CwGambitReader *reader, const char *name)
{
    enum { AXIS = 1, CYCLIC = 4, INTERFACE = 16, PERIODIC = 28 };
    CwScanner *scanner = &reader->scanner;
    if (!reader->is_from_gambit || cw_number_line_peek(scanner).n_positive == 0)
        return;
    const double type = cw_scanner_number(scanner, _("a number"));
    if (type == AXIS && reader->list.n_dimensions == 2)
        cw_note_not_revolved(reader->input->notes, scanner->place);
    if (type == CYCLIC || type == PERIODIC || type == INTERFACE)
        cw_note(reader->input->notes, scanner->place,
                _("'%s' has the type %s, but is read as an ordinary patch, joined to no other"),
                name, type == INTERFACE ? "interface" : "periodic");
}

typedef struct {
    gboolean has_sides; /* or else nodes */
    int size;
    int n_values; /* after each side or node */
} BoundaryHeading;

static BoundaryHeading read_boundary_heading(CwGambitReader *reader, const char *name)
{
    CwScanner *scanner = &reader->scanner;
    BoundaryHeading heading = {0};
    /* The meshes of some DG codes give a cylinder's radius in place of the 1. */
    heading.has_sides = cw_scanner_number(scanner, _("0 for nodes or 1 for faces")) != 0;
    heading.size = cw_scanner_count(scanner, _("the size of the boundary"));
    if (cw_scanner_more_on_line(scanner))
        heading.n_values = cw_scanner_count(scanner, _("the number of values"));
    if (heading.n_values > 0)
        cw_note(reader->input->notes, scanner->place, _("the values given on '%s' are not read"),
                name);
    note_boundary_type(reader, name);
    cw_scanner_line(scanner);
    /* A side takes three numbers and a node one, so their count cannot mislead. */
    heading.has_sides =
        heading.has_sides || count_words(*scanner) == heading.size * (3 + (gint64)heading.n_values);
    return heading;
}

void cw_gambit_read_boundary(CwGambitReader *reader)
{
    CwScanner *scanner = &reader->scanner;
    if (count_words(*scanner) == 0) /* a mesh without boundaries may still have the title */
        return;
    g_autofree char *name = read_boundary_name(scanner);
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(int));
    const int patch = cw_builder_patch(reader->list.builder, name, "patch");
    const BoundaryHeading heading = read_boundary_heading(reader, name);
    for (int i = 0; i < heading.size && cw_scanner_ok(scanner); i++) {
        if (heading.has_sides) {
            read_boundary_side(reader, patch);
        } else {
            const int node = cw_element_list_read_node(&reader->list, scanner);
            g_array_append_val(nodes, node);
        }
        skip_numbers(scanner, heading.n_values);
    }
    if (cw_gambit_section_goes_on(scanner))
        cw_scanner_expect(scanner, "ENDOFSECTION");
    if (!heading.has_sides && cw_scanner_ok(scanner))
        cw_element_list_mark_nodes(&reader->list, patch, nodes);
    reader->n_boundaries--;
}
