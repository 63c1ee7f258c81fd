/* What cppcheck's own description of GLib and GTK lacks. */
#define G_DEFINE_FINAL_TYPE(Type, prefix, parent)
#define G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(Type, prefix, parent)
#define G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Type, clear)
#define CW_VERSION "0"
