#include "io/input.h"

#include "base/limits.h"
#include "base/memory.h"

#include <string.h>

char *cw_file_label(GFile *file)
{
    if (!g_file_has_uri_scheme(file, "resource"))
        return g_file_get_parse_name(file);
    g_autofree char *uri = g_file_get_uri(file);
    const char *example = strstr(uri, "/cases/");
    return g_strdup(example != NULL ? example + 1 : uri);
}

GBytes *cw_bytes_take_text(char *text)
{
    return g_bytes_new_take(text, strlen(text));
}

static gboolean starts_with(GBytes *bytes, const char *mark)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    return size >= strlen(mark) && memcmp(data, mark, strlen(mark)) == 0;
}

static GBytes *refuse_to_unpack(GError **error)
{
    return cw_fail_null(error, CW_NOWHERE, _("it is cut short, or unpacks to more than 2 GB"));
}

static GBytes *read_stream(GInputStream *stream, gsize expected, gsize most, GError **error)
{
    enum { SPARE = 1 << 12 };
    gsize capacity = expected + SPARE;
    gsize size = 0;
    g_autofree char *data = cw_new(char, capacity);
    while (size <= most) {
        gsize got = 0;
        if (!g_input_stream_read_all(stream, data + size, capacity - size, &got, NULL, error))
            return NULL;
        size += got;
        if (size < capacity) {
            data[size] = '\0';
            return g_bytes_new_take(g_steal_pointer(&data), size);
        }
        capacity = MIN(2 * capacity, MAX(most + 1, capacity));
        data = g_realloc(data, capacity + 1);
    }
    return refuse_to_unpack(error);
}

GInputStream *cw_open_packed(GBytes *packed)
{
    g_autoptr(GInputStream) raw = g_memory_input_stream_new_from_bytes(packed);
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    return g_converter_input_stream_new(raw, G_CONVERTER(gzip));
}

static GBytes *unpack(GBytes *packed, GError **error)
{
    enum { BEST_RATIO = 1032 }; /* that gzip can reach */
    gsize size = 0;
    const char *data = g_bytes_get_data(packed, &size);
    /* A file that could pass the limit is held to the size that its last four bytes give. */
    guint32 most = CW_MAX_UNPACKED_BYTES;
    if (size > CW_MAX_UNPACKED_BYTES / BEST_RATIO) {
        memcpy(&most, data + size - sizeof most, sizeof most);
        most = GUINT32_FROM_LE(most);
    }
    if (most > CW_MAX_UNPACKED_BYTES)
        return refuse_to_unpack(error);
    g_autoptr(GInputStream) stream = cw_open_packed(packed);
    return read_stream(stream, size, most, error);
}

/* Without a mark, UTF-16 shows as a zero in every other byte of ASCII text. */
static const char *utf16_encoding(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (starts_with(bytes, "\xff\xfe") || starts_with(bytes, "\xfe\xff"))
        return "UTF-16";
    if (size >= 4 && data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0)
        return "UTF-16LE";
    if (size >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0)
        return "UTF-16BE";
    return NULL;
}

static GBytes *decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (starts_with(bytes, "\xef\xbb\xbf"))
        return g_bytes_new_from_bytes(bytes, 3, size - 3);
    const char *encoding = utf16_encoding(bytes);
    if (encoding == NULL)
        return g_bytes_ref(bytes);
    char *text = g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &size, error);
    return text != NULL ? g_bytes_new_take(text, size) : NULL;
}

static GBytes *read_regular_file(GFile *file, GError **error)
{
    g_autoptr(GFileInfo) info = g_file_query_info(file, "standard::type,standard::size",
                                                  G_FILE_QUERY_INFO_NONE, NULL, error);
    if (info == NULL)
        return NULL;
    /* A device or a pipe might never end. */
    if (g_file_info_get_file_type(info) != G_FILE_TYPE_REGULAR ||
        g_file_info_get_size(info) > CW_MAX_UNPACKED_BYTES)
        return cw_fail_null(error, CW_NOWHERE, _("it is not an ordinary file of at most 2 GB"));
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, error);
    return stream != NULL ? read_stream(G_INPUT_STREAM(stream), (gsize)g_file_info_get_size(info),
                                        CW_MAX_UNPACKED_BYTES, error)
                          : NULL;
}

GBytes *cw_read_file(GFile *file, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) bytes = read_regular_file(file, &cause);
    if (bytes != NULL && starts_with(bytes, "\x1f\x8b")) {
        g_autoptr(GBytes) packed = bytes;
        bytes = unpack(packed, &cause);
    }
    GBytes *text = bytes != NULL ? decode(bytes, &cause) : NULL;
    if (text != NULL)
        return text;
    g_autofree char *label = cw_file_label(file);
    if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        return cw_fail_null(error, (CwPlace){label, 0},
                            _("there is no such file; check its name and its folder"));
    return cw_fail_null(error, (CwPlace){label, 0}, _("cannot read the file: %s"), cause->message);
}

/* What comes before any error will do, as the stream may be a piece of a packed file. */
static GBytes *read_start(GInputStream *stream, gsize size)
{
    char *data = g_malloc0(size + 1);
    g_input_stream_read_all(stream, data, size, &size, NULL, NULL);
    return g_bytes_new_take(data, size);
}

GBytes *cw_read_head(GFile *file, gsize size)
{
    const gboolean is_regular =
        g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR;
    g_autoptr(GFileInputStream) stream = is_regular ? g_file_read(file, NULL, NULL) : NULL;
    if (stream == NULL)
        return NULL;
    g_autoptr(GBytes) start = read_start(G_INPUT_STREAM(stream), size);
    g_autoptr(GInputStream) packed = starts_with(start, "\x1f\x8b") ? cw_open_packed(start) : NULL;
    g_autoptr(GBytes) bytes = packed != NULL ? read_start(packed, size) : g_bytes_ref(start);
    GBytes *text = decode(bytes, NULL);
    if (text != NULL && g_bytes_get_size(text) == 0)
        g_clear_pointer(&text, g_bytes_unref);
    return text;
}

char *cw_text_to_utf8(const char *text, gsize length)
{
    if (g_utf8_validate_len(text, length, NULL))
        return g_strndup(text, length);
    char *converted = g_convert(text, (gssize)length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return converted != NULL ? converted : g_utf8_make_valid(text, (gssize)length);
}
