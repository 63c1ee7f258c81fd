/* The entry `contacts` of cellwiseDict: joint { between (bar1 bar2); resistance 8.8e-5; } */
#include "case/read/readers.h"

enum { THE_REST = -1 };

static gboolean find_region(const CwCase *self, const CwNode *word, int *index, GError **error)
{
    g_autofree const char **names = cw_new(const char *, self->regions->len + 1);
    *index = THE_REST;
    for (guint i = 0; i < self->regions->len; i++) {
        names[i] = g_array_index(self->regions, CwRegion, i).name;
        *index = g_str_equal(names[i], word->text) ? (int)i : *index;
    }
    names[self->regions->len] = CW_THE_REST;
    if (*index != THE_REST || g_str_equal(word->text, CW_THE_REST))
        return TRUE;
    g_autofree char *cure = cw_suggest(word->text, names);
    return cw_fail(error, word->place, _("there is no region '%s'; %s"), word->text, cure);
}

static gboolean read_pair(const CwCase *self, const CwNode *between, int pair[2], GError **error)
{
    const CwNode *list = cw_node_last(between);
    if (cw_node_count(between) != 1 || list->kind != CW_NODE_LIST || cw_node_count(list) != 2 ||
        cw_node_item(list, 0)->text == NULL || cw_node_item(list, 1)->text == NULL)
        return cw_fail(error, between->place,
                       _("a contact lies between two regions; write between (first second);"));
    if (!find_region(self, cw_node_item(list, 0), &pair[0], error) ||
        !find_region(self, cw_node_item(list, 1), &pair[1], error))
        return FALSE;
    return pair[0] != pair[1] ||
           cw_fail(error, between->place, _("a contact needs two different regions; change one"));
}

/* Which of the two holds @cell: 1 for the later, which wins where they overlap, or else 0 or -1. */
static int side_of(const CwCase *self, const int pair[2], int cell)
{
    const int earlier = MIN(pair[0], pair[1]);
    if (g_array_index(self->regions, CwRegion, MAX(pair[0], pair[1])).covers[cell])
        return 1;
    return earlier == THE_REST || g_array_index(self->regions, CwRegion, earlier).covers[cell] ? 0
                                                                                               : -1;
}

/* Returns how many faces it has. */
static int lay_contact(CwCase *self, const int pair[2], double resistance)
{
    const CwMesh *mesh = self->mesh;
    int n = 0;
    for (int face = 0; face < mesh->n_faces; face++) {
        const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
        if (other < 0 || side_of(self, pair, mesh->owner[face]) + side_of(self, pair, other) != 1)
            continue;
        self->heat->contacts->values[face] = resistance;
        n++;
    }
    return n;
}

static gboolean read_contact(CwCase *self, const CwNode *contact, GError **error)
{
    const CwNode *between = cw_node_require(contact, "between", error);
    g_auto(CwValue) resistance = {0};
    int pair[2] = {0};
    if (between == NULL || !read_pair(self, between, pair, error) ||
        !cw_read_value(self, contact, "resistance", 0, CW_RANGE_NOT_NEGATIVE, &resistance, error))
        return FALSE;
    if (!self->heat->is_in_watts)
        return cw_fail(
            error, contact->place,
            _("a contact's resistance is in m² K/W, so it needs the conductivity; give the "
              "material as k, rho and cp"));
    if (self->heat->contacts == NULL)
        self->heat->contacts = cw_field_new(self->mesh, CW_ON_FACES, 1, CW_DIMENSIONS(-1, 0, 3, 1));
    GError *cause = NULL;
    if (lay_contact(self, pair, cw_value_at(&resistance, &(CwSample){0})) == 0)
        cw_unsupported(
            &cause, between->place,
            _("the regions '%s' and '%s' do not touch, so there can be no contact between "
              "them; move them, or name others"),
            cw_node_item(cw_node_last(between), 0)->text,
            cw_node_item(cw_node_last(between), 1)->text);
    return cw_case_tolerate(self, cause, error);
}

gboolean cw_read_contacts(CwCase *self, GError **error)
{
    const CwNode *contacts = NULL;
    if (!cw_node_optional_dict(self->extras, "contacts", &contacts, error))
        return FALSE;
    for (int i = 0; i < cw_node_count(contacts); i++) {
        const CwNode *contact =
            cw_node_require_dict(contacts, cw_node_item(contacts, i)->key, error);
        if (contact == NULL || !read_contact(self, contact, error))
            return FALSE;
    }
    return TRUE;
}
