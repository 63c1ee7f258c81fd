"""cellwise-cli render, with its files read back."""
from xml.etree import ElementTree

import pytest
from PIL import Image

from programs import EXAMPLES, cli, run

BOX = EXAMPLES / "box"
COLDEST = (0x0D, 0x08, 0x87)
SELECTED = (0x2E, 0xE6, 0xA6)


def render(path, *options):
    cli("render", BOX, "--output", path, *options)
    return path


def picture(tmp_path, *options):
    return Image.open(render(tmp_path / "picture.png", *options)).convert("RGB")


def colours(image):
    return {colour for _, colour in image.getcolors(1 << 24)}


def test_mesh_follows_the_step_and_the_selection(tmp_path):
    start = picture(tmp_path, "--step", 0)
    assert start.size == (800, 500)
    assert start.getpixel((0, 0)) == (255, 255, 255)
    assert start.getpixel((700, 230)) == COLDEST
    assert SELECTED not in colours(start)
    later = picture(tmp_path, "--step", 200, "--cell", 12)
    assert later.getpixel((700, 230))[0] > 200
    assert SELECTED in colours(later)


def test_size_scale_and_style(tmp_path):
    image = picture(tmp_path, "--size", "400x300", "--scale", 2, "--dark", "--view", "matrix")
    assert image.size == (800, 600)
    assert max(image.getpixel((0, 0))) < 50


def test_one_side_alone_gives_the_shape_of_the_mesh(tmp_path):
    width, height = picture(tmp_path, "--size", 900).size
    assert width == 900 and 0.3 * 750 < height < 400


@pytest.mark.parametrize("size", ["700x401", "700x402", "400x700"])
def test_both_scales_have_numbers(tmp_path, size):
    cli("render", EXAMPLES / "l-shape", "--output", tmp_path / "l.pdf", "--size", size)
    assert run("pdftotext", tmp_path / "l.pdf", "-").stdout.count("0.04") == 2


def test_a_whole_matrix_counts_no_rows(tmp_path):
    path = render(tmp_path / "whole.pdf", "--view", "matrix")
    assert "rows" not in run("pdftotext", path, "-").stdout


def test_svg_has_a_shape_for_each_cell(tmp_path):
    root = ElementTree.parse(render(tmp_path / "mesh.svg")).getroot()
    assert root.get("viewBox") == "0 0 800 500"
    assert len(root.findall("{*}path") + root.findall("{*}g/{*}path")) >= 30


@pytest.mark.parametrize("options, parts", [
    (["--view", "mesh", "--numbers"], ["573", "29", "right"]),
    (["--values", "--size", "1000"], ["284.3", "x (m)", "y (m)", "−0.04"]),
    (["--view", "matrix", "--numbers"], ["0.005918", "22", "of 30 rows"]),
    (["--view", "cell"], ["Cell 19", "0.0059184", "114600", "aspect ratio"]),
])
def test_pdf_holds_the_numbers(tmp_path, options, parts):
    text = run("pdftotext", render(tmp_path / "view.pdf", "--cell", 19, *options), "-").stdout
    assert [part for part in parts if part not in text] == []


@pytest.mark.parametrize("options, status, message", [
    (["--output", "old.jpg"], 2, ".png, .svg or .pdf"),
    (["--view", "plot"], 2, "mesh, matrix or cell"),
    (["--view", "cell"], 2, "needs --cell"),
    (["--size", "99999x300"], 2, "800x500"),
    (["--scale", "0"], 2, "from 1 to 8"),
    (["--step", "-1"], 2, "from 0"),
    (["--cut", "z=2"], 2, "from 0 to 1"),
    (["--cut", "x"], 1, "for 3D meshes"),
    (["--isolate"], 2, "needs --cell"),
    (["--view", "matrix", "--smooth"], 2, "for --view mesh"),
    (["--values", "--numbers"], 2, "neither --numbers"),
    (["--cell", "30"], 1, "no cell 30"),
    (["--output", "old.png/new.png"], 1, "old.png"),
])
def test_a_failure_leaves_what_was_there(tmp_path, options, status, message):
    (tmp_path / "old.png").write_text("old")
    done = cli("render", BOX, "--output", "old.png", *options, status=status, cwd=tmp_path)
    assert message in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_each_look_and_part_gives_its_own_picture(tmp_path):
    def draw(example, *options):
        cli("render", EXAMPLES / example, "--output", tmp_path / "part.png", "--step", 60,
            "--cell", 19, *options)
        return Image.open(tmp_path / "part.png").tobytes()
    looks = [[], ["--isotherms"], ["--arrows"], ["--smooth"]]
    parts = [[], ["--cut", "x"], ["--cut", "z"], ["--cut", "z=0.2"], ["--isolate"]]
    assert len({draw("box", *look) for look in looks}) == len(looks)
    assert len({draw("block", *part) for part in parts}) == len(parts)
    assert draw("block", "--cut", "z") == draw("block", "--cut", "z=0.5")
