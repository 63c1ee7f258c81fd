/* Each tile is a fan of triangles about its centre. The colours are those that cairo would use,
 * handed over as a texture with one texel to a tile. */
#include "app/widgets/gl-painter.h"

#include "draw/mesh/layers.h"

#include <epoxy/gl.h>
#include <gdk/gdk.h>

struct CwGlPainter {
    GLuint program, layout, buffers[2], colours;
    CwScene *scene; /* that is in the buffers */
    int n_indices;
};

typedef struct {
    float x, y, z; /* from the scene's middle, in units of its size */
    float inset;   /* 1 at the tile's centre, 0 on its rim */
    float tile;
} Vertex;

static const char VERTEX_SHADER[] =
    "uniform mat4 view;\n"
    "uniform sampler2D colours;\n"
    "in vec4 place;\n"
    "in float tile;\n"
    "flat out vec3 fill;\n"
    "out float inset;\n"
    "void main() {\n"
    "    int side = textureSize(colours, 0).x;\n"
    "    fill = texelFetch(colours, ivec2(int(tile) % side, int(tile) / side), 0).rgb;\n"
    "    inset = place.w;\n"
    "    gl_Position = view * vec4(place.xyz, 1.0);\n"
    "}\n";

/* How fast the inset changes tells how many pixels lie between the centre and the rim. The lines
 * fade as in cw_ink_share(). */
static const char FRAGMENT_SHADER[] =
    "uniform vec3 ink;\n"
    "uniform float fineness;\n"
    "flat in vec3 fill;\n"
    "in float inset;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    float radius = 1.0 / max(length(vec2(dFdx(inset), dFdy(inset))), 1e-9);\n"
    "    float cover = clamp(0.5 * (fineness + 1.0) - inset * radius, 0.0, 1.0);\n"
    "    float share = 0.75 * clamp((2.0 * radius / fineness - 2.0) / 16.0, 0.0, 1.0);\n"
    "    colour = vec4(mix(fill, ink, cover * share), 1.0);\n"
    "}\n";

static void attach_shader(GLuint program, GLenum kind, const char *source)
{
    const char *parts[] = {epoxy_is_desktop_gl() ? "#version 150\n"
                                                 : "#version 300 es\nprecision highp float;\n",
                           source};
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, G_N_ELEMENTS(parts), parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static gboolean link_program(GLuint program, GError **error)
{
    GLint is_linked = GL_FALSE;
    char log[400] = "";
    attach_shader(program, GL_VERTEX_SHADER, VERTEX_SHADER);
    attach_shader(program, GL_FRAGMENT_SHADER, FRAGMENT_SHADER);
    glBindAttribLocation(program, 0, "place");
    glBindAttribLocation(program, 1, "tile");
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!is_linked)
        g_set_error_literal(error, GDK_GL_ERROR, GDK_GL_ERROR_LINK_FAILED, log);
    return is_linked;
}

CwGlPainter *cw_gl_painter_new(GError **error)
{
    if (epoxy_gl_version() < (epoxy_is_desktop_gl() ? 32 : 30)) {
        g_set_error_literal(error, GDK_GL_ERROR, GDK_GL_ERROR_UNSUPPORTED_PROFILE,
                            "OpenGL is too old");
        return NULL;
    }
    CwGlPainter *painter = g_new0(CwGlPainter, 1);
    painter->program = glCreateProgram();
    glGenVertexArrays(1, &painter->layout);
    glGenBuffers(2, painter->buffers);
    glGenTextures(1, &painter->colours);
    if (!link_program(painter->program, error))
        g_clear_pointer(&painter, cw_gl_painter_free);
    return painter;
}

void cw_gl_painter_free(CwGlPainter *painter)
{
    glDeleteProgram(painter->program);
    glDeleteVertexArrays(1, &painter->layout);
    glDeleteBuffers(2, painter->buffers);
    glDeleteTextures(1, &painter->colours);
    g_clear_pointer(&painter->scene, cw_scene_unref);
    g_free(painter);
}

/* No point of the scene is farther than this from its middle. */
static double size_of(const CwScene *scene)
{
    return scene->isolated >= 0 ? 2 * scene->width
                                : 2 * cw_vec_distance(scene->mesh->low, scene->mesh->high);
}

static Vertex make_vertex(CwVec point, float inset, int tile)
{
    return (Vertex){(float)point.x, (float)point.y, (float)point.z, inset, (float)tile};
}

static void load_scene(CwGlPainter *painter, const CwScene *scene)
{
    int n_sides = 0;
    for (int i = 0; i < scene->n_tiles; i++)
        n_sides += cw_tile_count_corners(scene, scene->tiles[i]);
    g_autofree Vertex *vertices = cw_new(Vertex, scene->n_tiles + n_sides);
    g_autofree int *indices = cw_new(int, 3 * n_sides);
    const double scale = 1 / size_of(scene);
    int n_vertices = 0;
    painter->n_indices = 0;
    for (int i = 0; i < scene->n_tiles; i++) {
        const CwTile tile = scene->tiles[i];
        const int n_corners = cw_tile_count_corners(scene, tile);
        const int hub = n_vertices;
        vertices[n_vertices++] = make_vertex(
            cw_vec_scale(cw_vec_sub(cw_tile_centre(scene, tile), scene->middle), scale), 1, i);
        for (int k = 0; k < n_corners; k++) {
            vertices[n_vertices++] = make_vertex(
                cw_vec_scale(cw_vec_sub(cw_tile_corner(scene, tile, k).at, scene->middle), scale),
                0, i);
            indices[painter->n_indices++] = hub;
            indices[painter->n_indices++] = hub + 1 + k;
            indices[painter->n_indices++] = hub + 1 + (k + 1) % n_corners;
        }
    }
    glBindBuffer(GL_ARRAY_BUFFER, painter->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, n_vertices * (GLsizeiptr)sizeof(Vertex), vertices,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, painter->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, painter->n_indices * (GLsizeiptr)sizeof(int), indices,
                 GL_STATIC_DRAW);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(Vertex), NULL);
    glVertexAttribPointer(1, 1, GL_FLOAT, GL_FALSE, sizeof(Vertex),
                          GSIZE_TO_POINTER(offsetof(Vertex, tile)));
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
    g_clear_pointer(&painter->scene, cw_scene_unref);
    painter->scene = cw_scene_ref(scene);
}

static void load_colours(const CwGlPainter *painter, const CwMeshPicture *picture,
                         const CwTheme *theme)
{
    const CwScene *scene = picture->scene;
    const int n_rows = MAX(scene->n_tiles - 1, 0) / CW_GL_TEXTURE_SIDE + 1;
    g_autofree guint32 *texels = cw_new(guint32, n_rows * CW_GL_TEXTURE_SIDE);
    /* Also for those that face away: a warped one may show a sliver at the silhouette. */
    for (int i = 0; i < scene->n_tiles; i++)
        texels[i] = GUINT32_TO_BE(
            cw_colour_to_pixel(cw_tile_colour(picture, theme, scene->tiles[i])) << 8U);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, painter->colours);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, CW_GL_TEXTURE_SIDE, n_rows, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, texels);
}

/* cw_project() as a matrix, by columns, to OpenGL's cube from -1 to 1. */
static void load_view(const CwGlPainter *painter, const CwProjection *projection, CwPoint size)
{
    const double pixels = projection->scale * size_of(painter->scene);
    const CwPoint middle = cw_project(projection, painter->scene->middle);
    const CwVec rows[3] = {cw_vec_scale(projection->axes.right, 2 * pixels / size.x),
                           cw_vec_scale(projection->axes.up, 2 * pixels / size.y),
                           cw_vec_scale(projection->axes.toward, -1)};
    float view[16] = {[12] = (float)(2 * middle.x / size.x - 1),
                      [13] = (float)(1 - 2 * middle.y / size.y),
                      [15] = 1};
    for (int column = 0; column < 3; column++)
        for (int row = 0; row < 3; row++)
            view[4 * column + row] = (float)cw_vec_component(rows[row], column);
    glUniformMatrix4fv(glGetUniformLocation(painter->program, "view"), 1, GL_FALSE, view);
}

void cw_gl_painter_fill(CwGlPainter *painter, const CwMeshPicture *picture, const CwTheme *theme,
                        CwPoint size, int fineness)
{
    const CwColour back = theme->background;
    const CwColour ink = cw_tile_ink(picture, theme);
    glClearColor((float)back.red, (float)back.green, (float)back.blue, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glUseProgram(painter->program);
    glBindVertexArray(painter->layout);
    if (painter->scene != picture->scene)
        load_scene(painter, picture->scene);
    load_colours(painter, picture, theme);
    load_view(painter, &picture->raster.projection, size);
    glUniform3f(glGetUniformLocation(painter->program, "ink"), (float)ink.red, (float)ink.green,
                (float)ink.blue);
    glUniform1f(glGetUniformLocation(painter->program, "fineness"), (float)fineness);
    glDrawElements(GL_TRIANGLES, painter->n_indices, GL_UNSIGNED_INT, NULL);
    glBindVertexArray(0);
}
