#include "base/parallel.h"
#include <omp.h>
void cw_parallel_for(int n, int grain, CwLoop loop, gconstpointer data)
{
#pragma omp parallel for schedule(dynamic) if (n > grain)
    for (int first = 0; first < n; first += grain)
        loop(data, first, MIN(n, first + grain));
}
int cw_count_threads(void)
{
    return omp_get_max_threads();
}
