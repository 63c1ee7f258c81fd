/* Contact resistances between regions. */
#include "case/settings/form.h"

/* Two regions that touch, as a choice that owns its words. */
typedef struct {
    CwChoice choice;
    char words[];
} Pair;

static Pair *new_pair(const char *first, const char *second)
{
    g_autofree char *name = g_strdup_printf("%s %s", first, second);
    g_autofree char *title =
        g_strdup_printf("%s | %s", g_str_equal(first, CW_THE_REST) ? _("the rest") : first,
                        g_str_equal(second, CW_THE_REST) ? _("the rest") : second);
    const gsize sizes[] = {strlen(name) + 1, strlen(title) + 1};
    Pair *pair = g_malloc0(sizeof(Pair) + sizes[0] + sizes[1]);
    pair->choice.name = memcpy(pair->words, name, sizes[0]);
    pair->choice.title = memcpy(pair->words + sizes[0], title, sizes[1]);
    pair->choice.explanation = N_("T jumps by the resistance times the heat flux.");
    return pair;
}

/* Counts the regions from 1, with 0 for the rest. */
static const char *name_of(const CwCase *document, guint owner)
{
    return owner > 0 ? g_array_index(document->regions, CwRegion, owner - 1).name : CW_THE_REST;
}

/* An array of Pair. */
static GPtrArray *list_touching(const CwCase *document)
{
    const CwMesh *mesh = document->mesh;
    const guint n = document->regions->len + 1;
    g_autofree guint *owner = cw_new(guint, mesh->n_cells);
    g_autofree guint8 *touch = cw_new(guint8, n * n);
    for (guint i = 1; i < n; i++)
        for (int cell = 0; cell < mesh->n_cells; cell++)
            owner[cell] =
                g_array_index(document->regions, CwRegion, i - 1).covers[cell] ? i : owner[cell];
    for (int face = 0; face < mesh->n_internal; face++) {
        const guint a = owner[mesh->owner[face]];
        const guint b = owner[mesh->neighbour[face]];
        touch[MAX(a, b) * n + MIN(a, b)] = TRUE;
    }
    GPtrArray *pairs = g_ptr_array_new_with_free_func(g_free);
    for (guint later = 1; later < n; later++)
        for (guint earlier = later; earlier-- > 0;)
            if (touch[later * n + earlier])
                g_ptr_array_add(pairs,
                                earlier > 0
                                    ? new_pair(name_of(document, earlier), name_of(document, later))
                                    : new_pair(name_of(document, later), CW_THE_REST));
    return pairs;
}

static const CwNode *list_contacts(const CwCase *document)
{
    return cw_node_find(document->extras, "contacts");
}

static const char *side_name(const CwNode *contact, int side)
{
    return cw_node_item(cw_node_last(cw_node_find(contact, "between")), side)->text;
}

static gboolean lies_between(const CwNode *contact, const Pair *pair)
{
    g_auto(GStrv) names = g_strsplit(pair->choice.name, " ", 2);
    return g_strv_contains((const char *const *)names, side_name(contact, 0)) &&
           g_strv_contains((const char *const *)names, side_name(contact, 1));
}

static gboolean has_contact(const CwCase *document, const Pair *pair)
{
    for (int i = 0; i < cw_node_count(list_contacts(document)); i++)
        if (lies_between(cw_node_item(list_contacts(document), i), pair))
            return TRUE;
    return FALSE;
}

static gboolean add_contact(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                            const char *value G_GNUC_UNUSED, GError **error)
{
    const CwCase *document = draft->document;
    g_autoptr(GPtrArray) pairs = list_touching(document);
    char name[32] = "contact1";
    for (int number = 2; cw_node_find(list_contacts(document), name) != NULL; number++)
        g_snprintf(name, sizeof name, "contact%d", number);
    for (guint i = 0; i < pairs->len; i++) {
        const Pair *pair = pairs->pdata[i];
        g_autofree char *text =
            g_strdup_printf("{ between (%s); resistance 1e-4; }", pair->choice.name);
        if (!has_contact(document, pair))
            return cw_draft_set_extra(draft, CW_PATH("contacts", name), text, error);
    }
    return cw_fail(error, CW_NOWHERE, _("Wherever two regions touch, there is a contact already."));
}

static gboolean remove_contact(const CwSetting *setting, CwDraft *draft,
                               const char *value G_GNUC_UNUSED, GError **error)
{
    return cw_setting_write(setting, draft, NULL, error);
}

static void add_between(CwForm *form, const CwNode *contact)
{
    Pair *own = new_pair(side_name(contact, 0), side_name(contact, 1));
    CwSetting *setting = cw_form_add_choice(form, "between", _("Between"), NULL, &own->choice);
    g_ptr_array_unref(setting->options);
    setting->options = list_touching(form->document);
    for (guint i = setting->options->len; i-- > 0;)
        if (has_contact(form->document, setting->options->pdata[i]))
            g_ptr_array_remove_index(setting->options, i);
    g_ptr_array_insert(setting->options, 0, own);
    cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("contacts", contact->key, "between"));
    setting->before = g_strdup("(");
    setting->after = g_strdup(")");
}

void cw_form_add_contacts(CwForm *form)
{
    const CwCase *document = form->document;
    for (int i = 0; i < cw_node_count(list_contacts(document)); i++) {
        const CwNode *contact = cw_node_item(list_contacts(document), i);
        g_autofree char *id = g_strconcat("contact/", contact->key, NULL);
        g_autofree Pair *pair = new_pair(side_name(contact, 0), side_name(contact, 1));
        cw_form_begin_group(form, id, _("Contact"), pair->choice.title);
        add_between(form, contact);
        cw_form_add_extra(form, "resistance", _("Resistance"), "m² K/W",
                          CW_PATH("contacts", contact->key, "resistance"))
            ->range = CW_RANGE_NOT_NEGATIVE;
        CwSetting *removal =
            cw_form_add(form, CW_SETTING_ACTION, "remove", _("Remove the Contact"), "");
        cw_setting_bind(removal, CW_EXTRAS_DICT, CW_PATH("contacts", contact->key));
        removal->apply = remove_contact;
        form->group = NULL;
    }
    if (document->regions->len > 0 && document->heat->is_in_watts)
        cw_form_add(form, CW_SETTING_ACTION, "contacts/add", _("Add a Contact Resistance"), "")
            ->apply = add_contact;
}

gboolean cw_draft_rename_in_contacts(CwDraft *draft, const char *region, const char *name,
                                     GError **error)
{
    const CwNode *contacts = list_contacts(draft->document);
    for (int i = 0; i < cw_node_count(contacts); i++)
        for (int side = 0; side < 2; side++) {
            const CwNode *contact = cw_node_item(contacts, i);
            g_autofree char *pair =
                name != NULL ? g_strdup_printf("(%s %s)", name, side_name(contact, 1 - side))
                             : NULL;
            if (g_str_equal(side_name(contact, side), region) &&
                !cw_draft_set_extra(
                    draft, CW_PATH("contacts", contact->key, name != NULL ? "between" : NULL), pair,
                    error))
                return FALSE;
        }
    return TRUE;
}
