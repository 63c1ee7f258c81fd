"""The panes give the mesh room, on screens of every size."""
import subprocess

import pytest

from programs import EXAMPLES, append
from window import xdotool

PAGES = ["matrix", "table", "ldu", "solver", "plots", "study"]
PANES = ["Setup panel", "Matrix picture", "Inspector sheet", "Results panel"]
on_a_projector = pytest.mark.parametrize("screen", ["1280x720"])


def longest_run(rgb):
    """Of coloured pixels in a line. The thin lines between cells do not end it."""
    longest, start, last = 0, 0, -9
    for x, pixel in enumerate(zip(rgb[0::3], rgb[1::3], rgb[2::3])):
        if max(pixel) - min(pixel) > 40:
            start, last = (x if x - last > 3 else start), x
            longest = max(longest, x - start)
    return longest


def mesh_width(window):
    """As it is on the screen. Of many lines across the mesh, some will miss the cells' numbers."""
    left, top, width, height = window.find("Mesh picture").box()
    band = f"{width}x60+{left + 5}+{top + height // 4}"
    rgb = subprocess.run(["import", "-window", "root", "-crop", band, "-depth", "8", "rgb:-"],
                         capture_output=True, check=True).stdout
    return max(longest_run(rgb[i:i + 3 * width]) for i in range(0, len(rgb), 3 * width))


def shown(window):
    names = {node.name for node in window.walk()}
    return [name for name in PANES if name in names]


def expect_panes(window, *names):
    window.wait(lambda: shown(window) == list(names))


def expect_size(window, width, height):
    assert f"{width}x{height}" in xdotool("getactivewindow", "getwindowgeometry")
    for name in "Main menu", "Presentation mode":
        left, top, across, down = window.find(name).box()
        assert left + across <= width and top + down <= height


@on_a_projector
def test_a_square_mesh_has_room(launch):
    window = launch(EXAMPLES / "convergence")
    window.expect("64 cells")
    picture, widths = window.find("Mesh picture"), set()
    for page in reversed(PAGES):
        window.activate("page", repr(page))
        window.wait(lambda: mesh_width(window) >= 380)
        widths.add(picture.box()[2])
    assert len(widths) == 1
    expect_panes(window, "Matrix picture", "Inspector sheet")
    window.activate("new-steady", "'plateWithHole'")
    window.expect("96 cells")
    expect_panes(window, "Setup panel", "Results panel")
    window.wait(lambda: mesh_width(window) >= 380)
    expect_size(window, 1280, 720)
    window.close()


@on_a_projector
def test_the_tabs_go_where_the_mesh_is_larger(launch, box):
    window = launch(box)
    mesh, matrix = window.find("Mesh picture"), window.find("Matrix picture")
    window.wait(lambda: matrix.box()[1] > mesh.box()[1] + mesh.box()[3])
    window.activate("open-example", "'convergence'")
    window.expect("64 cells")
    window.activate("page", "'matrix'")
    width = window.wait(lambda: matrix.box()[0] > mesh.box()[2] and mesh.box()[2])

    window.drag("Mesh picture", (1.001, 0.5), (0.8, 0.5))
    window.wait(lambda: mesh.box()[2] < width - 60)
    dragged = mesh.box()[2]
    window.keys("F9")
    expect_panes(window, "Setup panel", "Results panel")
    window.keys("F9")
    window.wait(lambda: mesh.box()[2] == dragged)
    window.close()


@pytest.mark.parametrize("screen", ["1024x600"])
def test_a_small_screen_shows_one_thing_at_a_time(launch):
    window = launch()
    for example in "box", "convergence", "block":
        window.activate("open-example", repr(example))
        for page in PAGES:
            window.activate("page", repr(page))
            expect_size(window, 1024, 600)
    window.click("Setup", role="label")
    expect_panes(window, "Setup panel", "Results panel")
    expect_size(window, 1024, 600)
    window.keys("alt+1")
    expect_panes(window, "Matrix picture", "Inspector sheet")
    window.close()


def test_panes_follow_the_width_of_the_window(launch, box):
    window = launch(box)
    expect_panes(window, "Setup panel", "Matrix picture", "Inspector sheet")
    xdotool("getactivewindow", "windowsize", 1500, 700)
    expect_panes(window, "Matrix picture", "Inspector sheet")
    xdotool("getactivewindow", "windowsize", 1740, 700)
    expect_panes(window, "Setup panel", "Matrix picture", "Inspector sheet")
    window.close()


@on_a_projector
def test_a_patch_is_edited_in_setup_alone(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.keys("p", "p")
    field = window.find("right Temperature", "text", window.find("Setup panel"))
    assert [node.path for node in window.walk()
            if (node.name, node.role) == ("right Temperature", "text")] == [field.path]
    formula = "400 + 20*sin(pi*y/0.03)*exp(-t/100) + 5*cos(2*pi*t/60)"
    window.fill("right Temperature", formula)
    window.expect(formula, within=window.find("Setup panel"))
    window.click("Look Inside", role="label")
    expect_panes(window, "Matrix picture", "Inspector sheet")
    window.close("Discard")


def test_openfoam_is_named_only_on_saving(launch, box):
    append(box / "system/cellwiseDict", 'source "50*x*t";')
    window = launch(box)
    window.fill("Start value", "280")
    window.expect("What is solved", "280 K")
    assert "OpenFOAM" not in window.text()
    window.keys("ctrl+s")
    window.expect("OpenFOAM will give other numbers")
    window.close()
