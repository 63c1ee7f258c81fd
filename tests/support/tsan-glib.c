/* GLib's locks and queues are not built with ThreadSanitizer, which therefore cannot see that they
 * order anything. These stand-ins tell it, and are linked in only when it is used. */
#include <dlfcn.h>
#include <glib.h>
#include <sanitizer/tsan_interface.h>

#define REAL(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

void(g_mutex_lock)(GMutex *mutex)
{
    REAL(g_mutex_lock)(mutex);
    __tsan_acquire(mutex);
}

void(g_mutex_unlock)(GMutex *mutex)
{
    __tsan_release(mutex);
    REAL(g_mutex_unlock)(mutex);
}

gboolean(g_once_init_enter)(volatile void *location)
{
    const gboolean is_first = REAL(g_once_init_enter)(location);
    __tsan_acquire((void *)location);
    return is_first;
}

void(g_once_init_leave)(volatile void *location, gsize result)
{
    __tsan_release((void *)location);
    REAL(g_once_init_leave)(location, result);
}

void g_async_queue_push(GAsyncQueue *queue, gpointer data)
{
    __tsan_release(data);
    REAL(g_async_queue_push)(queue, data);
}

static gpointer received(gpointer data)
{
    if (data != NULL)
        __tsan_acquire(data);
    return data;
}

gpointer g_async_queue_pop(GAsyncQueue *queue)
{
    return received(REAL(g_async_queue_pop)(queue));
}

gpointer g_async_queue_try_pop(GAsyncQueue *queue)
{
    return received(REAL(g_async_queue_try_pop)(queue));
}

gpointer g_async_queue_timeout_pop(GAsyncQueue *queue, guint64 timeout)
{
    return received(REAL(g_async_queue_timeout_pop)(queue, timeout));
}

static _Thread_local GDestroyNotify clear_in_hand;

static void clear_last(gpointer box)
{
    __tsan_acquire(box);
    if (clear_in_hand != NULL)
        clear_in_hand(box);
}

void g_atomic_rc_box_release_full(gpointer mem_block, GDestroyNotify clear_func)
{
    __tsan_release(mem_block);
    clear_in_hand = clear_func;
    REAL(g_atomic_rc_box_release_full)(mem_block, clear_last);
}
