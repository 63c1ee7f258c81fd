#include "io/output.h"

#include "base/number.h"
#include "base/parallel.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 16, ITEMS_IN_PIECE = 1 << 14, N_PIECES = 16, ITEMS_FOR_THREADS = 200000 };

struct CwOutput {
    char *path;  /* NULL for a piece of a list, which stays in memory */
    char *draft; /* written first, then renamed to @path */
    int descriptor;
    int failure; /* the first errno */
    char *buffer;
    char *at, *end; /* of its free part */
};

gboolean cw_output_fail(const char *path, int code, GError **error)
{
    cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){path, 0},
                 _("cannot write here: %s; check the folder's permissions and the free space"),
                 g_strerror(code));
    return FALSE;
}

static void resize_buffer(CwOutput *output, gsize size)
{
    const gssize used = output->buffer != NULL ? output->at - output->buffer : 0;
    output->buffer = g_realloc(output->buffer, size);
    output->at = output->buffer + used;
    output->end = output->buffer + size;
}

CwOutput *cw_output_new(const char *path)
{
    CwOutput *output = g_new0(CwOutput, 1);
    g_autofree char *folder = g_path_get_dirname(path);
    output->path = g_strdup(path);
    output->draft = g_build_filename(folder, ".cellwise-XXXXXX", NULL);
    resize_buffer(output, BUFFER_SIZE);
    output->descriptor = g_mkdir_with_parents(folder, 0777) == 0
                             ? g_mkstemp_full(output->draft, O_WRONLY | O_CLOEXEC, 0666)
                             : -1;
    if (output->descriptor < 0)
        output->failure = errno;
    return output;
}

/* Empties the buffer of @source into the file of @output. */
static void flush(CwOutput *output, CwOutput *source)
{
    for (const char *next = source->buffer; output->failure == 0 && next < source->at;) {
        const gssize written = write(output->descriptor, next, (gsize)(source->at - next));
        if (written >= 0)
            next += written;
        else if (errno != EINTR)
            output->failure = errno;
    }
    source->at = source->buffer;
}

static void make_room(CwOutput *output, gsize size)
{
    if (output->path != NULL)
        flush(output, output);
    if (size > (gsize)(output->end - output->at))
        resize_buffer(output, 2 * (gsize)(output->at - output->buffer) + size);
}

/* Where up to @size bytes may be written. */
static inline char *room_for(CwOutput *output, gsize size)
{
    if (G_UNLIKELY(size > (gsize)(output->end - output->at)))
        make_room(output, size);
    return output->at;
}

gboolean cw_output_finish(CwOutput *output, GError **error)
{
    flush(output, output);
    if (output->descriptor >= 0) {
        if (close(output->descriptor) != 0 && output->failure == 0)
            output->failure = errno;
        if (output->failure == 0 && g_rename(output->draft, output->path) != 0)
            output->failure = errno;
        if (output->failure != 0)
            g_unlink(output->draft);
    }
    const gboolean done =
        output->failure == 0 || cw_output_fail(output->path, output->failure, error);
    g_free(output->buffer);
    g_free(output->path);
    g_free(output->draft);
    g_free(output);
    return done;
}

gboolean cw_output_abandon(CwOutput *output)
{
    output->failure = ECANCELED;
    return cw_output_finish(output, NULL);
}

void cw_output_bytes(CwOutput *output, const char *data, gsize size)
{
    if (size > 0)
        memcpy(room_for(output, size), data, size);
    output->at += size;
}

void cw_output_text(CwOutput *output, const char *text)
{
    cw_output_bytes(output, text, strlen(text));
}

void cw_output_char(CwOutput *output, char character)
{
    char *at = room_for(output, 1);
    *at = character;
    output->at = at + 1;
}

void cw_output_int(CwOutput *output, gint64 value)
{
    output->at = cw_print_int(room_for(output, sizeof(CwDigits)), value);
}

void cw_output_number(CwOutput *output, double value, int precision)
{
    char *at = room_for(output, sizeof(CwDigits));
    output->at =
        precision == CW_EXACT ? cw_print_exact(at, value) : cw_print_number(at, value, precision);
}

/* A part of a long list. Threads print its pieces into memory, and then they are written in order.
 */
typedef struct {
    CwPutFunc put;
    gconstpointer data;
    gint64 first, n; /* the batch's first item, and the length of the whole list */
    CwOutput *pieces;
} Batch;

static void print_pieces(gconstpointer data, int first, int end)
{
    const Batch *batch = data;
    for (int i = first; i < end; i++) {
        CwOutput piece = batch->pieces[i]; /* a copy, so that threads share no cache line */
        const gint64 start = batch->first + (gint64)i * ITEMS_IN_PIECE;
        for (gint64 item = start; item < MIN(start + ITEMS_IN_PIECE, batch->n); item++)
            batch->put(&piece, batch->data, (int)item);
        batch->pieces[i] = piece;
    }
}

static void put_in_pieces(CwOutput *output, int n, CwPutFunc put, gconstpointer data)
{
    CwOutput pieces[N_PIECES] = {0};
    for (int i = 0; i < N_PIECES; i++)
        resize_buffer(&pieces[i], BUFFER_SIZE);
    flush(output, output);
    for (gint64 first = 0; first < n; first += (gint64)N_PIECES * ITEMS_IN_PIECE) {
        cw_parallel_for(N_PIECES, 1, print_pieces, &(Batch){put, data, first, n, pieces});
        for (int i = 0; i < N_PIECES; i++)
            flush(output, &pieces[i]);
    }
    for (int i = 0; i < N_PIECES; i++)
        g_free(pieces[i].buffer);
}

void cw_output_each(CwOutput *output, int n, CwPutFunc put, gconstpointer data)
{
    if (n >= ITEMS_FOR_THREADS && output->path != NULL) {
        put_in_pieces(output, n, put, data);
        return;
    }
    for (int item = 0; item < n; item++)
        put(output, data, item);
}

void cw_output_numbers(CwOutput *output, const char *separator, const double *values, int n)
{
    for (int i = 0; i < n; i++) {
        cw_output_text(output, separator);
        cw_output_number(output, values[i], CW_EXACT);
    }
}

void cw_output_vec(CwOutput *output, const char *separator, CwVec vector)
{
    cw_output_numbers(output, separator, (const double[]){vector.x, vector.y, vector.z}, 3);
}

char *cw_make_printable(const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);
    for (char *at = valid; *at != '\0'; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return valid;
}

void cw_output_xml_text(CwOutput *output, const char *text)
{
    g_autofree char *printable = cw_make_printable(text);
    g_autofree char *escaped = g_markup_escape_text(printable, -1);
    cw_output_text(output, escaped);
}

void cw_output_printf(CwOutput *output, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    cw_output_text(output, text);
}

gboolean cw_remove_tree(const char *path, GError **error)
{
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    const char *name = NULL;
    while (folder != NULL && (name = g_dir_read_name(folder)) != NULL) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        if (!cw_remove_tree(child, error))
            return FALSE;
    }
    return g_remove(path) == 0 || errno == ENOENT || cw_output_fail(path, errno, error);
}
