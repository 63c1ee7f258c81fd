#include "io/output.h"

#include "base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 16 };

struct CwOutput {
    char *path;
    char *draft; /* written first, then renamed to @path */
    int descriptor;
    int failure; /* the first errno */
    GString *buffer;
};

gboolean cw_output_fail(const char *path, int code, GError **error)
{
    cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){path, 0},
                 _("cannot write here: %s; check the folder's permissions and the free space"),
                 g_strerror(code));
    return FALSE;
}

CwOutput *cw_output_new(const char *path)
{
    CwOutput *output = g_new0(CwOutput, 1);
    g_autofree char *folder = g_path_get_dirname(path);
    output->path = g_strdup(path);
    output->draft = g_build_filename(folder, ".cellwise-XXXXXX", NULL);
    output->buffer = g_string_sized_new(BUFFER_SIZE);
    output->descriptor = g_mkdir_with_parents(folder, 0777) == 0
                             ? g_mkstemp_full(output->draft, O_WRONLY | O_CLOEXEC, 0666)
                             : -1;
    if (output->descriptor < 0)
        output->failure = errno;
    return output;
}

static void flush(CwOutput *output)
{
    for (gsize done = 0; output->failure == 0 && done < output->buffer->len;) {
        const gssize written =
            write(output->descriptor, output->buffer->str + done, output->buffer->len - done);
        if (written >= 0)
            done += (gsize)written;
        else if (errno != EINTR)
            output->failure = errno;
    }
    g_string_truncate(output->buffer, 0);
}

gboolean cw_output_finish(CwOutput *output, GError **error)
{
    flush(output);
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
    g_string_free(output->buffer, TRUE);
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
    g_string_append_len(output->buffer, data, (gssize)size);
    if (output->buffer->len >= BUFFER_SIZE)
        flush(output);
}

void cw_output_text(CwOutput *output, const char *text)
{
    cw_output_bytes(output, text, strlen(text));
}

void cw_output_int(CwOutput *output, gint64 value)
{
    char digits[24];
    gsize at = sizeof digits;
    guint64 size = value < 0 ? -(guint64)value : (guint64)value;
    do {
        digits[--at] = (char)('0' + size % 10);
        size /= 10;
    } while (size > 0);
    if (value < 0)
        digits[--at] = '-';
    cw_output_bytes(output, digits + at, sizeof digits - at);
}

void cw_output_number(CwOutput *output, double value, int precision)
{
    const CwDigits digits =
        precision == CW_EXACT ? cw_digits_exact(value) : cw_digits(value, precision);
    cw_output_text(output, digits.text);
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
