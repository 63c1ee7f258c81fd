/* From text to elements, with libxml2. */
#include "io/fvlib/element.h"

#include "base/limits.h"
#include "io/fvlib/fvlib.h"
#include "io/input.h"

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <string.h>

typedef struct {
    xmlParserCtxt *context;
    const char *label;
    CwElement *root;
    GPtrArray *open; /* the elements that have not ended yet */
    GError *error;   /* the first */
} Parser;

gboolean cw_fvlib_recognises(const char *head)
{
    return head[strspn(head, " \t\r\n")] == '<' && strstr(head, "<FVLIB") != NULL;
}

void cw_element_free(CwElement *element)
{
    g_free(element->name);
    g_strfreev(element->keys);
    g_strfreev(element->values);
    g_string_free(element->text, TRUE);
    g_ptr_array_unref(element->children);
    g_free(element);
}

static CwPlace here(const Parser *parser)
{
    return (CwPlace){parser->label, xmlSAX2GetLineNumber(parser->context)};
}

static CwElement *innermost(const Parser *parser)
{
    return parser->open->len > 0 ? parser->open->pdata[parser->open->len - 1] : NULL;
}

static void refuse(Parser *parser, const char *message)
{
    if (parser->error == NULL)
        cw_set_error(&parser->error, CW_ERROR_INPUT, here(parser), "%s", message);
    xmlStopParser(parser->context);
}

/* libxml2 gives five pointers for each; the last two are the ends of its value. */
static void copy_attributes(CwElement *element, int n, const xmlChar **attributes)
{
    element->keys = cw_new(char *, n);
    element->values = cw_new(char *, n);
    for (int i = 0; i < n; i++, attributes += 5) {
        GString *value =
            g_string_new_len((const char *)attributes[3], attributes[4] - attributes[3]);
        g_string_replace(value, "&#38;", "&", 0); /* the one character that it leaves escaped */
        element->keys[i] = g_strdup((const char *)attributes[0]);
        element->values[i] = g_strstrip(g_string_free(value, FALSE));
    }
}

static void on_start(void *data, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                     G_GNUC_UNUSED const xmlChar *uri, G_GNUC_UNUSED int n_spaces,
                     G_GNUC_UNUSED const xmlChar **spaces, int n_attributes,
                     G_GNUC_UNUSED int n_defaults, const xmlChar **attributes)
{
    Parser *parser = data;
    if (parser->error != NULL || parser->open->len >= CW_MAX_NESTING) {
        refuse(parser, _("the elements are nested too deeply; close each one"));
        return;
    }
    CwElement *element = g_new(CwElement, 1);
    *element =
        (CwElement){.name = g_strdup((const char *)name),
                    .text = g_string_new(NULL),
                    .children = g_ptr_array_new_with_free_func((GDestroyNotify)cw_element_free),
                    .place = here(parser)};
    copy_attributes(element, n_attributes, attributes);
    if (parser->root == NULL)
        parser->root = element;
    else
        g_ptr_array_add(innermost(parser)->children, element);
    g_ptr_array_add(parser->open, element);
}

static void on_end(void *data, G_GNUC_UNUSED const xmlChar *name,
                   G_GNUC_UNUSED const xmlChar *prefix, G_GNUC_UNUSED const xmlChar *uri)
{
    const Parser *parser = data;
    if (parser->open->len > 1)
        g_ptr_array_remove_index(parser->open, parser->open->len - 1);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    if (innermost(data) != NULL)
        g_string_append_len(innermost(data)->text, (const char *)text, length);
}

static void on_comment(void *data, const xmlChar *text)
{
    for (; innermost(data) != NULL && *text != '\0'; text++)
        if (*text == '\n')
            g_string_append_c(innermost(data)->text, '\n');
}

/* Without a DOCTYPE there are no entities, so nothing can be fetched or blown up. */
static void on_doctype(void *data, G_GNUC_UNUSED const xmlChar *name,
                       G_GNUC_UNUSED const xmlChar *public_id,
                       G_GNUC_UNUSED const xmlChar *system_id)
{
    refuse(data, _("an FVLib file has no DOCTYPE; remove it"));
}

static void on_error(void *data, const xmlError *fault)
{
    Parser *parser = data;
    const gboolean is_harmless = fault->level != XML_ERR_FATAL ||
                                 fault->code == XML_ERR_ATTRIBUTE_REDEFINED ||
                                 fault->code == XML_ERR_HYPHEN_IN_COMMENT;
    if (is_harmless || parser->error != NULL)
        return;
    g_autofree char *cause = g_utf8_make_valid(fault->message != NULL ? fault->message : "", -1);
    cw_set_error(&parser->error, CW_ERROR_INPUT, (CwPlace){parser->label, fault->line},
                 _("this is not well-formed XML (%s); mend it, or write the file again"),
                 g_strstrip(g_strdelimit(cause, "\n", ' ')));
}

/* Closes every `parameter` where it starts, since FVLib lets them stay open. The declaration goes,
 * as the encoding that it names no longer holds. Every line keeps its number. */
static char *make_well_formed(GBytes *text)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    g_autofree char *utf8 = cw_text_to_utf8(size > 0 ? data : "", size);
    g_autoptr(GRegex) loose = g_regex_new(
        "(<parameter(?=[\\s/>])(?:[^<>\"'/]++|\"[^\"]*+\"|'[^']*+')*+)/?>", G_REGEX_RAW, 0, NULL);
    g_autoptr(GRegex) surplus =
        g_regex_new("</parameter *>|<\\?xml [^>\\n]*>", G_REGEX_RAW, 0, NULL);
    g_autofree char *closed = g_regex_replace(loose, utf8, -1, 0, "\\1/>", 0, NULL);
    char *mended =
        closed != NULL ? g_regex_replace_literal(surplus, closed, -1, 0, "", 0, NULL) : NULL;
    return mended != NULL ? mended : g_steal_pointer(&utf8);
}

CwElement *cw_element_parse(GBytes *text, const char *label, GError **error)
{
    g_autofree char *xml = make_well_formed(text);
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    xmlInitParser();
    Parser parser = {.context = xmlCreateMemoryParserCtxt(xml, (int)MIN(strlen(xml), G_MAXINT)),
                     .label = label,
                     .open = open};
    if (parser.context != NULL) {
        xmlCtxtUseOptions(parser.context, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_RECOVER |
                                              XML_PARSE_IGNORE_ENC);
        *parser.context->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                               .startElementNs = on_start,
                                               .endElementNs = on_end,
                                               .characters = on_text,
                                               .ignorableWhitespace = on_text,
                                               .comment = on_comment,
                                               .internalSubset = on_doctype,
                                               .serror = (xmlStructuredErrorFunc)on_error};
        parser.context->userData = &parser;
        xmlParseDocument(parser.context);
        xmlFreeParserCtxt(parser.context);
    }
    g_autoptr(CwElement) root = parser.root;
    if (parser.error != NULL)
        g_propagate_error(error, parser.error);
    else if (root == NULL || !g_str_equal(root->name, "FVLIB"))
        cw_set_error(error, CW_ERROR_INPUT, (CwPlace){label, 0},
                     _("this is not an FVLib file; those have everything inside <FVLIB>"));
    else
        return g_steal_pointer(&root);
    return NULL;
}
