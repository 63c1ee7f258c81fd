#include "case/lesson/lesson.h"

#include "base/number.h"
#include "case/examples.h"
#include "io/foam/dictionary/cursor.h"
#include "io/foam/dictionary/usage.h"

static void clear_lesson(CwLesson *lesson)
{
    g_free(lesson->title);
    g_free(lesson->summary);
    g_ptr_array_unref(lesson->slides);
    g_ptr_array_unref(lesson->faults);
    g_clear_pointer(&lesson->file, cw_dict_unref);
}

CW_DEFINE_SHARED(CwLesson, cw_lesson, clear_lesson)

const CwSlide *cw_lesson_get_slide(const CwLesson *lesson, int index)
{
    return (guint)index < lesson->slides->len ? lesson->slides->pdata[index] : NULL;
}

/* The dictionary reader would follow includes and macros, and merge two slides of one name. */
static gboolean check_is_plain(GBytes *text, const char *label, GError **error)
{
    CwLexer lexer = cw_lexer_start(text, label);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int depth = 0;
    CwToken token;
    while (cw_lexer_next(&lexer, &token, error)) {
        if (token.kind == CW_TOKEN_END)
            return TRUE;
        g_autofree char *word = cw_token_text(&token);
        if (token.kind == CW_TOKEN_CODE ||
            (token.kind == CW_TOKEN_WORD && strpbrk(word, "#$") != NULL))
            return cw_fail(error, token.place,
                           _("a lesson has no macros or directives; put text in quotes"));
        if (token.kind == CW_TOKEN_MARK)
            depth += (*word == '{') - (*word == '}');
        else if (depth == 0 && cw_lexer_peek(&lexer) == '{' &&
                 !g_hash_table_add(names, g_strdup(word)))
            return cw_fail(error, token.place,
                           _("there is a slide called %s already; give this one another name"),
                           word);
    }
    return FALSE;
}

static CwDict *read_file(const CwFiles *files, GError **error)
{
    g_autofree char *label = cw_files_label(files, CW_LESSON_DICT);
    g_autoptr(GBytes) text = cw_files_read(files, CW_LESSON_DICT, error);
    return text != NULL && check_is_plain(text, label, error)
               ? cw_dict_read(files, CW_LESSON_DICT, NULL, error)
               : NULL;
}

typedef struct {
    CwLesson *lesson;
    const char *shipped; /* the text of the example's file; or NULL */
    GError *error;       /* of the entry in hand */
} Reader;

/* A faulty entry is named and left out, and the rest is read. */
static void note_fault(Reader *reader)
{
    if (reader->error != NULL)
        cw_note(reader->lesson->faults, CW_NOWHERE, "%s", reader->error->message);
    g_clear_error(&reader->error);
}

static char *unescape(const char *text)
{
    GString *plain = g_string_new(text);
    g_string_replace(plain, "\\\\", "\\", 0);
    g_string_replace(plain, "\r", "", 0);
    return g_string_free(plain, FALSE);
}

/* Each string of the entry is a line. NULL if there is no such entry. */
static char *read_text(Reader *reader, const CwNode *dict, const char *key)
{
    CwCursor cursor;
    if (cw_node_find(dict, key) == NULL || !cw_node_open(dict, key, &cursor, &reader->error)) {
        note_fault(reader);
        return NULL;
    }
    GString *text = g_string_new(NULL);
    for (; cw_cursor_is_at(&cursor, CW_NODE_STRING); cursor.index++) {
        g_autofree char *line = unescape(cw_cursor_peek(&cursor)->text);
        g_autofree char *quoted = cw_quote(line);
        const gboolean is_shipped =
            *line != '\0' && reader->shipped != NULL && strstr(reader->shipped, quoted) != NULL;
        g_string_append_printf(text, "%s%s", cursor.index > 0 ? "\n" : "",
                               is_shipped ? _(line) : line);
    }
    if (cursor.index == 0)
        cw_cursor_expected(&cursor, _("text in quotes"), &reader->error);
    else
        cw_cursor_end(&cursor, &reader->error);
    note_fault(reader);
    return g_string_free(text, FALSE);
}

static char *read_word(CwCursor *cursor, GError **error)
{
    if (cw_cursor_is_at(cursor, CW_NODE_NUMBER))
        return g_strdup(cw_node_item(cursor->node, cursor->index++)->text);
    const char *word = cw_cursor_word(cursor, error);
    return word != NULL ? unescape(word) : NULL;
}

static char *read_count(CwCursor *cursor, GError **error)
{
    int count = 0;
    return cw_cursor_count(cursor, &count, error) ? g_strdup_printf("%d", count) : NULL;
}

static char *read_number(CwCursor *cursor, GError **error)
{
    double number = 0;
    return cw_cursor_number(cursor, CW_RANGE_ANY, &number, error)
               ? g_strdup(cw_digits_exact(number).text)
               : NULL;
}

static char *read_numbers(CwCursor *cursor, GError **error)
{
    CwCursor list;
    if (!cw_cursor_list(cursor, &list, error))
        return NULL;
    g_autoptr(GString) all = g_string_new(NULL);
    while (cw_cursor_peek(&list) != NULL) {
        g_autofree char *number = read_number(&list, error);
        if (number == NULL)
            return NULL;
        g_string_append_printf(all, "%s%s", all->len > 0 ? " " : "", number);
    }
    return g_strdup(all->str);
}

static char *read_selection(CwCursor *cursor, GError **error)
{
    static const char *const kinds[] = {"patch", "cell", "face", "point"};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (!cw_cursor_accept(cursor, kinds[i]))
            continue;
        g_autofree char *which = i == 0 ? read_word(cursor, error) : read_count(cursor, error);
        return which != NULL ? g_strjoin(" ", kinds[i], which, NULL) : NULL;
    }
    cw_cursor_expected(cursor, "cell, face, point, patch", error);
    return NULL;
}

static char *read_view_value(const CwNode *dict, const CwViewKey *key, GError **error)
{
    static char *(*const readers[])(CwCursor *, GError **) = {[CW_VIEW_WORD] = read_word,
                                                              [CW_VIEW_COUNT] = read_count,
                                                              [CW_VIEW_NUMBER] = read_number,
                                                              [CW_VIEW_NUMBERS] = read_numbers,
                                                              [CW_VIEW_SELECTION] = read_selection};
    gboolean is_on = FALSE;
    CwCursor cursor;
    if (key->kind == CW_VIEW_SWITCH)
        return cw_node_optional_switch(dict, key->key, &is_on, error)
                   ? g_strdup(is_on ? "on" : "off")
                   : NULL;
    if (!cw_node_open(dict, key->key, &cursor, error))
        return NULL;
    g_autofree char *value = readers[key->kind](&cursor, error);
    return value != NULL && cw_cursor_end(&cursor, error) ? g_steal_pointer(&value) : NULL;
}

static gboolean read_settings(const CwNode *dict, GArray *settings, GError **error)
{
    CwCursor entry;
    CwCursor list;
    if (!cw_node_open(dict, "settings", &entry, error) || !cw_cursor_list(&entry, &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL) {
        CwCursor pair;
        g_autofree char *id = cw_cursor_list(&list, &pair, error) ? read_word(&pair, error) : NULL;
        g_autofree char *text = id != NULL ? read_word(&pair, error) : NULL;
        if (text == NULL || !cw_cursor_end(&pair, error))
            return FALSE;
        cw_slide_entries_add(settings, id, text);
    }
    return cw_cursor_end(&entry, error);
}

static CwSlide *read_slide(Reader *reader, const CwNode *dict)
{
    CwSlide *slide = cw_slide_new();
    slide->name = g_strdup(dict->key);
    slide->text = read_text(reader, dict, "text");
    for (const CwViewKey *key = cw_view_keys; key->key != NULL; key++) {
        g_autofree char *value = cw_node_find(dict, key->key) != NULL
                                     ? read_view_value(dict, key, &reader->error)
                                     : NULL;
        if (value != NULL)
            cw_slide_entries_add(slide->view, key->key, value);
        note_fault(reader);
    }
    if (cw_node_find(dict, "settings") != NULL)
        read_settings(dict, slide->settings, &reader->error);
    note_fault(reader);
    if (cw_node_find(dict, "ask") != NULL)
        slide->ask =
            read_view_value(dict, &(CwViewKey){"ask", CW_VIEW_WORD, FALSE, NULL}, &reader->error);
    note_fault(reader);
    cw_node_optional_number(dict, "tolerance", CW_RANGE_POSITIVE, &slide->tolerance,
                            &reader->error);
    note_fault(reader);
    return slide;
}

static void read_entries(Reader *reader)
{
    CwLesson *lesson = reader->lesson;
    const CwNode *root = lesson->file->root;
    cw_dict_watch(lesson->file);
    lesson->title = read_text(reader, root, "title");
    lesson->summary = read_text(reader, root, "summary");
    cw_node_optional_count(root, "pictureStep", &lesson->picture_step, &reader->error);
    note_fault(reader);
    cw_node_optional_switch(root, "celsius", &lesson->is_in_celsius, &reader->error);
    note_fault(reader);
    for (int i = 0; i < cw_node_count(root); i++) {
        const CwNode *entry = cw_node_item(root, i);
        if (entry->kind != CW_NODE_DICT || g_str_equal(entry->key, "FoamFile"))
            continue;
        cw_node_record_lookup(root, entry->key, entry);
        g_ptr_array_add(lesson->slides, read_slide(reader, entry));
    }
    g_autoptr(GArray) unused = cw_dict_list_unused(lesson->file);
    for (guint i = 0; i < unused->len; i++)
        if (!cw_unused_note_if_misspelt(&g_array_index(unused, CwUnused, i), lesson->faults))
            cw_unused_note(&g_array_index(unused, CwUnused, i), lesson->faults);
    cw_dict_unwatch(lesson->file);
}

CwLesson *cw_lesson_read(const CwFiles *files, const CwFiles *shipped)
{
    CwLesson *lesson = g_atomic_rc_box_new0(CwLesson);
    lesson->slides = g_ptr_array_new_with_free_func((GDestroyNotify)cw_slide_unref);
    lesson->faults = cw_notes_new();
    if (files == NULL)
        return lesson;
    g_autoptr(GBytes) original =
        shipped != NULL ? cw_files_read(shipped, CW_LESSON_DICT, NULL) : NULL;
    Reader reader = {lesson, original != NULL ? g_bytes_get_data(original, NULL) : NULL, NULL};
    lesson->file = read_file(files, &reader.error);
    note_fault(&reader);
    if (lesson->file != NULL)
        read_entries(&reader);
    return lesson;
}

CwLesson *cw_lesson_of(const CwCase *document)
{
    const CwExample *example = cw_example_of(document);
    g_autoptr(CwFiles) shipped = example != NULL ? cw_example_get_files(example) : NULL;
    return cw_lesson_read(cw_files_has(document->files, CW_LESSON_DICT) ? document->files : shipped,
                          shipped);
}
