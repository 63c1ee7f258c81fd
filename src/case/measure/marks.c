#include "case/measure/marks.h"

#include "case/lesson/lesson.h"
#include "case/measure/spot.h"
#include "case/settings/form.h"
#include "case/settings/typed.h"

static const char *const keys[] = {[CW_MARK_POINT] = "points", [CW_MARK_LINE] = "lines"};

static gboolean is_fit_name(const char *name)
{
    return g_utf8_validate(name, -1, NULL) &&
           g_regex_match_simple("^[\\pL_][\\pL\\pN_-]*$", name, 0, 0);
}

static gboolean fail_for_name(CwPlace place, GError **error)
{
    return cw_fail(error, place,
                   _("A name starts with a letter, and goes on with letters, digits, - or _."));
}

static gboolean read_marks(const CwCase *self, CwMarkKind kind, GArray *marks, GError **error)
{
    const CwNode *all = NULL;
    if (!cw_node_optional_dict(self->extras, keys[kind], &all, error))
        return FALSE;
    for (int i = 0; i < cw_node_count(all); i++) {
        CwMark mark = {.name = cw_node_item(all, i)->key};
        if (!is_fit_name(mark.name))
            return fail_for_name(cw_node_item(all, i)->place, error);
        const CwNode *ends =
            kind == CW_MARK_LINE ? cw_node_require_dict(all, mark.name, error) : NULL;
        if (kind == CW_MARK_POINT
                ? !cw_node_vector(all, mark.name, &mark.at, error)
                : ends == NULL || !cw_node_vector(ends, "from", &mark.at, error) ||
                      !cw_node_vector(ends, "to", &mark.to, error))
            return FALSE;
        g_array_append_val(marks, mark);
    }
    return TRUE;
}

gboolean cw_case_check_marks(const CwCase *self, GError **error)
{
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(CwMark));
    return read_marks(self, CW_MARK_POINT, marks, error) &&
           read_marks(self, CW_MARK_LINE, marks, error);
}

GArray *cw_case_list_marks(const CwCase *self, CwMarkKind kind)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(CwMark));
    read_marks(self, kind, marks, NULL);
    return marks;
}

int cw_marks_find(const GArray *marks, const char *name)
{
    int i = (int)marks->len - 1;
    while (i >= 0 && g_strcmp0(g_array_index(marks, CwMark, i).name, name) != 0)
        i--;
    return i;
}

gboolean cw_place_parse(const CwMesh *mesh, const char *text, CwVec *place, GError **error)
{
    *place = cw_vec_mix(mesh->low, mesh->high, 0.5);
    /* A rod needs only one number, so there a lone comma is a decimal one. */
    g_autofree char *typed = g_strdup(text);
    if (mesh->n_dimensions == 1 && g_regex_match_simple("^[^,.]*\\d,\\d[^,.]*$", text, 0, 0))
        g_strdelimit(typed, ",", '.');
    return cw_typed_point(mesh, typed, place, error);
}

static char *list_lengths(const CwMesh *mesh, CwVec place, const char *between, int digits)
{
    GString *text = g_string_new(NULL);
    for (int axis = 0; axis < 3; axis++)
        if (!cw_axis_is_idle(mesh, axis))
            g_string_append_printf(text, "%s%s", text->len > 0 ? between : "",
                                   cw_digits(cw_vec_component(place, axis) + 0.0, digits).text);
    return g_string_free(text, FALSE);
}

char *cw_place_to_text(const CwMesh *mesh, CwVec place)
{
    return list_lengths(mesh, place, " ", 12);
}

char *cw_place_describe(const CwMesh *mesh, CwVec place)
{
    g_autofree char *lengths = list_lengths(mesh, place, ", ", 6);
    return g_strdup_printf(mesh->n_dimensions > 1 ? "(%s) m" : "%s m", lengths);
}

gboolean cw_id_is_of_mark(const char *id)
{
    return g_str_has_prefix(id, "point/") || g_str_has_prefix(id, "line/");
}

static char *spell_vector(CwVec v)
{
    return g_strdup_printf("(%s %s %s)", cw_digits_exact(v.x).text, cw_digits_exact(v.y).text,
                           cw_digits_exact(v.z).text);
}

static gboolean write_mark(CwDraft *draft, CwMarkKind kind, const CwMark *mark, GError **error)
{
    g_autofree char *at = spell_vector(mark->at);
    g_autofree char *to = spell_vector(mark->to);
    g_autofree char *ends = g_strdup_printf("{ from %s; to %s; }", at, to);
    return cw_draft_set_extra(draft, CW_PATH(keys[kind], mark->name),
                              kind == CW_MARK_POINT ? at : ends, error);
}

/* Points are called A, B, C ..., and lines L1, L2 ... */
static char *find_free_name(const GArray *marks, CwMarkKind kind)
{
    for (int i = 0;; i++) {
        g_autofree char *name = kind == CW_MARK_POINT && i < 26
                                    ? g_strdup_printf("%c", 'A' + i)
                                    : g_strdup_printf("%c%d", "PL"[kind], i + 1);
        if (cw_marks_find(marks, name) < 0)
            return g_steal_pointer(&name);
    }
}

static gboolean parse_mark(const CwMesh *mesh, CwMarkKind kind, const char *text, CwMark *mark,
                           GError **error)
{
    CwSpot spot;
    if (kind == CW_MARK_POINT)
        return cw_place_parse(mesh, text, &mark->at, error) &&
               cw_spot_find(mesh, mark->at, &spot, error);
    g_auto(GStrv) ends = g_strsplit(text, "|", -1);
    if (g_strv_length(ends) != 2)
        return cw_fail(error, CW_NOWHERE, _("A line needs two ends, such as 0 0.1 | 0.5 0.1."));
    return cw_place_parse(mesh, ends[0], &mark->at, error) &&
           cw_place_parse(mesh, ends[1], &mark->to, error) &&
           (cw_vec_distance(cw_point_flatten(mesh, mark->at), cw_point_flatten(mesh, mark->to)) >
                0 ||
            cw_fail(error, CW_NOWHERE, _("The two ends of a line must differ.")));
}

/* Those after it are written again too, so that all keep their order. */
static gboolean rename_mark(CwDraft *draft, CwMarkKind kind, const GArray *marks, int index,
                            const char *text, GError **error)
{
    g_autofree char *name = g_strdelimit(g_strdup(text), " ", '_');
    if (!is_fit_name(name))
        return fail_for_name(CW_NOWHERE, error);
    if (cw_marks_find(marks, name) == index)
        return TRUE;
    if (cw_marks_find(marks, name) >= 0)
        return cw_fail(error, CW_NOWHERE, _("The name '%s' is taken."), name);
    for (int i = index; i < (int)marks->len; i++) {
        CwMark mark = g_array_index(marks, CwMark, i);
        if (!cw_draft_set_extra(draft, CW_PATH(keys[kind], mark.name), NULL, error))
            return FALSE;
        mark.name = i == index ? name : mark.name;
        if (!write_mark(draft, kind, &mark, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean edit(CwDraft *draft, const char *id, const char *text, GError **error)
{
    const CwMarkKind kind = g_str_has_prefix(id, "line/") ? CW_MARK_LINE : CW_MARK_POINT;
    g_auto(GStrv) parts = g_strsplit(id, "/", 3);
    g_autoptr(GArray) marks = cw_case_list_marks(draft->document, kind);
    const int index = cw_marks_find(marks, parts[1]);
    if (parts[2] != NULL && (index < 0 || !g_str_equal(parts[2], "name")))
        return cw_fail(error, CW_NOWHERE, _("The case has no setting '%s'."), id);
    if (parts[2] != NULL)
        return rename_mark(draft, kind, marks, index, text, error);
    if (*text == '\0' && index >= 0)
        return cw_draft_set_extra(draft, CW_PATH(keys[kind], marks->len > 1 ? parts[1] : NULL),
                                  NULL, error);
    g_autofree char *name = *parts[1] != '\0' ? g_strdup(parts[1]) : find_free_name(marks, kind);
    CwMark mark = {.name = name};
    if (!is_fit_name(name))
        return fail_for_name(CW_NOWHERE, error);
    if (!parse_mark(draft->document->mesh, kind, text, &mark, error))
        return FALSE;
    const CwMark *old = index >= 0 ? &g_array_index(marks, CwMark, index) : NULL;
    const gboolean stays =
        old != NULL && cw_vec_distance(old->at, mark.at) + cw_vec_distance(old->to, mark.to) == 0;
    return stays || write_mark(draft, kind, &mark, error);
}

CwCase *cw_case_set_mark(const CwCase *self, const char *id, const char *text,
                         GCancellable *cancellable, GError **error)
{
    g_autofree char *typed = g_strstrip(g_strdup(text));
    g_auto(CwDraft) draft = cw_draft_begin(self);
    if (!edit(&draft, id, typed, error))
        return NULL;
    return draft.files == self->files ? cw_case_ref(self)
                                      : cw_draft_finish(&draft, cancellable, error);
}

/* Whether each entry of @a that can bear on T is the same in @b. Either may be NULL. */
static gboolean entries_recur(const CwNode *a, const CwNode *b)
{
    static const char *const idle[] = {"FoamFile", "points", "lines", NULL};
    for (int i = 0; i < cw_node_count(a); i++) {
        const CwNode *entry = cw_node_item(a, i);
        const CwNode *other = cw_node_find_exact(b, entry->key);
        const gboolean comes_with_file = b == NULL && g_str_equal(entry->key, "formatVersion");
        if (!g_strv_contains(idle, entry->key) && !comes_with_file &&
            (other == NULL || !cw_node_equal(entry, other)))
            return FALSE;
    }
    return TRUE;
}

/* Whether each other file that @a has edited is the same in @b. */
static gboolean files_recur(const CwFiles *a, const CwFiles *b)
{
    g_auto(GStrv) names = cw_files_list_changes(a);
    for (int i = 0; names[i] != NULL; i++) {
        if (g_str_equal(names[i], CW_EXTRAS_DICT) || g_str_equal(names[i], CW_LESSON_DICT))
            continue;
        g_autoptr(GBytes) own = cw_files_read(a, names[i], NULL);
        g_autoptr(GBytes) other = cw_files_read(b, names[i], NULL);
        if (own != other && (own == NULL || other == NULL || !g_bytes_equal(own, other)))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_cases_differ_only_in_marks(const CwCase *a, const CwCase *b)
{
    return a->mesh == b->mesh && entries_recur(a->extras, b->extras) &&
           entries_recur(b->extras, a->extras) && files_recur(a->files, b->files) &&
           files_recur(b->files, a->files);
}
