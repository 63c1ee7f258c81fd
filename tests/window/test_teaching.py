"""The walk through a step, taking pictures home, and presenting."""
import io
import subprocess

import pytest
from PIL import Image

from programs import run

COLDEST = (0x0D, 0x08, 0x87)


def clipboard(kind="UTF8_STRING"):
    return subprocess.run(["xclip", "-selection", "clipboard", "-out", "-target", kind],
                          capture_output=True, timeout=30).stdout


def export_frames(window, folder, last, stride):
    window.activate("export-frames")
    for name, value in ("Last step", last), ("Steps to a frame", stride):
        window.find(name, "spin button").set_value(value)
    window.click("Export…")
    window.name_file("Name a Folder", folder)


def test_walk(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.keys("Right", "ctrl+k")
    window.expect("Cell 14", "Stage 1 of 11", "Geometry")
    window.keys("Escape", "Home")
    window.expect("about to be solved", "step 0 /")

    window.activate("select-cell", 19)
    window.click("Walk through")
    window.expect("Cell 19", "Stage 1 of 10")
    window.keys("space")
    window.expect("The flux through face 18, to cell 9", "Face 18")
    window.keys(*["Page_Down"] * 3)
    window.expect("Boundary face 51, on right", "4.584×10^−4")
    window.keys(*["Right"] * 3)
    window.expect("The assembled row", "= 0.0059184", "step 0 /")
    window.keys("Right")
    window.expect("The solve", "DICPCG", "step 1 /")
    window.keys("Page_Up")
    window.expect("The assembled row", "step 0 /")
    window.keys("Right", "Right")
    window.expect("T has gone from 273 K to 284.325 K")
    window.keys("Right")
    window.expect("Equation solved in step 1")

    # The next walk starts from the new T: 2e-5 * 284.325.
    window.keys("ctrl+k", *["Right"] * 5)
    window.expect("Storage", "0.0056865", "step 1 /")
    window.fill("Time step", "0.1")
    window.expect("Storage", "0.002843", "step 1 /")
    window.keys("ctrl+z")
    window.expect("Storage", "0.0056865")
    window.close()


def test_taking_it_home(launch, box, tmp_path):
    window = launch(box)
    window.expect("30 cells")
    window.activate("select-cell", 19)
    window.activate("copy-text", "'equation.tex'")
    window.wait(lambda: b"= 0.0059184$" in clipboard())

    window.keys("ctrl+shift+c")
    image = Image.open(io.BytesIO(window.wait(lambda: clipboard("image/png"))))
    assert image.width == 2 * 720 and image.height < image.width / 2
    window.activate("figure-size", "'640x400'")
    window.keys("ctrl+shift+c")
    window.wait(lambda: Image.open(io.BytesIO(clipboard("image/png"))).size == (1280, 800))
    window.point(window.find("Mesh picture"), 0.4, 0.45)
    window.expect("x = ", ", y = ", "273 K")

    window.click("Stencil picture", button=3)
    window.find("Save as PDF…")
    window.keys("d")
    window.name_file("Save the Picture", tmp_path / "cell.pdf")
    window.expect("Saved the picture as cell.pdf")
    assert "0.0059184" in run("pdftotext", tmp_path / "cell.pdf", "-").stdout

    export_frames(window, tmp_path / "film-cancelled", 2000, 1)
    window.wait(lambda: list(tmp_path.glob("film-cancelled.*")))
    window.expect("Writing the Frames")
    window.keys("Escape")
    window.wait(lambda: not list(tmp_path.glob("film*")))

    export_frames(window, tmp_path / "film", 5, 2)
    window.expect("Saved 4 frames", "step 0 /")
    frames = [Image.open(path).convert("RGB") for path in sorted(tmp_path.glob("film*/*"))]
    assert len({frame.tobytes() for frame in frames}) == 4
    legends = {frame.crop((0, frame.height - 60, *frame.size)).tobytes() for frame in frames}
    assert len(legends) == 1
    assert max(frames[0].getcolors(1 << 24), key=lambda each: each[0] * (each[1][0] < 99))[1] \
        == COLDEST
    window.close()


@pytest.mark.parametrize("screen", ["1280x720"])
def test_presenting(launch, box):
    window = launch(box)
    window.expect("30 cells")
    window.activate("select-cell", 19)
    picture = window.find("Mesh picture")
    before = picture.box()

    window.keys("F5")
    window.wait(lambda: picture.box()[:2] < (5, 60) and picture.box()[2] > 700)
    left, top, width, height = window.find("Presentation mode").box()
    assert left + width <= 1280 and top + height <= 720

    window.keys("F9")
    window.click("Diffusivity D", role="text")
    window.keys("Page_Down", "Page_Down", "Page_Up")
    window.expect("step 1 /")
    window.keys("Escape")
    window.wait(lambda: picture.box() == before)
    window.close()
