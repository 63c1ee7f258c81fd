/* Ties a widget's class to its file in ui/. */
#pragma once

#include <gtk/gtk.h>

#define CW_SET_TEMPLATE(klass, file)                                                               \
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),                           \
                                                "/org/cellwise/Cellwise/ui/" file)

/* The template can name only types that have been registered. */
#define CW_ENSURE_TYPES(...) CW_EACH(CW_ENSURE_TYPE, _, _, __VA_ARGS__)
#define CW_ENSURE_TYPE(unused, also_unused, type) g_type_ensure(type)

/* Each listed field of @Type is set to the template's object with that id. */
#define CW_BIND_CHILDREN(klass, Type, ...)                                                         \
    CW_EACH(gtk_widget_class_bind_template_child, GTK_WIDGET_CLASS(klass), Type, __VA_ARGS__)

/* Each listed function can be named as a signal's handler in the template. */
#define CW_BIND_CALLBACKS(klass, ...)                                                              \
    CW_EACH(CW_BIND_CALLBACK, GTK_WIDGET_CLASS(klass), _, __VA_ARGS__)
#define CW_BIND_CALLBACK(klass, unused, name) gtk_widget_class_bind_template_callback(klass, name)

/* f(x, y, a) for each of up to 16 further arguments a. */
#define CW_EACH(f, x, y, ...)                                                                      \
    (CW_EACH_COUNTED(__VA_ARGS__, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1,           \
                     0)(f, x, y, __VA_ARGS__))
#define CW_EACH_COUNTED(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, count, ...) CW_EACH_##count
#define CW_EACH_1(f, x, y, a) f(x, y, a)
#define CW_EACH_2(f, x, y, a, ...) f(x, y, a), CW_EACH_1(f, x, y, __VA_ARGS__)
#define CW_EACH_3(f, x, y, a, ...) f(x, y, a), CW_EACH_2(f, x, y, __VA_ARGS__)
#define CW_EACH_4(f, x, y, a, ...) f(x, y, a), CW_EACH_3(f, x, y, __VA_ARGS__)
#define CW_EACH_5(f, x, y, a, ...) f(x, y, a), CW_EACH_4(f, x, y, __VA_ARGS__)
#define CW_EACH_6(f, x, y, a, ...) f(x, y, a), CW_EACH_5(f, x, y, __VA_ARGS__)
#define CW_EACH_7(f, x, y, a, ...) f(x, y, a), CW_EACH_6(f, x, y, __VA_ARGS__)
#define CW_EACH_8(f, x, y, a, ...) f(x, y, a), CW_EACH_7(f, x, y, __VA_ARGS__)
#define CW_EACH_9(f, x, y, a, ...) f(x, y, a), CW_EACH_8(f, x, y, __VA_ARGS__)
#define CW_EACH_10(f, x, y, a, ...) f(x, y, a), CW_EACH_9(f, x, y, __VA_ARGS__)
#define CW_EACH_11(f, x, y, a, ...) f(x, y, a), CW_EACH_10(f, x, y, __VA_ARGS__)
#define CW_EACH_12(f, x, y, a, ...) f(x, y, a), CW_EACH_11(f, x, y, __VA_ARGS__)
#define CW_EACH_13(f, x, y, a, ...) f(x, y, a), CW_EACH_12(f, x, y, __VA_ARGS__)
#define CW_EACH_14(f, x, y, a, ...) f(x, y, a), CW_EACH_13(f, x, y, __VA_ARGS__)
#define CW_EACH_15(f, x, y, a, ...) f(x, y, a), CW_EACH_14(f, x, y, __VA_ARGS__)
#define CW_EACH_16(f, x, y, a, ...) f(x, y, a), CW_EACH_15(f, x, y, __VA_ARGS__)
