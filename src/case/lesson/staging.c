#include "case/lesson/staging.h"

#include "case/measure/marks.h"
#include "case/settings/settings.h"

static void clear_staging(CwStaging *self)
{
    g_clear_pointer(&self->own, cw_case_unref);
    g_clear_pointer(&self->shown, cw_case_unref);
    g_clear_pointer(&self->base, cw_case_unref);
    cw_lesson_unref(self->lesson);
    g_ptr_array_unref(self->misfits);
    g_array_unref(self->settings);
}

CW_DEFINE_SHARED(CwStaging, cw_staging, clear_staging)

static CwStaging *begin(const CwCase *own, const CwCase *shown, const CwCase *base, int slide)
{
    CwStaging *self = g_atomic_rc_box_new0(CwStaging);
    self->own = cw_case_ref(own);
    self->shown = cw_case_ref(shown);
    self->base = cw_case_ref(base);
    self->lesson = cw_lesson_of(own);
    self->slide = cw_lesson_get_slide(self->lesson, slide) != NULL ? slide : -1;
    self->misfits = cw_notes_new();
    self->settings = cw_slide_entries_new();
    return self;
}

const CwSlide *cw_staging_get_slide(const CwStaging *self)
{
    return cw_lesson_get_slide(self->lesson, self->slide);
}

CwStaging *cw_staging_new(const CwCase *own, int index, GCancellable *cancellable)
{
    CwStaging *self = begin(own, own, own, index);
    const CwSlide *slide = cw_staging_get_slide(self);
    for (guint i = 0; slide != NULL && i < slide->settings->len; i++) {
        const CwSlideEntry *setting = &g_array_index(slide->settings, CwSlideEntry, i);
        g_autoptr(GError) error = NULL;
        CwCase *next = cw_case_set(self->shown, setting->key, setting->value, cancellable, &error);
        if (next == NULL) {
            g_autofree char *message = cw_case_shorten(own, error->message);
            cw_note(self->misfits, CW_NOWHERE, "%s", message);
            continue;
        }
        cw_case_unref(self->shown);
        self->shown = next;
        cw_slide_entries_add(self->settings, setting->key, setting->value);
    }
    return self;
}

/* A new value replaces the one just before it, but a button counts each time that it is pressed. */
static void add_setting(GArray *settings, const CwCase *document, const char *id, const char *text)
{
    g_autoptr(GPtrArray) all = cw_case_list_settings(document);
    const CwSetting *setting = cw_settings_find(all, id);
    if (settings->len > 0 && setting != NULL && setting->kind != CW_SETTING_ACTION &&
        g_str_equal(g_array_index(settings, CwSlideEntry, settings->len - 1).key, id))
        g_array_remove_index(settings, settings->len - 1);
    cw_slide_entries_add(settings, id, text);
}

CwStaging *cw_staging_follow_edit(const CwStaging *self, const CwCase *edited, const char *id,
                                  const char *text, GCancellable *cancellable)
{
    if (id == NULL || self->lesson->slides->len == 0)
        return begin(edited, edited, edited, self->slide);
    g_autoptr(CwCase) own =
        self->own != self->shown ? cw_case_set(self->own, id, text, cancellable, NULL) : NULL;
    /* Points and lines are for all slides. */
    g_autoptr(CwCase) marked =
        cw_id_is_of_mark(id) ? cw_case_set(self->base, id, text, cancellable, NULL) : NULL;
    CwStaging *next = begin(own != NULL ? own : edited, edited,
                            marked != NULL ? marked : self->base, self->slide);
    cw_notes_extend(next->misfits, self->misfits);
    cw_slide_entries_extend(next->settings, self->settings);
    if (marked == NULL)
        add_setting(next->settings, self->shown, id, text);
    return next;
}

static CwCase *with_lesson(const CwCase *document, GBytes *text, GError **error)
{
    g_autoptr(CwFiles) files = cw_files_with(document->files, CW_LESSON_DICT, text);
    return cw_case_read(files, document->title, &document->meshed, NULL, error);
}

static int index_after(const CwSlideEdit *edit)
{
    if (edit->change == CW_SLIDE_REMOVE)
        return -1;
    return edit->index + (edit->change == CW_SLIDE_ADD || edit->change == CW_SLIDE_MOVE_LATER) -
           (edit->change == CW_SLIDE_MOVE_EARLIER);
}

static GBytes *write_lesson(const CwStaging *self, CwSlideEdit edit, GError **error)
{
    CwSlide slide = edit.slide != NULL ? *edit.slide : (CwSlide){0};
    slide.settings = self->settings;
    edit.slide = &slide;
    return cw_lesson_edit(self->lesson, &edit, error);
}

CwStaging *cw_staging_edit_lesson(const CwStaging *self, const CwSlideEdit *edit, GError **error)
{
    const gboolean takes_edits = edit->change == CW_SLIDE_ADD || edit->change == CW_SLIDE_SET_VIEW;
    const CwCase *old_own = takes_edits ? self->base : self->own;
    g_autoptr(GBytes) text = write_lesson(self, *edit, error);
    g_autoptr(CwCase) own = text != NULL ? with_lesson(old_own, text, error) : NULL;
    if (own == NULL)
        return NULL;
    g_autoptr(CwCase) shown =
        self->shown == old_own ? cw_case_ref(own) : with_lesson(self->shown, text, error);
    if (shown == NULL)
        return NULL;
    g_autoptr(CwCase) base =
        self->base == old_own ? cw_case_ref(own) : with_lesson(self->base, text, error);
    if (base == NULL)
        return NULL;
    CwStaging *next = begin(own, shown, base, index_after(edit));
    cw_slide_entries_extend(next->settings, self->settings);
    if (!takes_edits)
        cw_notes_extend(next->misfits, self->misfits);
    return next;
}
