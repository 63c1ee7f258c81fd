#include "mesh/renumber.h"

int cw_mesh_bandwidth(const CwMesh *mesh)
{
    int bandwidth = 0;
    for (int face = 0; face < mesh->n_internal; face++)
        bandwidth = MAX(bandwidth, ABS(mesh->neighbour[face] - mesh->owner[face]));
    return bandwidth;
}

typedef struct {
    const CwMesh *mesh;
    int *degree; /* how many neighbours each cell has */
    int *visit;  /* the last sweep that reached each cell */
    int n_sweeps;
} Graph;

/* Lists the cells that are connected to @start, breadth first. Each cell's new neighbours join in
 * the order of their degree. Returns how many there are. */
static int sweep(Graph *graph, int start, int *queue)
{
    const CwMesh *mesh = graph->mesh;
    int end = 1;
    queue[0] = start;
    graph->visit[start] = ++graph->n_sweeps;
    for (int next = 0; next < end; next++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, queue[next]);
        const int first_new = end;
        for (int i = 0; i < faces.n && faces.at[i] < mesh->n_internal; i++) {
            const int other = cw_mesh_other_cell(mesh, faces.at[i], queue[next]);
            if (graph->visit[other] == graph->n_sweeps)
                continue;
            graph->visit[other] = graph->n_sweeps;
            int at = end++;
            for (; at > first_new && graph->degree[queue[at - 1]] > graph->degree[other]; at--)
                queue[at] = queue[at - 1];
            queue[at] = other;
        }
    }
    return end;
}

int *cw_mesh_renumbering(const CwMesh *mesh)
{
    g_autofree int *degree = cw_new(int, mesh->n_cells);
    g_autofree int *visit = cw_new(int, mesh->n_cells);
    g_autofree int *queue = cw_new(int, mesh->n_cells);
    Graph graph = {mesh, degree, visit, 0};
    for (int face = 0; face < mesh->n_internal; face++) {
        degree[mesh->owner[face]]++;
        degree[mesh->neighbour[face]]++;
    }

    int *new_cell = cw_new(int, mesh->n_cells);
    int number = mesh->n_cells;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        if (visit[cell] != 0)
            continue;
        /* The band is narrowest from a peripheral cell, which is where a sweep or two end up. */
        int n = sweep(&graph, cell, queue);
        for (int again = 0; again < 2; again++)
            n = sweep(&graph, queue[n - 1], queue);
        for (int i = 0; i < n; i++)
            new_cell[queue[i]] = --number;
    }
    return new_cell;
}
