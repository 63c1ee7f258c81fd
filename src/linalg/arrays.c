#include "linalg/arrays.h"

#include <sys/mman.h>

enum { LARGE_PAGE = 2 << 20 };

void *cw_ask_for_large_pages(void *memory, gsize size)
{
#ifdef MADV_HUGEPAGE
    const gsize skipped = -(guintptr)memory % LARGE_PAGE;
    if (size >= skipped + LARGE_PAGE)
        madvise((char *)memory + skipped, (size - skipped) / LARGE_PAGE * LARGE_PAGE,
                MADV_HUGEPAGE);
#endif
    return memory;
}
