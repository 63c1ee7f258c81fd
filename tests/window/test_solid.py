"""The flange is orbited, cut and clicked while it runs, with and without OpenGL."""
import ctypes
import re

import pytest

from programs import TUTORIALS, append, cli, copy_case
from window import xdotool


@pytest.fixture
def flange(tmp_path):
    case = copy_case(TUTORIALS / "basic/laplacianFoam/flange", tmp_path / "flange")
    cli("mesh", case / "flange.ans", "--scale", "0.001", "--output", case)
    append(case / "system/controlDict", "endTime 3000;")
    return case


def colour_under_pointer():
    """The three bytes of the screen's pixel."""
    x, y = map(int, re.findall(r"\d+", xdotool("getmouselocation"))[:2])
    xlib = ctypes.CDLL("libX11.so.6")
    xlib.XOpenDisplay.restype = xlib.XGetImage.restype = ctypes.c_void_p
    display = ctypes.c_void_p(xlib.XOpenDisplay(None))
    root = ctypes.c_ulong(xlib.XDefaultRootWindow(display))
    all_planes, by_pixel = ctypes.c_long(-1), 2
    image = ctypes.c_void_p(xlib.XGetImage(display, root, x, y, 1, 1, all_planes, by_pixel))
    pixel = xlib.XGetPixel(image, 0, 0)
    xlib.XCloseDisplay(display)
    return (pixel & 0xffffff).to_bytes(3, "big")


def pane_of(picture):
    """With the bar above the picture, in which the pointer is read out."""
    return picture.parent.parent.parent


def cell_at(window, picture, x, y, unlike=None):
    """The number in the read-out, once it is not the one given."""
    def read():
        window.point(picture, x + 0.003, y)
        window.point(picture, x, y)
        found = re.search(r"Cell (\d+):", window.text(pane_of(picture)))
        return found and found[1] != unlike and found[1]
    return window.wait(read)


def open_with(launch, case, capfd, debug, painter):
    window = launch(case, env={"CELLWISE_GL": "always", "GDK_DEBUG": debug,
                               "G_MESSAGES_DEBUG": "cellwise-gl"})
    window.wait(lambda: painter in capfd.readouterr().out)
    return window, window.find("Mesh picture")


def expect_colour(window, picture):
    """No colour on the scale is grey, as the background is."""
    window.point(picture, 0.5, 0.6)
    window.wait(lambda: max(colour := colour_under_pointer()) - min(colour) > 40)


def test_opengl_es_fills_the_flange(launch, flange, capfd):
    window, picture = open_with(launch, flange, capfd, "gl-gles", "fills the tiles: OpenGL ES")
    expect_colour(window, picture)
    window.close()


@pytest.mark.parametrize("debug, painter", [("", "OpenGL fills"), ("gl-disable", "cairo fills")])
def test_flange_while_it_runs(launch, flange, capfd, debug, painter):
    window, picture = open_with(launch, flange, capfd, debug, painter)
    expect_colour(window, picture)
    spot = (0.42, 0.42)
    outside = cell_at(window, picture, *spot)
    window.activate("play")

    window.point(picture, 0.5, 0.8)
    xdotool("mousedown", 1, "sleep", 0.1, "mousemove_relative", 30, 0, "sleep", 0.1,
            "mousemove_relative", "--", 30, -45, "sleep", 0.1, "mouseup", 1)
    turned = cell_at(window, picture, *spot, unlike=outside)

    window.keys("alt+z")
    inside = cell_at(window, picture, *spot, unlike=turned)
    window.click(picture, *spot)
    window.expect(f"Cell {inside} |")

    window.keys("alt+i")
    window.point(picture, 0.5, 0.5)
    window.expect("Face ", within=pane_of(picture))
    window.keys("alt+i", "alt+0")
    assert cell_at(window, picture, *spot, unlike=inside) == turned
    assert 0 < int(re.search(r"step (\d+) /", window.text())[1]) < 600000
    window.close()
