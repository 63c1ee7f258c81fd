/* Only points on the sides of blocks can coincide, and their indices say which, so no search is
 * needed.  */
#include "io/blockmesh/steps.h"

void cw_links_apply(int *links, CwMesh *mesh)
{
    int count = 0;
    for (int point = 0; point < mesh->n_points; point++) {
        links[point] = links[point] == point ? count++ : links[links[point]];
        /* Where two disagree the later one wins, as in blockMesh. */
        mesh->points[links[point]] = mesh->points[point];
    }
    mesh->n_points = count;
}

/* How far apart rounding can leave two of the block's points that should be one, in metres. */
static double find_noise(const CwLayout *layout, const CwBlock *block)
{
    double extent = 0;
    for (int i = 0; i < CW_HEX_CORNERS; i++)
        extent = MAX(extent, cw_vec_length(cw_layout_scale(layout, block->corners[i])));
    return 4e-15 * extent;
}

static void collapse_side(const CwSide *side, const CwVec *points, double noise, int *links)
{
    const int n_points = cw_side_count(side, CW_GRID_POINTS);
    for (int i = 0; i < n_points; i++) {
        int at[3] = {0};
        cw_side_locate(side, CW_GRID_POINTS, i, at);
        const int point = cw_block_point(side->block, at);
        for (int which = 0; which < 2; which++) {
            const int axis = cw_side_axis(side, which);
            if (at[axis] == 0)
                continue;
            at[axis]--;
            const int before = cw_block_point(side->block, at);
            at[axis]++;
            if (cw_vec_distance(points[point], points[before]) <= noise)
                cw_links_unite(links, point, before);
        }
    }
}

static void join_side(const CwSide *side, const CwVec *points, int *links, CwNotes *notes)
{
    const int n_points = cw_side_count(side, CW_GRID_POINTS);
    double gap = 0;
    double size = 0;
    int first = 0;
    for (int i = 0; i < n_points; i++) {
        int at[3] = {0};
        cw_side_locate(side, CW_GRID_POINTS, i, at);
        const int ours = cw_block_point(side->block, at);
        const int theirs = cw_side_across(side, CW_GRID_POINTS, at);
        first = i == 0 ? ours : first;
        gap = MAX(gap, cw_vec_distance(points[ours], points[theirs]));
        size = MAX(size, cw_vec_distance(points[ours], points[first]));
        cw_links_unite(links, ours, theirs);
    }
    if (gap > 1e-3 * size)
        cw_note(notes, side->block->place,
                _("blocks %s and %s are graded differently where they meet; the later one's "
                  "points are used"),
                side->twin->block->title, side->block->title);
}

int *cw_layout_merge_points(const CwLayout *layout, CwMesh *mesh, CwNotes *notes)
{
    int *links = cw_links_new(mesh->n_points);
    for (guint b = 0; b < layout->blocks->len; b++) {
        const CwBlock *block = layout->blocks->pdata[b];
        const double noise = find_noise(layout, block);
        for (int index = 0; index < CW_HEX_SIDES; index++) {
            const CwSide *side = &block->sides[index];
            collapse_side(side, mesh->points, noise, links);
            if (side->twin != NULL && side->twin->block->first_cell < block->first_cell)
                join_side(side, mesh->points, links, notes);
        }
    }
    cw_links_apply(links, mesh);
    return links;
}
