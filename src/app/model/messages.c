#include "app/model/messages.h"

static void clear_import(CwImport *import)
{
    g_clear_object(&import->file);
    g_clear_pointer(&import->notes, g_ptr_array_unref);
    g_clear_pointer(&import->spreadsheet, cw_spreadsheet_unref);
    g_free(import->doubt);
    g_free(import->name);
    g_free(import->setting);
    g_clear_pointer(&import->mesh, cw_mesh_unref);
}
CW_DEFINE_SHARED(CwImport, cw_import, clear_import)

void cw_news_tell(CwNews *news, CwNewsKind kind, const char *message)
{
    news->kind = kind;
    g_free(news->message);
    news->message = g_strdup(message);
}

const char *cw_message_of(const GError *error)
{
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED) ? NULL : error->message;
}
