#include "fvm/textbook-row.h"

#include "fvm/held-cells.h"

#include <string.h>

/* Shares that cancel leave rounding, where the book has a zero. */
static double unless_rounding(double value, double size)
{
    return fabs(value) <= 1e-13 * size ? 0 : value;
}

/* A wide stencil may reach a cell that is a neighbour already, or the next but one in a line. */
static CwLink *find_or_add(CwTextbookRow *row, const CwSystem *system, int cell)
{
    CwLink added = {cell, -1, CW_NO_DIRECTION, 0};
    for (CwLink *known = row->neighbours; known < row->neighbours + row->n_neighbours; known++) {
        if (known->cell == cell)
            return known;
        if (known->face >= 0 && known->direction != CW_NO_DIRECTION &&
            cw_compass_neighbour(system->mesh, known->cell, known->direction) == cell)
            added.direction = known->direction;
    }
    row->neighbours[row->n_neighbours] = added;
    return &row->neighbours[row->n_neighbours++];
}

static CwTextbookRow *list_neighbours(const CwSystem *system, int cell)
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    const int *start = system->equation->addressing->row_start;
    const int most = faces.n + start[cell + 1] - start[cell];
    const gboolean has_compass =
        system->equation->polynomial == NULL && cw_cell_has_compass(mesh, cell);
    CwTextbookRow *row = g_malloc0(sizeof(CwTextbookRow) + (gsize)most * sizeof(CwLink));
    row->cell = cell;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const int other = cw_mesh_other_cell(mesh, face, cell);
        if (other >= 0)
            row->neighbours[row->n_neighbours++] =
                (CwLink){other, face,
                         has_compass ? cw_face_direction(mesh, face, cell) : CW_NO_DIRECTION, 0};
    }
    return row;
}

/* If u were the same everywhere, a face would pass F u. Whatever it passes beyond that is owed to a
 * wall, and goes to Sp. */
CwFaceSource cw_face_source(const CwSystem *system, int cell, int face, double zero)
{
    CwStencilShare rest;
    const CwShare flux = cw_implicit_on_face(system, CW_ALL_TERMS, face, &rest);
    const double inwards = -cw_mesh_face_sign(system->mesh, face, cell);
    double excess = flux.own + flux.other - cw_capacity_flow(system, face);
    double size = fabs(flux.own) + fabs(flux.other);
    for (int i = 0; i < rest.n; i++) {
        excess += rest.coefficients[i];
        size += fabs(rest.coefficients[i]);
    }
    excess = unless_rounding(excess, size);
    return (CwFaceSource){unless_rounding(inwards * (flux.constant + zero * excess),
                                          size * fabs(system->latest->values[cell])),
                          unless_rounding(inwards * excess, size)};
}

static void add_face(CwTextbookRow *row, const CwSystem *system, int face, double zero)
{
    const double sign = cw_mesh_face_sign(system->mesh, face, row->cell);
    const CwFaceSource source = cw_face_source(system, row->cell, face, zero);
    CwStencilShare rest;
    const CwShare flux = cw_implicit_on_face(system, CW_ALL_TERMS, face, &rest);
    for (int i = 0; i < row->n_neighbours; i++)
        if (row->neighbours[i].face == face)
            row->neighbours[i].a -= sign > 0 ? flux.other : -flux.own;
    for (int i = 0; i < rest.n; i++)
        find_or_add(row, system, rest.cells[i])->a -= sign * rest.coefficients[i];
    row->Su += source.Su;
    row->Sp += source.Sp;
    row->net_flow += sign * cw_capacity_flow(system, face);
}

static void add_volume(CwTextbookRow *row, const CwSystem *system, double zero)
{
    const int cell = row->cell;
    CwShare source = cw_implicit_in_cell(system, CW_TERM_SOURCE, cell);
    CwShare storage = cw_implicit_in_cell(system, CW_TERM_DDT, cell);
    /* Relaxation is always implicit, and under an explicit scheme only storage is so too. */
    CwShare *host = system->equation->time_scheme->is_explicit ? &storage : &source;
    *host = cw_share_add(*host, cw_implicit_in_cell(system, CW_TERM_RELAXATION, cell));
    row->aP0 = storage.own;
    row->Sp -= source.own;
    row->Su -= cw_share_value(source, zero, 0) +
               unless_rounding(cw_share_value(storage, system->past->now->values[cell], 0),
                               fabs(storage.constant));
    row->net_flow += cw_implicit_in_cell(system, CW_TERM_DIV, cell).own;
}

CwTextbookRow *cw_textbook_row_new(const CwSystem *system, int cell, double zero)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    CwTextbookRow *row = list_neighbours(system, cell);
    row->aP = cw_matrix_diagonal(system->matrix, cell);
    if (cw_is_held(system->equation, cell)) {
        row->Sp = -row->aP;
        row->Su = row->aP * (system->held[cell] - zero);
        return row;
    }
    for (int i = 0; i < faces.n; i++)
        if (!cw_mesh_face_is_empty(system->mesh, faces.at[i]))
            add_face(row, system, faces.at[i], zero);
    add_volume(row, system, zero);
    double size = fabs(row->Sp);
    for (int i = 0; i < row->n_neighbours; i++)
        size += fabs(row->neighbours[i].a);
    /* A cell between two periodic patches is its own neighbour, and aP has that share already. */
    for (CwLink *link = row->neighbours; link < row->neighbours + row->n_neighbours; link++)
        link->a = link->cell == cell ? 0 : unless_rounding(link->a, size);
    row->net_flow = unless_rounding(row->net_flow, size);
    row->Su = unless_rounding(row->Su - zero * row->net_flow, zero * fabs(row->Sp));
    return row;
}

CwSubscript cw_link_subscript(const CwLink *neighbour)
{
    CwSubscript subscript = {{0}};
    if (neighbour->direction == CW_NO_DIRECTION)
        g_snprintf(subscript.text, sizeof subscript.text, "%d", neighbour->cell);
    else
        memset(subscript.text, cw_direction_letter(neighbour->direction),
               neighbour->face >= 0 ? 1 : 2);
    return subscript;
}

static gboolean names_a_neighbour(const char *subscript)
{
    const size_t length = strlen(subscript);
    return length > 0 && (strspn(subscript, "0123456789") == length ||
                          (strchr("WESNBT", subscript[0]) != NULL && length <= 2 &&
                           subscript[length - 1] == subscript[0]));
}

double cw_textbook_row_get(const CwTextbookRow *row, const char *name)
{
    const struct {
        const char *name;
        double value;
    } own[] = {{"aP", row->aP},
               {"aP0", row->aP0},
               {"Su", row->Su},
               {"Sp", row->Sp},
               {"dF", row->net_flow}};
    for (gsize i = 0; i < G_N_ELEMENTS(own); i++)
        if (g_str_equal(name, own[i].name))
            return own[i].value;
    if (name[0] != 'a' || !names_a_neighbour(name + 1))
        return NAN;
    double sum = 0;
    for (int i = 0; i < row->n_neighbours; i++) {
        const CwLink *neighbour = &row->neighbours[i];
        const CwSubscript subscript = cw_link_subscript(neighbour);
        if (g_ascii_isdigit(name[1]) ? neighbour->cell == g_ascii_strtoll(name + 1, NULL, 10)
                                     : g_str_equal(subscript.text, name + 1))
            sum += neighbour->a;
    }
    return sum;
}
