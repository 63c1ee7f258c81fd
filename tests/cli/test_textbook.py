"""The worked examples of Versteeg and Malalasekera, and the table of their coefficients."""
import csv
import math

import numpy as np
import pytest

from programs import CASES, EXAMPLES, append, cli, cli_json, copy_case, replace
from rods import make_rod, write

ZERO = 273.15


def make_grid(case, extras, size, cells, grading=1, **settings):
    """The patches are left, right, and for more than one row bottom and top."""
    make_rod(case, extras, **{"scheme": "steadyState", **settings})
    x, y, z = size
    sides = """bottom { type patch; faces ((0 1 5 4)); } top { type patch; faces ((3 7 6 2)); }"""
    write(case, "system/blockMeshDict", f"""
        vertices ((0 0 0) ({x} 0 0) ({x} {y} 0) (0 {y} 0)
                  (0 0 {z}) ({x} 0 {z}) ({x} {y} {z}) (0 {y} {z}));
        blocks (hex (0 1 2 3 4 5 6 7) ({cells[0]} {cells[1]} 1) simpleGrading ({grading} 1 1));
        boundary (left {{ type patch; faces ((0 4 7 3)); }}
                  right {{ type patch; faces ((1 2 6 5)); }} {sides if cells[1] > 1 else ""});""")
    replace(case / "0/T", "left|right|sides", ".*t|bottom|top")
    return case


def table(case, *options):
    """Its columns, with temperatures in °C unless the options are given."""
    rows = list(csv.DictReader(cli("table", case, "--csv", *options).stdout.splitlines()))
    return {key: [float(row[key] or "nan") for row in rows] for key in rows[0]}


def material(k, capacity=1):
    return f"material {{ k {k}; rho {capacity}; cp 1; }}"


def ends(left, right):
    return f"boundary {{ left {{ value {left}; }} right {{ value {right}; }} }}"


def carried(case, scheme, u, cells=5, values=(1, 0), more="", **options):
    return make_grid(case, f"""advection {scheme}; velocity ({u} 0 0); material {{ DT 0.1; }}
                     initial 0; {ends(*values)} {more}""", (1, 1, 1), (cells, 1), **options)


def exact(x, u):
    return 1 - math.expm1(u * x / 0.1) / math.expm1(u / 0.1)


def test_4_1(tmp_path):
    found = table(make_grid(tmp_path, material(1000) + ends(ZERO + 100, ZERO + 500),
                            (0.5, 0.1, 0.1), (5, 1)), "--celsius")
    assert list(found) == ["cell", "aW", "aE", "Su", "Sp", "aP", "T"]
    assert found["T"] == pytest.approx([140, 220, 300, 380, 460])
    assert found["Su"] == pytest.approx([20000, 0, 0, 0, 100000], abs=0)


def test_4_2(tmp_path):
    make_grid(tmp_path, material(0.5) + ends(100, 200) + "heatSource 1e6;", (0.02, 1, 1), (5, 1))
    cells = cli_json("table", tmp_path)["cells"]
    assert [cell["T"] for cell in cells] == pytest.approx([150, 218, 254, 258, 230])
    assert cells[0] == pytest.approx(
        {"cell": 0, "aW": 0, "aE": 125, "Su": 29000, "Sp": -250, "aP": 375, "T": 150})
    assert ["0", "0", "125", "29000", "−250", "375", "150"] in [
        line.split() for line in cli("table", tmp_path).stdout.splitlines()]
    assert "0 & 0 & 125 & 29000 &" in cli("table", tmp_path, "--latex").stdout
    book = cli("cell", tmp_path, 0, "--notation", "textbook").stdout
    assert "375 T_P = 125 T_E + 29000" in book and "= 125 − (−250) = 375" in book
    fluxes = [line.split() for line in
              cli("cell", tmp_path, 0, "--notation", "flux").stdout.splitlines()]
    assert "to cell 1 125 −125 0".split() in fluxes and "wall left 250 −25000".split() in fluxes


def test_4_3(tmp_path):
    found = table(make_grid(tmp_path, material(1) + f"""heatSource "25*({ZERO + 20} - T)";
                            boundary {{ left {{ value {ZERO + 100}; }} }}""", (1, 1, 1), (5, 1)),
                  "--celsius")
    assert found["T"] == pytest.approx([64.2276, 36.9106, 26.5041, 22.6016, 21.3008], abs=5e-5)
    assert found["Su"] == pytest.approx([1100, 100, 100, 100, 100])
    assert found["Sp"] == pytest.approx([-15, -5, -5, -5, -5])


@pytest.mark.parametrize("scheme, u, expected", [
    ("central", 0.1, [0.9421, 0.8006, 0.6276, 0.4163, 0.1579]),
    ("central", 2.5, [1.0356, 0.8694, 1.2573, 0.3521, 2.4644]),
    ("upwind", 0.1, [0.9337, 0.7879, 0.6130, 0.4031, 0.1512]),
    ("upwind", 2.5, [0.9998, 0.9987, 0.9921, 0.9524, 0.7143]),
    ("hybrid", 2.5, [1, 1, 1, 1, 0.7143]),
    ("QUICK", 0.2, [0.9648, 0.8707, 0.7309, 0.5226, 0.2122])])
def test_chapter_5_in_one_solve_and_either_way(tmp_path, scheme, u, expected):
    assert table(carried(tmp_path, scheme, u))["T"] == pytest.approx(expected, abs=6e-5)
    mirrored = table(carried(tmp_path, scheme, -u, values=(0, 1)))
    assert mirrored["T"][::-1] == pytest.approx(expected, abs=6e-5)


def test_coefficients_of_hybrid_and_quick(tmp_path):
    hybrid = table(carried(tmp_path, "hybrid", 2.5))
    assert hybrid["aE"] == [0] * 5 and hybrid["aP"] == pytest.approx([3.5, 2.5, 2.5, 2.5, 3.5])
    F, D = 0.2, 0.5
    quick = table(carried(tmp_path, "QUICK", F))
    assert list(quick)[1:4] == ["aWW", "aW", "aE"] and "aEE" not in quick
    assert quick["aWW"] == pytest.approx([0, 0, -F / 8, -F / 8, -F / 8])
    assert quick["aW"] == pytest.approx([0, D + F] + [D + 7 / 8 * F] * 2 + [4 / 3 * D + 0.75 * F])
    assert quick["aE"] == pytest.approx([4 / 3 * D - 3 / 8 * F] + [D - 3 / 8 * F] * 3 + [0])
    assert quick["Sp"] == pytest.approx([-8 / 3 * D - 1.25 * F, F / 4, 0, 0, F - 8 / 3 * D])
    assert "0.75 T_2 + 0.375 T_3 − 0.125 T_1" in cli("cell", tmp_path, 2).stdout


@pytest.mark.parametrize("u", [-2.5, 1e-9, 0.3, 2.5, 40])
@pytest.mark.parametrize("grading", [1, 0.2])
def test_exponential_is_exact_and_the_power_law_close(tmp_path, u, grading):
    found = table(carried(tmp_path, "exponential", u, grading=grading))["T"]
    expected = [exact(cli_json("cell", tmp_path, i)["centre"][0], u) for i in range(5)]
    assert found == pytest.approx(expected, abs=1e-10)
    assert table(carried(tmp_path, "powerLaw", u, grading=grading))["T"] == pytest.approx(
        expected, abs=0.01)


def test_power_law_coefficients(tmp_path):
    found = table(carried(tmp_path, "powerLaw", 2.5))
    assert found["aE"][0] == pytest.approx(0.5 * 0.5 ** 5)
    assert found["Sp"][0] == pytest.approx(-(0.75 ** 5 + 2.5))


@pytest.mark.parametrize("scheme, order", [
    ("upwind", 0.9), ("central", 1.9), ("hybrid", 1.8), ("powerLaw", 1.9), ("exponential", 1.9),
    ("QUICK", 1.9)])
def test_order_in_a_slanted_flow(tmp_path, scheme, order):
    """T = exp(x + 2 y) solves it without a source; the sine needs one."""
    def error(n):
        T = '"exp(x + 2*y) + sin(3*x)"'
        make_grid(tmp_path, f"""advection {scheme}; velocity (0.1 0.2 0); material {{ DT 0.1; }}
                  source "0.3*cos(3*x) + 0.9*sin(3*x)"; solver direct;
                  boundary {{ "left|right|bottom|top" {{ value {T}; }} }}""", (1, 1, 1), (n, n))
        x, y = np.meshgrid(*[(np.arange(n) + 0.5) / n] * 2)
        return np.mean(abs(table(tmp_path)["T"] - (np.exp(x + 2 * y) + np.sin(3 * x)).ravel()))
    assert math.log2(error(64) / error(128)) > order


@pytest.mark.parametrize("scheme", ["upwind", "hybrid", "powerLaw", "exponential"])
def test_without_diffusion_all_are_upwind(tmp_path, scheme):
    replace(carried(tmp_path, scheme, 2) / "system/cellwiseDict", "DT 0.1", "DT 0")
    found = table(tmp_path)
    assert found["T"] == pytest.approx([1] * 5) and found["aP"] == pytest.approx([2] * 5)


def plate(case, solver):
    return make_grid(case, material(1000) + f"""solver {solver}; initial {ZERO};
                     boundary {{ left {{ type heatFlux; q 5e5; }}
                                 top {{ value {ZERO + 100}; }} }}""",
                     (0.3, 0.4, 0.01), (3, 4))


@pytest.mark.parametrize("solver", ["auto", "lineTDMA", "alternatingTDMA"])
def test_7_2(tmp_path, solver):
    found = table(plate(tmp_path, solver), "--celsius")
    assert found["T"][:3] == pytest.approx([260.04, 227.80, 212.16], abs=0.006)
    assert found["T"][9:] == pytest.approx([146.32, 129.70, 123.98], abs=0.006)
    assert [found[key][9] for key in ("aW", "aE", "aS", "aN", "Su", "aP")] == pytest.approx(
        [0, 10, 10, 0, 2500, 40])


def test_tdma_takes_only_a_row_of_cells(tmp_path):
    assert "choose lineTDMA" in cli("table", plate(tmp_path, "TDMA"), status=1).stderr
    carried(tmp_path, "QUICK", 0.2, more="solver TDMA;")
    assert "choose lineTDMA" in cli("table", tmp_path, status=1).stderr
    found = table(carried(tmp_path, "QUICK", 0.2, more="solver lineTDMA;"))
    assert found["T"][4] == pytest.approx(0.2122, abs=6e-5)
    found = table(carried(tmp_path, "central", 2.5, more="solver TDMA;"))
    assert found["T"][4] == pytest.approx(2.4644, abs=6e-5)


@pytest.mark.parametrize("name", ["skewed", "annulus", "cube", "cyclic", "wedge", "flow-upwind"])
def test_lines_solve_any_mesh(tmp_path, name):
    case = copy_case(CASES / name, tmp_path / name)
    write(case, "system/fvSolution", "solvers { T { solver direct; tolerance 1e-13; } }")
    expected = table(case)["T"]
    for solver in "lineTDMA", "alternatingTDMA":
        write(case, "system/cellwiseDict", f"solver {solver};")
        assert table(case)["T"] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("scheme, expected, aP", [
    ("explicitEuler", [188.64, 176.41, 148.29, 100.76, 35.94], 20000),
    ("Euler", [187.42, 176.29, 150.04, 103.70, 37.51], 27500)])
def test_8_1_and_8_2(tmp_path, scheme, expected, aP):
    make_grid(tmp_path, material(10, 1e7) + f"""initial {ZERO + 200};
              boundary {{ right {{ value {ZERO}; }} }}""", (0.02, 1, 1), (5, 1),
              scheme=scheme, step=2.0, steps=20)
    found = table(tmp_path, "--celsius", "--step", 20)
    assert found["T"] == pytest.approx(expected, abs=0.006)
    assert [found[key][4] for key in ("aW", "aP0", "Su", "Sp", "aP")] == pytest.approx(
        [2500, 20000, 0, -5000, aP], abs=0)


def test_columns_go_by_neighbour_on_triangles(tmp_path):
    cells = cli_json("table", EXAMPLES / "l-shape")["cells"]
    for cell in cells:
        assert "aW" not in cell and 1 <= len(cell["neighbours"]) <= 3
        assert cell["aP"] * cell["T"] == pytest.approx(
            sum(link["a"] * cells[link["cell"]]["T"] for link in cell["neighbours"])
            + cell["aP0"] * cell["T0"] + cell["Su"], rel=1e-5)
    assert list(table(EXAMPLES / "l-shape"))[:5] == ["cell", "N1", "a1", "N2", "a2"]


def test_the_entry_overrides_fv_schemes_and_is_checked(tmp_path):
    carried(tmp_path, "upwind", 2.5, div="MUSCL")
    assert cli("table", tmp_path).stderr.count("note") <= 1  # DT is given twice
    write(tmp_path, "system/fvSchemes", """ddtSchemes { default Euler; }
          gradSchemes { default Gauss linear; }
          laplacianSchemes { default Gauss linear corrected; }""")
    assert table(tmp_path)["T"][4] == pytest.approx(0.7143, abs=6e-5)
    append(tmp_path / "system/cellwiseDict", "scheme { type polynomial; degree 1; }")
    assert "this scheme has no effect" in cli("table", tmp_path).stderr
    message = cli("table", carried(tmp_path, "powerlaw", 1), status=1).stderr
    assert "cellwiseDict:3" in message and "powerLaw" in message
