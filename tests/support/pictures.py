"""Where the window draws a flat mesh; see src/draw/mesh/layout.c."""
EM = 13.3
LEFT, TOP = 3.3, 1.7
# The right and bottom margins, with the colour bar below and beside.
MARGINS = [(4.2, 5.9), (5.57, 3.3)]


def share_of_picture(window, size, x, y, ems_right=0):
    """For the place (x, y) from the middle of a mesh whose width and height are `size`."""
    _, _, width, height = window.find("Mesh picture").box()
    frames = [(width - (LEFT + right) * EM, height - (TOP + bottom) * EM)
              for right, bottom in MARGINS]
    scale, across, down = max((min(w / size[0], h / size[1]), w, h) for w, h in frames)
    return (((LEFT + ems_right) * EM + across / 2 + x * scale) / width,
            (TOP * EM + down / 2 - y * scale) / height)
