#include "linalg/pieces.h"

enum { N_PIECES = 8 };

static int piece_start(int n, int piece)
{
    return (int)((long long)n * piece / N_PIECES);
}

CwSums cw_in_pieces(int n, CwPieceWork work, const void *data)
{
    if (n < CW_ROWS_FOR_THREADS)
        return work(data, 0, n);
    CwSums sums[N_PIECES];
    for (int piece = 0; piece < N_PIECES; piece++) {
#pragma omp task shared(sums)
        sums[piece] = work(data, piece_start(n, piece), piece_start(n, piece + 1));
    }
#pragma omp taskwait
    CwSums total = {0, 0};
    for (int piece = 0; piece < N_PIECES; piece++) {
        total.first += sums[piece].first;
        total.second += sums[piece].second;
    }
    return total;
}
