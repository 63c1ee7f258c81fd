/* Writes slides into a lesson's file. */
#include "case/lesson/lesson.h"

#include "io/foam/dictionary/edit.h"

static const char HEADER[] = "FoamFile\n{\n    version     2.0;\n    format      ascii;\n"
                             "    class       dictionary;\n    object      lessonDict;\n}\n";

/* The file on its way through an edit. After an error nothing more is done to it. */
typedef struct {
    CwFiles *files;
    GError *error;
} Draft;

static void take(Draft *draft, CwFiles *files)
{
    if (files == NULL)
        return;
    cw_files_unref(draft->files);
    draft->files = files;
}

static void put_text(Draft *draft, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(g_strdup(text), strlen(text));
    take(draft, cw_files_with(draft->files, CW_LESSON_DICT, bytes));
}

/* An entry at the top if @key is NULL. A NULL @value removes it. */
static void set(Draft *draft, const char *name, const char *key, const char *value)
{
    if (draft->error == NULL)
        take(draft, cw_dict_edit(draft->files, CW_LESSON_DICT,
                                 (const char *const[]){name, key, NULL}, value, &draft->error));
}

static char *quote(const char *text)
{
    g_autoptr(GString) escaped = g_string_new(text);
    g_string_replace(escaped, "\\", "\\\\", 0);
    return cw_quote(escaped->str);
}

static char *spell_word(const char *text)
{
    return g_regex_match_simple("^[A-Za-z][-\\w]*\\z", text, G_REGEX_RAW, 0) ? g_strdup(text)
                                                                             : quote(text);
}

static char *spell_lines(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (int i = 0; lines[i] != NULL; i++) {
        g_autofree char *line = lines[i];
        lines[i] = quote(line);
    }
    return lines[0] != NULL ? g_strjoinv("\n        ", lines) : quote("");
}

static char *spell_view_value(CwViewKind kind, const char *value)
{
    if (kind == CW_VIEW_SELECTION && g_str_has_prefix(value, "patch ")) {
        g_autofree char *name = spell_word(value + strlen("patch "));
        return g_strconcat("patch ", name, NULL);
    }
    return kind == CW_VIEW_WORD      ? spell_word(value)
           : kind == CW_VIEW_NUMBERS ? g_strdup_printf("(%s)", value)
                                     : g_strdup(value);
}

static char *spell_settings(const GArray *settings)
{
    GString *list = g_string_new("(");
    for (guint i = 0; i < settings->len; i++) {
        g_autofree char *id = quote(g_array_index(settings, CwSlideEntry, i).key);
        g_autofree char *text = quote(g_array_index(settings, CwSlideEntry, i).value);
        g_string_append_printf(list, "\n        (%s %s)", id, text);
    }
    g_string_append(list, "\n    )");
    return g_string_free(list, FALSE);
}

/* Text that has not been changed is not written, since it may be a translation. */
static void write_text(Draft *draft, const char *name, const CwSlide *slide, const CwSlide *old)
{
    g_autofree char *text = spell_lines(slide->text != NULL ? slide->text : "");
    g_autofree char *ask = slide->ask != NULL ? quote(slide->ask) : NULL;
    if (old == NULL || g_strcmp0(old->text, slide->text) != 0)
        set(draft, name, "text", text);
    if (g_strcmp0(old != NULL ? old->ask : NULL, slide->ask) == 0)
        return;
    set(draft, name, "ask", ask);
    set(draft, name, "tolerance", NULL);
}

static void write_view(Draft *draft, const char *name, const CwSlide *slide)
{
    for (const CwViewKey *key = cw_view_keys; key->key != NULL; key++) {
        const char *value = cw_slide_get(slide, key->key);
        g_autofree char *text = value != NULL && g_strcmp0(value, key->usual) != 0
                                    ? spell_view_value(key->kind, value)
                                    : NULL;
        set(draft, name, key->key, text);
    }
    g_autofree char *settings = slide->settings->len > 0 ? spell_settings(slide->settings) : NULL;
    set(draft, name, "settings", settings);
}

/* Each of the two slides takes the other's place, with the comments that are in it. */
static void swap(Draft *draft, const char *earlier, const char *later)
{
    g_autoptr(CwDict) file = draft->error == NULL
                                 ? cw_dict_read(draft->files, CW_LESSON_DICT, NULL, &draft->error)
                                 : NULL;
    if (file == NULL)
        return;
    const CwSpan a = cw_node_find_exact(file->root, earlier)->span;
    const CwSpan b = cw_node_find_exact(file->root, later)->span;
    const char *old = g_bytes_get_data(file->text, NULL);
    g_autoptr(GString) text = g_string_new_len(old, (gssize)a.key);
    g_string_append_len(text, old + b.key, (gssize)(b.end - b.key));
    g_string_append_len(text, old + a.end, (gssize)(b.key - a.end));
    g_string_append_len(text, old + a.key, (gssize)(a.end - a.key));
    g_string_append(text, old + b.end);
    put_text(draft, text->str);
}

static void add(Draft *draft, const CwLesson *lesson, const CwSlideEdit *edit)
{
    const CwNode *root = lesson->file != NULL ? lesson->file->root : NULL;
    char name[32];
    guint number = lesson->slides->len;
    do
        g_snprintf(name, sizeof name, "slide%u", ++number);
    while (cw_node_find_exact(root, name) != NULL);
    if (lesson->slides->len == 0 && edit->is_in_celsius)
        set(draft, "celsius", NULL, "on");
    g_autoptr(GBytes) before = cw_files_read(draft->files, CW_LESSON_DICT, NULL);
    g_autofree char *text = g_strdup_printf("%s\n%s\n{\n    text            \"\";\n}\n",
                                            (const char *)g_bytes_get_data(before, NULL), name);
    put_text(draft, text);
    write_text(draft, name, edit->slide, NULL);
    write_view(draft, name, edit->slide);
    for (int i = (int)lesson->slides->len - 1; i > edit->index; i--)
        swap(draft, cw_lesson_get_slide(lesson, i)->name, name);
}

static void change(Draft *draft, const CwLesson *lesson, const CwSlideEdit *edit)
{
    const CwSlide *slide = cw_lesson_get_slide(lesson, edit->index);
    const CwSlide *before = cw_lesson_get_slide(lesson, edit->index - 1);
    const CwSlide *after = cw_lesson_get_slide(lesson, edit->index + 1);
    if (edit->change == CW_SLIDE_ADD)
        add(draft, lesson, edit);
    else if (slide != NULL && edit->change == CW_SLIDE_SET_TEXT)
        write_text(draft, slide->name, edit->slide, slide);
    else if (slide != NULL && edit->change == CW_SLIDE_SET_VIEW)
        write_view(draft, slide->name, edit->slide);
    else if (slide != NULL && edit->change == CW_SLIDE_REMOVE)
        set(draft, slide->name, NULL, NULL);
    else if (slide != NULL && before != NULL && edit->change == CW_SLIDE_MOVE_EARLIER)
        swap(draft, before->name, slide->name);
    else if (slide != NULL && after != NULL && edit->change == CW_SLIDE_MOVE_LATER)
        swap(draft, slide->name, after->name);
    else
        cw_set_error(&draft->error, CW_ERROR_INPUT, CW_NOWHERE, _("There is no such slide."));
}

GBytes *cw_lesson_edit(const CwLesson *lesson, const CwSlideEdit *edit, GError **error)
{
    if (cw_lesson_is_unreadable(lesson))
        return cw_fail_null(error, CW_NOWHERE, _("Mend the lesson's file first: %s"),
                            (const char *)lesson->faults->pdata[0]);
    Draft draft = {cw_files_new(NULL), NULL};
    const gboolean has_text = lesson->file != NULL && g_bytes_get_size(lesson->file->text) > 0;
    put_text(&draft, has_text ? g_bytes_get_data(lesson->file->text, NULL) : HEADER);
    change(&draft, lesson, edit);
    g_autoptr(CwFiles) files = draft.files;
    if (draft.error == NULL)
        return cw_files_read(files, CW_LESSON_DICT, error);
    g_propagate_error(error, draft.error);
    return NULL;
}
