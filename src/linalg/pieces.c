#include "linalg/pieces.h"

enum { N_PIECES = 8 };

static int piece_start(int n, int piece)
{
    return (int)((long long)n * piece / N_PIECES);
}

/* Written into the task itself, this crashes clang 14 in the fuzzer's build. */
static void do_piece(int n, int piece, CwPieceWork work, const void *data, CwSums *sums)
{
    *sums = work(data, piece_start(n, piece), piece_start(n, piece + 1));
}

CwSums cw_in_pieces(int n, CwPieceWork work, const void *data)
{
    if (n < CW_ROWS_FOR_THREADS)
        return work(data, 0, n);
    CwSums sums[N_PIECES];
    for (int piece = 0; piece < N_PIECES; piece++) {
#pragma omp task shared(sums)
        do_piece(n, piece, work, data, &sums[piece]);
    }
#pragma omp taskwait
    CwSums total = {0, 0};
    for (int piece = 0; piece < N_PIECES; piece++) {
        total.first += sums[piece].first;
        total.second += sums[piece].second;
    }
    return total;
}
