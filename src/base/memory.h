/* Shorthands for GLib's allocators. */
#pragma once

#include <glib.h>

/* @count zeroed items. Counts are ints here, as OpenFOAM's labels are. Never NULL. */
#define cw_new(type, count) ((type *)cw_allocate((gsize)(count) + 1, sizeof(type)))
void *cw_allocate(gsize count, gsize item_size) G_GNUC_MALLOC G_GNUC_ALLOC_SIZE2(1, 2)
    __attribute__((returns_nonnull));

#define cw_copy(type, items, count) ((type *)cw_duplicate(items, (gsize)(count) * sizeof(type)))
void *cw_duplicate(const void *items, gsize size);

/* Makes room for @count more items, so that appending them moves nothing. */
void cw_array_reserve(GArray *array, gsize count);

/* Defines prefix_ref() and prefix_unref() for a type made by g_atomic_rc_box_new0(). Such objects
 * do not change once they are shared, so any thread may hold one. @clear frees the members. */
// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in brackets
#define CW_DEFINE_SHARED(Type, prefix, clear)                                                      \
    static void prefix##_clear_box(gpointer box)                                                   \
    {                                                                                              \
        clear(box);                                                                                \
    }                                                                                              \
    Type *prefix##_ref(const Type *self)                                                           \
    {                                                                                              \
        return (Type *)(g_atomic_rc_box_acquire)((gpointer)self);                                  \
    }                                                                                              \
    void prefix##_unref(Type *self)                                                                \
    {                                                                                              \
        g_atomic_rc_box_release_full(self, prefix##_clear_box);                                    \
    }

#define CW_DECLARE_SHARED(Type, prefix)                                                            \
    Type *prefix##_ref(const Type *self);                                                          \
    void prefix##_unref(Type *self);                                                               \
    G_DEFINE_AUTOPTR_CLEANUP_FUNC(Type, prefix##_unref)
// NOLINTEND(bugprone-macro-parentheses)
