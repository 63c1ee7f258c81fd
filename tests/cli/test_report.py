"""The report, as pdftotext reads it."""
import re

import pytest

from programs import AWKWARD, EXAMPLES, cli, run
from shapes import make_nafems_t4, make_shape, make_wall


def report(case, path, *options):
    cli("report", case, "--output", path, *options)
    return " ".join(run("pdftotext", "-layout", path, "-").stdout.split())


def test_a_wall_from_question_to_answer(tmp_path):
    path = tmp_path / "wall.pdf"
    text = report(make_wall(tmp_path / "wall"), path, "--celsius", "--cell", 0, "--cell", "3-4",
                  "--title", AWKWARD, "--author", "A. Student", "--setting", "boundary/right/h",
                  "--values", "5,80", "--reading", "patch/left/heatIn")
    sections = ["The problem", "Mesh", "Schemes", "Results", "Heat balance", "Warnings",
                "Coefficients", *(f"The equation of cell {cell}" for cell in (0, 3, 4)), "Sweep"]
    assert all(f" {number} {title}" in text for number, title in enumerate(sections, 1))
    for part in (AWKWARD, "A. Student", "Length 0.1 m", "Conductivity k 2 W/(m K)", "20 W/(m² K)",
                 "left 1000 W 120 °C", "right −1000 W 70 °C", "− stored 0", "5 400 80 1600"):
        assert part in text
    info = run("pdfinfo", path).stdout
    pages = int(re.search(r"Pages: +(\d+)", info)[1])
    assert "(A4)" in info
    assert re.findall(rf"Page (\d+) of {pages}", text) == [str(n + 1) for n in range(pages)]
    assert len(run("pdfimages", "-list", path).stdout.splitlines()) == 2  # only its heading


def test_a_study(tmp_path):
    text = report(make_nafems_t4(tmp_path / "t4"), tmp_path / "t4.pdf", "--celsius", "--study",
                  "mesh", "--reading", "point/E")
    assert "extrapolated 18.25" in text and "Grid convergence index" in text


def test_the_point_is_marked_where_not_all_values_fit(tmp_path):
    case = make_shape(tmp_path / "plate", """
        shape { type rectangle; width 0.6; height 1; cellsX 10; cellsY 6; depth 1; }
        material { k 52; rho 1; cp 1; }
        points { E (0.6 0.2 0.5); }
        boundary {
            bottom { type fixedValue; value 373.15; }
            right { type convection; h 750; ambient 273.15; }
        }""")
    text = report(case, tmp_path / "plate.pdf", "--celsius")
    assert " E " in re.search("4 Results(.*)Figure 2", text)[1]
    assert "E (0.6, 0.2) m" in text


def test_a_solid_at_a_step(tmp_path):
    assert "after step 2" in report(EXAMPLES / "block", tmp_path / "block.pdf", "--step", 2)


@pytest.mark.parametrize("options, status, says", [
    (["--output", "a.png"], 2, ".pdf"),
    (["--output", "a.pdf", "--cell", "5"], 1, "from 0 to 4"),
    (["--output", "a.pdf", "--study", "step"], 1, "steady"),
    (["--output", "a.pdf", "--reading", "heat/in"], 2, "--study"),
    (["--output", "system/controlDict/a.pdf"], 1, "controlDict")])
def test_mistakes(tmp_path, options, status, says):
    assert says in cli("report", make_wall(tmp_path), *options, status=status, cwd=tmp_path).stderr
    assert not list(tmp_path.glob("a.*"))
