"""Contacts, tensors, and materials that meet on triangles and tetrahedra."""
import math

import numpy as np
import pytest

from programs import cli, cli_json, replace, run
from rods import write
from test_measure import ZERO, finish, measure, named, shaped, temperatures

TURNED = "(7.75 3.897114 0 3.25 0 1)"
HALVES = """SetFactory("OpenCASCADE"); Mesh.MeshSizeMax = {size};
    {shape}(1) = {{0, 0, 0, 0.4, 1{depth}}}; {shape}(2) = {{0.4, 0, 0, 0.6, 1{depth}}}; Coherence;
    Physical {body}("a") = {{1}}; Physical {body}("b") = {{2}};
    Physical {wall}("left") = {wall} In BoundingBox {{-0.1, -0.1, -0.1, 0.01, 1.1, 1.1}};
    Physical {wall}("right") = {wall} In BoundingBox {{0.99, -0.1, -0.1, 1.1, 1.1, 1.1}};
    Physical {wall}("bottom") = {wall} In BoundingBox {{-0.1, -0.1, -0.1, 1.1, 0.01, 1.1}};"""


def halves(case, dimensions, extras, size=0.25, **settings):
    """A unit square or cube, unstructured, with the zones a and b that meet at x = 0.4."""
    words = ({"shape": "Rectangle", "depth": "", "body": "Surface", "wall": "Curve"}
             if dimensions == 2 else
             {"shape": "Box", "depth": ", 1", "body": "Volume", "wall": "Surface"})
    finish(case, extras, **settings)
    (case / "system/blockMeshDict").unlink()
    (case.parent / "halves.geo").write_text(HALVES.format(size=size, **words))
    run("gmsh", f"-{dimensions}", case.parent / "halves.geo")
    cli("mesh", case.parent / "halves.msh", "--output", case.parent / "meshed")
    (case.parent / "meshed/constant/polyMesh").rename(case / "constant/polyMesh")
    return case


def square(case, n, extras, shape="", **settings):
    return shaped(case, f"type rectangle; width 1; height 1; depth 1; cellsX {n}; cellsY {n}; "
                  + shape, extras, **settings)


def bars(case, between="bar1 bar2", more="", k=176, resistance=1 / 11400):
    return shaped(case, f"type rod; length 0.3; cells 6; area {math.pi * 0.025 ** 2};", f"""
        regions {{ bar1 {{ select boxToCell; min (0 -1 -1); max (0.15 1 1); }}
                   bar2 {{ select boxToCell; min (0.15 -1 -1); max (0.3 1 1); }}
                   tip {{ select boxToCell; min (0.25 -1 -1); max (0.3 1 1); }} }}
        contacts {{ joint {{ between ({between}); resistance {resistance}; }} }}
        boundary {{ left {{ value {ZERO + 150}; }} right {{ value {ZERO + 20}; }} }} {more}""", k=k)


@pytest.mark.parametrize("between", ["bar1 bar2", "bar2 bar1", "bar2 rest"])
def test_two_bars_in_contact(tmp_path, between):
    result = measure(bars(tmp_path, between), [(0.1499999,), (0.14,), (0.16,)])
    assert named(result["patches"])["left"]["heatIn"] == pytest.approx(142.42, abs=0.005)
    regions = named(result["regions"])
    assert regions["bar1"]["minT"] - regions["bar2"]["maxT"] == pytest.approx(6.363, abs=5e-4)
    slope = (130 - 6.3627) / 0.3
    assert [point["T"] - ZERO for point in result["points"][1:]] == pytest.approx(
        [150 - 0.14 * slope, 20 + 0.14 * slope], abs=1e-3)
    assert "a jump of 6.363 K" in cli("cell", tmp_path, 2).stdout


def test_a_contact_between_conductivities_that_change_with_t(tmp_path):
    """With k = T the integral of k is T²/2, so each bar passes (T1² - T2²) / 2L."""
    result = measure(bars(tmp_path, k='"T"', resistance=1e-3))
    flux = result["patches"][0]["heatIn"] / result["patches"][0]["area"]
    near, far = ((ZERO + 150) ** 2 - 0.3 * flux) ** 0.5, ((ZERO + 20) ** 2 + 0.3 * flux) ** 0.5
    assert near - far == pytest.approx(1e-3 * flux, rel=1e-8)


@pytest.mark.parametrize("edit, cause", [
    (("(bar1 bar2)", "(bar1 tip)"), "do not touch"),
    (("(bar1 bar2)", "(bar1 bar3)"), "there is no region 'bar3'"),
    (("(bar1 bar2)", "(bar1 bar1)"), "two different regions"),
    (("(bar1 bar2)", "bar1"), "between two regions"),
    (("resistance ", "resistance -"), "resistance"),
    (("k 176; rho 1; cp 1;", "DT 1;"), "needs the conductivity"),
    (("contacts", "scheme { type polynomial; degree 1; } contacts"), "cannot take a contact"),
    (("k 176", "k (1 2 0 1 0 1)"), "not positive definite"),
    (("k 176", "k (1 0 0 1 0 -1)"), "not positive definite"),
    (("k 176", "k (1 0.7 0.7 1 -0.7 1)"), "not positive definite"),
    (("k 176", "k (1 2 3)"), "six plain numbers"),
    (("k 176;", "k { principal (1 0 1); }"), "principal")])
def test_bad_values_are_refused(tmp_path, edit, cause):
    replace(bars(tmp_path) / "system/cellwiseDict", *edit)
    message = cli("measure", tmp_path, status=1).stderr
    assert cause in message and "cellwiseDict:" in message


@pytest.mark.parametrize("shape, k, order", [
    ("", TURNED, 1.95), ("", "{ principal (10 1 1); angle 30; }", 1.95),
    ("cellShape triangles;", TURNED, 1.85), ("grading 3;", TURNED, 1.9)])
def test_order_with_a_turned_tensor(tmp_path, shape, k, order):
    square(tmp_path, 10, """boundary { "left|right|top|bottom" { value 0; } }
        heatSource "pi^2*(11*sin(pi*x)*sin(pi*y) - 2*3.897114*cos(pi*x)*cos(pi*y))";
        exact "sin(pi*x)*sin(pi*y)";""", shape, k=k)
    finest = cli_json("converge", tmp_path, "--levels", 4)["levels"][-1]
    assert finest["order"]["L2"] > order and finest["error"]["L2"] < 1e-3


def linear_in_each(Ka, Kb, gradient, resistance):
    """As a formula and as a function, with the flux along x."""
    flux = -(Ka @ gradient)[0]
    beyond = np.array([(-flux - Kb[0, 1:] @ gradient[1:]) / Kb[0, 0], *gradient[1:]])

    def spell(g, jump):
        return f"{300 - jump} + ({g[0]})*(x - 0.4) + ({g[1]})*y + ({g[2]})*z"

    def at(point):
        offset = np.array([*point, 0][:3]) - (0.4, 0, 0)
        return 300 + (gradient @ offset if offset[0] < 0 else beyond @ offset - flux * resistance)
    return f"x < 0.4 ? {spell(gradient, 0)} : {spell(beyond, flux * resistance)}", at, flux


def entry(K):
    return K[0, 0] if np.all(K == K[0, 0] * np.eye(3)) else (
        f"({' '.join(map(str, K[np.triu_indices(3)]))})")


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("Ka, Kb, resistance", [
    (np.eye(3), 1000 * np.eye(3), 0), (50 * np.eye(3), 0.04 * np.eye(3), 0),
    (2 * np.eye(3), 2 * np.eye(3), 0.3),
    (np.array([[5, 2, 1], [2, 3, 0], [1, 0, 4]]), np.array([[1, -0.9, 0], [-0.9, 2, 0], [0, 0, 1]]),
     0.1)])
def test_linear_in_each_material_is_exact(tmp_path, dimensions, Ka, Kb, resistance):
    gradient = np.array([-0.2 * Kb[0, 0] / max(Ka[0, 0], Kb[0, 0]), 7, 3 * (dimensions - 2)])
    formula, at, flux = linear_in_each(Ka, Kb, gradient, resistance)
    contact = f"contacts {{ c {{ between (a b); resistance {resistance}; }} }}" * (resistance > 0)
    case = halves(tmp_path / "case", dimensions, f"""regions {{ b {{ k {entry(Kb)}; }} }} {contact}
        boundary {{ "bottom|defaultFaces|walls" {{ value "{formula}"; }}
                    left {{ type heatFlux; q {flux}; }}
                    right {{ type convection; h 4; ambient "({formula}) - ({flux})/4"; }} }}""",
                  k=entry(Ka))
    points = [p[:dimensions] for p in [(0.2, 0.3, 0.6), (0.39, 0.5, 0.5), (0.41, 0.52, 0.2),
                                       (0, 0.45, 0.3), (1, 0.6, 0.7), (0.8, 0, 0.4)]]
    assert temperatures(case, points) == pytest.approx([at(p) for p in points], abs=1e-6)
    right = named(measure(case)["patches"])["right"]
    assert right["heatIn"] == pytest.approx(-flux * right["area"], rel=1e-6)


@pytest.mark.parametrize("scheme", ["Euler", "CrankNicolson 1", "backward"])
def test_strong_anisotropy_settles_in_time(tmp_path, scheme):
    """Insulated all round, the mean stays and the rest dies away."""
    case = halves(tmp_path / "case", 2, 'regions { b { k 0.5; } } initial "300 + 100*(x > 0.4)";',
                  size=0.1, k="(500.5 499.5 0 500.5 0 1)", scheme=scheme, step=0.01, steps=600)
    body = measure(case)["body"]
    assert body["meanT"] == pytest.approx(360, abs=1e-6) and body["maxT"] - body["minT"] < 0.5


@pytest.mark.parametrize("k, inner", [
    (1, 1e4), (1, 1e-4), ("{ principal (10 1 1); angle 30; }", 1)])
def test_no_pattern_grows_on_tetrahedra(tmp_path, k, inner):
    """So x A x is positive for every x, also where a region's surface is ragged."""
    case = halves(tmp_path / "case", 3, f"""boundary {{ left {{ value 400; }} }}
        regions {{ b {{ select sphereToCell; centre (0.5 0.5 0); radius 0.3; k {inner}; }} }}""",
                  size=0.3, k=k)
    cli("matrix", case, "--output", case / "m")
    entries = np.loadtxt(case / "m.A.mtx", comments="%")
    A = np.zeros([int(entries[0, 0])] * 2)
    A[tuple(entries[1:, :2].astype(int).T - 1)] = entries[1:, 2]
    assert np.linalg.cholesky(A + A.T).diagonal().min() > 0


def test_cross_terms_have_their_own_share_and_columns(tmp_path):
    square(tmp_path, 5, "boundary { left { value 400; } right { value 300; } }", k=TURNED)
    cell = cli_json("table", tmp_path)["cells"][12]
    half = 3.897114 / 2
    assert [cell[key] for key in ("aW", "aN", "aNE", "aSW", "aNW", "aSE", "aP")] == pytest.approx(
        [7.75, 3.25, half, half, -half, -half, 22])
    assert cli_json("cell", tmp_path, 0)["terms"]["cross"]["diagonal"] != 0
    assert "cross: the gradient shifts" in cli("cell", tmp_path, 12).stdout


def test_a_tensor_along_the_axes_keeps_the_plain_matrix(tmp_path):
    square(tmp_path, 4, "boundary { left { value 400; } right { value 300; } }", k="(8 0 0 2 0 5)")
    assert "does not suit" not in cli("measure", tmp_path).stderr
    assert measure(tmp_path)["conductance"] == pytest.approx(8)


def test_iso_10211_case_4(tmp_path):
    """A quarter of it, graded towards the bar, whose own cells stand out of the insulation."""
    xs, ys, zs = (0, 0.45, 0.5), (0, 0.2, 0.6), (0, 0.475, 0.5)

    def corners(i, j, k):
        return [i + a + 3 * (j + b) + 9 * (k + c)
                for c in (0, 1) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]

    def face(block, picks):
        return f"({' '.join(str(corners(*block)[i]) for i in picks)})"
    slab, bar = [(0, 0, 0), (1, 0, 0), (0, 0, 1), (1, 0, 1)], (1, 1, 1)
    blocks = " ".join(
        f"hex {face(block, range(8))} ({(24, 6)[block[0]]} 24 {(24, 5)[block[2]]}) simpleGrading "
        f"({(0.01, 3)[block[0]]} {('((1 1 8) (1 1 0.125))', 10)[block[1]]} {(0.01, 3)[block[2]]})"
        for block in [*slab, bar])
    warm = [face(block, (3, 7, 6, 2)) for block in [*slab[:3], bar]]
    finish(tmp_path, """
        regions { iron { select boxToCell; min (0.45 0 0.475); max (0.55 0.6 0.525); k 50; } }
        boundary { cold { type convection; h 10; ambient 0; }
                   warm { type convection; h 10; ambient 1; } }""", k=0.1)
    write(tmp_path, "system/blockMeshDict", f"""
        vertices ({" ".join(f"({x} {y} {z})" for z in zs for y in ys for x in xs)});
        blocks ({blocks}); defaultPatch {{ name cuts; type wall; }}
        boundary (cold {{ type patch; faces ({" ".join(face(b, (0, 1, 5, 4)) for b in slab)}); }}
                  warm {{ type patch; faces ({" ".join(warm)} {face(bar, (0, 4, 7, 3))}
                                             {face(bar, (0, 3, 2, 1))}); }});""")
    result = measure(tmp_path, [(0.5, 0, 0.5)])
    assert 4 * named(result["patches"])["warm"]["heatIn"] == pytest.approx(0.540, rel=0.01)
    assert result["points"][0]["T"] == pytest.approx(0.805, abs=0.005)


def test_a_held_region_reads_as_held_throughout(tmp_path):
    square(tmp_path, 6, """boundary { left { value 300; } } regions { pipe { select boxToCell;
        min (0.5 0 -1); max (1 0.5 2); fixedTemperature 400; } }""", k=TURNED)
    result = measure(tmp_path, [(0.52, 0.45)])
    pipe = named(result["regions"])["pipe"]
    assert [result["points"][0]["T"], pipe["minT"], pipe["maxT"]] == pytest.approx([400] * 3)
