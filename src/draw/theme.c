#include "draw/theme.h"

#include <math.h>

static CwColour rgb(guint32 hex)
{
    return (CwColour){(hex >> 16U) / 255.0, ((hex >> 8U) & 255U) / 255.0, (hex & 255U) / 255.0, 1};
}

CwTheme cw_theme_new(gboolean is_dark)
{
    return (CwTheme){
        .is_dark = is_dark,
        .background = rgb(is_dark ? 0x1e1e1e : 0xffffff),
        .text = rgb(is_dark ? 0xf6f5f4 : 0x1c1b20),
        .faint_text = rgb(is_dark ? 0xb8b7b4 : 0x5e5c64),
        .line = rgb(is_dark ? 0x6b6a70 : 0xb0afac),
        .blank = rgb(is_dark ? 0x303034 : 0xf3f2f0),
        .selected = rgb(0x2ee6a6),
        .hovered = rgb(0x62c8ff),
        .owner = rgb(0x8fc1ff),
        .neighbour = rgb(0xffc078),
        .diagonal = rgb(is_dark ? 0xf6f5f4 : 0x1c1b20),
        .upper = rgb(is_dark ? 0x78aeed : 0x1a5fb4),
        .lower = rgb(is_dark ? 0xffa348 : 0xc64600),
        .font = "Cantarell, Sans",
        .em = 14,
    };
}

CwColour cw_colour_mix(CwColour a, CwColour b, double share_of_b)
{
    const double s = share_of_b;
    return (CwColour){a.red + s * (b.red - a.red), a.green + s * (b.green - a.green),
                      a.blue + s * (b.blue - a.blue), a.alpha + s * (b.alpha - a.alpha)};
}

CwColour cw_colour_of_share(double share)
{
    /* Ten samples of "plasma", by Nathaniel Smith and Stéfan van der Walt (CC0). */
    static const guint32 stops[] = {0x0d0887, 0x46039f, 0x7201a8, 0x9c179e, 0xbd3786,
                                    0xd8576b, 0xed7953, 0xfb9f3a, 0xfdca26, 0xf0f921};
    const int last = (int)G_N_ELEMENTS(stops) - 1;
    const double position = (share > 0 ? MIN(share, 1) : 0) * last;
    const int below = MIN((int)position, last - 1);
    return cw_colour_mix(rgb(stops[below]), rgb(stops[below + 1]), position - below);
}

CwColour cw_colour_of_patch(const CwTheme *theme, int patch)
{
    static const guint32 on_light[] = {0x0072b2, 0xc43c00, 0x00795a, 0x8a6a00,
                                       0xa23b8f, 0x007c89, 0x6b4fc8, 0x865e3c};
    static const guint32 on_dark[] = {0x56b4e9, 0xff8a5c, 0x57d6a0, 0xe8c84a,
                                      0xf08fd8, 0x4fd6e0, 0xb6a2ff, 0xcdab8f};
    return rgb((theme->is_dark ? on_dark : on_light)[(gsize)patch % G_N_ELEMENTS(on_light)]);
}

CwColour cw_colour_for_text_on(CwColour background)
{
    const double luminance = 0.2126 * pow(background.red, 2.2) +
                             0.7152 * pow(background.green, 2.2) +
                             0.0722 * pow(background.blue, 2.2);
    return rgb(luminance > 0.19 ? 0x000000 : 0xffffff);
}

guint32 cw_colour_to_pixel(CwColour colour)
{
    return 0xff000000U | (guint32)lround(255 * colour.red) << 16U |
           (guint32)lround(255 * colour.green) << 8U | (guint32)lround(255 * colour.blue);
}
