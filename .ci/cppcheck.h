/* GLib's macros, for cppcheck. Its own description of GTK takes every hand-over for a leak. */
#define g_autoptr(Type) Type *
#define g_auto(Type) Type
#define g_autofree
#define G_BEGIN_DECLS
#define G_END_DECLS
#define G_GNUC_FALLTHROUGH
#define G_GNUC_PRINTF(format, arguments)
#define G_GNUC_UNUSED
#define G_GINT64_FORMAT "ld"
#define G_GSIZE_FORMAT "lu"
#define G_STRINGIFY(macro) #macro
#define G_N_ELEMENTS(array) (sizeof(array) / sizeof((array)[0]))
#define G_DECLARE_DERIVABLE_TYPE(Type, prefix, MODULE, NAME, Parent)
#define G_DECLARE_FINAL_TYPE(Type, prefix, MODULE, NAME, Parent)
#define G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(Type, prefix, parent)
#define G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Type, clear)
#define G_DEFINE_AUTOPTR_CLEANUP_FUNC(Type, free)
#define G_DEFINE_FINAL_TYPE(Type, prefix, parent)
#define G_DEFINE_FINAL_TYPE_WITH_CODE(Type, prefix, parent, code)
#define g_array_index(array, Type, i) (((Type *)(array)->data)[i])
#define CW_VERSION "0"
