#include "base/memory.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The first touch of each page of memory costs a call into the kernel. For a large array these
 * calls take longer than filling it, unless its pages are of 2 MB instead of 4 kB. */
static void *prefer_huge_pages(void *memory, gsize size)
{
#ifdef MADV_HUGEPAGE
    enum { LARGE = 2 << 20 };
    if (size >= LARGE) {
        const gsize into_page = (guintptr)memory % (gsize)sysconf(_SC_PAGESIZE);
        madvise((void *)((guintptr)memory - into_page), size + into_page, MADV_HUGEPAGE);
    }
#endif
    return memory;
}

void *cw_allocate(gsize count, gsize item_size)
{
    return prefer_huge_pages(g_malloc0_n(count, item_size), count * item_size);
}

void *cw_duplicate(const void *items, gsize size)
{
    if (items == NULL || size == 0)
        return NULL;
    return memcpy(prefer_huge_pages(g_malloc(size), size), items, size);
}

void cw_array_reserve(GArray *array, gsize count)
{
    const guint length = array->len;
    g_array_set_size(array, (guint)MIN(length + count, G_MAXINT));
    prefer_huge_pages(array->data, (gsize)array->len * g_array_get_element_size(array));
    g_array_set_size(array, length);
}
