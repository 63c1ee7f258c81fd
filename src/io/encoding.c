#include "io/encoding.h"

#include "io/input.h"

#include <string.h>

enum { LONGEST_MARK = 4 };

/* Whether this is text in which each line ends as on Windows. */
static gboolean has_only_crlf(GBytes *text)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    for (gsize i = 0; i < size; i++)
        if (data[i] == '\0' || (data[i] == '\n' && (i == 0 || data[i - 1] != '\r')))
            return FALSE;
    return size > 0 && memchr(data, '\n', size) != NULL;
}

static GString *end_lines(GBytes *text, gboolean with_crlf)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    GString *ended = g_string_sized_new(size);
    for (gsize i = 0; i < size; i++) {
        if (with_crlf && data[i] == '\n' && (i == 0 || data[i - 1] != '\r'))
            g_string_append_c(ended, '\r');
        g_string_append_c(ended, data[i]);
    }
    return ended;
}

/* The first bytes of the file's text, unpacked if need be. */
static void read_head(GBytes *stored, gboolean is_packed, char head[LONGEST_MARK])
{
    g_autoptr(GInputStream) stream =
        is_packed ? cw_open_packed(stored) : g_memory_input_stream_new_from_bytes(stored);
    gsize size = 0;
    memset(head, ' ', LONGEST_MARK);
    g_input_stream_read_all(stream, head, LONGEST_MARK, &size, NULL, NULL);
}

static void encode(GString *text, const char head[LONGEST_MARK])
{
    const gboolean is_little = memcmp(head, "\xff\xfe", 2) == 0;
    const gboolean is_big = memcmp(head, "\xfe\xff", 2) == 0;
    const char *encoding = is_little || (head[1] == 0 && head[3] == 0) ? "UTF-16LE"
                           : is_big || (head[0] == 0 && head[2] == 0)  ? "UTF-16BE"
                                                                       : NULL;
    gsize size = 0;
    g_autofree char *converted = encoding != NULL ? g_convert(text->str, (gssize)text->len,
                                                              encoding, "UTF-8", NULL, &size, NULL)
                                                  : NULL;
    if (converted != NULL) {
        g_string_truncate(text, 0);
        g_string_append_len(text, head, is_little || is_big ? 2 : 0);
        g_string_append_len(text, converted, (gssize)size);
    } else if (memcmp(head, "\xef\xbb\xbf", 3) == 0) {
        g_string_prepend_len(text, head, 3);
    }
}

static GBytes *pack(const GString *text)
{
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
    g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(gzip));
    g_output_stream_write_all(stream, text->str, text->len, NULL, NULL, NULL);
    g_output_stream_close(stream, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}

GBytes *cw_encode_like(GBytes *text, GBytes *stored, GBytes *old_text)
{
    if (g_bytes_equal(text, old_text))
        return g_bytes_ref(stored);
    const gboolean is_packed =
        g_bytes_get_size(stored) >= 2 && memcmp(g_bytes_get_data(stored, NULL), "\x1f\x8b", 2) == 0;
    char head[LONGEST_MARK];
    read_head(stored, is_packed, head);
    g_autoptr(GString) encoded = end_lines(text, has_only_crlf(old_text));
    encode(encoded, head);
    return is_packed ? pack(encoded) : g_string_free_to_bytes(g_steal_pointer(&encoded));
}
