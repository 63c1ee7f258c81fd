"""cellwise-cli measure, against exact solutions and published benchmarks."""
import csv
import math
import random

import pytest

from programs import CASES, append, cli, cli_json, copy_case, replace
from rods import make_rod, write

ZERO = 273.15
SIDES = "left", "right", "top", "bottom"
TIGHT = "solvers { T { solver PCG; preconditioner DIC; tolerance 1e-13; relTol 0; } }"


def finish(case, extras, k=1, **settings):
    make_rod(case, f"material {{ k {k}; rho 1; cp 1; }}\n{extras}",
             **{"scheme": "steadyState", **settings})
    write(case, "0/T", """dimensions [0 0 0 1 0 0 0]; internalField uniform 300;
        boundaryField { ".*" { type zeroGradient; } }""", "volScalarField")
    write(case, "system/fvSolution", TIGHT)
    return case


def shaped(case, shape, extras, **settings):
    finish(case, f"shape {{ {shape} }}\n{extras}", **settings)
    (case / "system/blockMeshDict").unlink()
    return case


def measure(case, points=(), *options):
    words = [f"--point={','.join(map(repr, point))}" for point in points]
    return cli_json("measure", case, *words, *options)


def temperatures(case, points, *options):
    return [point["T"] for point in measure(case, points, *options)["points"]]


def named(items):
    return {item["name"]: item for item in items}


def t4(case, n, more="", shape=""):
    cooled = f"type convection; h 750; ambient {ZERO};"
    return shaped(case, f"type rectangle; width 0.6; height 1; depth 1; cellsX {3 * n}; "
                  f"cellsY {5 * n}; {shape}",
                  f"boundary {{ bottom {{ value {ZERO + 100}; }} right {{ {cooled} }} "
                  f"top {{ {cooled} }} }} {more}", k=52)


def test_nafems_t4(tmp_path):
    results = [measure(t4(tmp_path / str(n), n), [(0.6, 0.2), (0.6, 0), (0, 0)])
               for n in (8, 16, 32)]
    coarse, middle, fine = (result["points"][0]["T"] - ZERO for result in results)
    assert (coarse, middle, fine) == pytest.approx([18.254] * 3, abs=0.001)
    result = results[-1]
    assert result["points"][0]["position"] == [0.6, 0.2, 0]
    assert [point["T"] for point in result["points"][1:]] == pytest.approx([ZERO + 100] * 2)
    top = named(result["patches"])["top"]
    assert top["area"] == pytest.approx(0.6)
    assert top["heatIn"] == pytest.approx(-750 * 0.6 * (top["meanT"] - ZERO))
    assert result["heat"] == pytest.approx({"in": 10288, "out": 10288, "made": 0, "stored": 0},
                                           rel=0.005)
    assert result["uValue"] == pytest.approx(result["heat"]["in"] / 100 / 0.6)


@pytest.mark.parametrize("scheme, more, shape", [
    ("backward", "", "cells 200"),
    ("backward", "scheme { type polynomial; degree 3; }", "cells 40")])
def test_nafems_t3(tmp_path, scheme, more, shape):
    case = shaped(tmp_path, f"type rod; length 0.1; {shape};",
                  f"""material {{ k 35; rho 7200; cp 440.5; }} initial {ZERO}; {more}
                  boundary {{ left {{ value {ZERO}; }}
                              right {{ value "{ZERO} + 100*sin(pi*t/40)"; }} }}""",
                  scheme=scheme, step=0.05, steps=640)
    result = measure(case, [(0.08,), (0.1,)])
    assert result["time"] == pytest.approx(32)
    assert result["points"][0]["T"] - ZERO == pytest.approx(36.603, abs=0.01)
    assert result["points"][1]["T"] - ZERO == pytest.approx(100 * math.sin(0.8 * math.pi))
    heat = result["heat"]
    assert heat["in"] - heat["out"] == pytest.approx(heat["stored"], rel=1e-6)
    assert "conductance" not in result


def test_iso_10211_case_2(tmp_path):
    def pieces(*spans):
        return "(" + " ".join(f"({length} {n} {ratio})" for length, n, ratio in spans) + ")"

    boxes = [("concrete", 1.15, 500, 41.5, 47.5), ("wood", 0.12, 15, 36.5, 41.5),
             ("sheet", 230, 500, 0, 1.5), ("web", 230, 1.5, 0, 36.5), ("lip", 230, 15, 35, 36.5)]
    regions = " ".join(f"{name} {{ select boxToCell; min (0 {low / 1000} -1); "
                       f"max ({x / 1000} {high / 1000} 1); k {k}; }}"
                       for name, k, x, low, high in boxes)
    case = finish(tmp_path, f"""regions {{ {regions} }} boundary {{
        top {{ type convection; h {1 / 0.06}; ambient {ZERO}; }}
        bottom {{ type convection; h {1 / 0.11}; ambient {ZERO + 20}; }} }}""", k=0.029)
    write(case, "system/blockMeshDict", f"""scale 0.001;
        vertices ((0 0 0) (500 0 0) (500 47.5 0) (0 47.5 0)
                  (0 0 100) (500 0 100) (500 47.5 100) (0 47.5 100));
        blocks (hex (0 1 2 3 4 5 6 7) (38 22 1) simpleGrading (
            {pieces((1.5, 2, 1), (13.5, 10, 1), (485, 26, 50))}
            {pieces((1.5, 2, 1), (33.5, 10, 0.4), (1.5, 2, 1), (5, 4, 1), (6, 4, 1))} 1));
        boundary (top {{ type wall; faces ((3 7 6 2)); }} bottom {{ type wall; faces ((0 1 5 4)); }}
                  cuts {{ type wall; faces ((0 4 7 3) (1 2 6 5)); }});""")
    table = [(0, 47.5, 7.1), (500, 47.5, 0.8), (0, 41.5, 7.9), (15, 41.5, 6.3), (500, 41.5, 0.8),
             (0, 36.5, 16.4), (15, 36.5, 16.3), (0, 0, 16.8), (500, 0, 18.3)]
    result = measure(case, [(x / 1000, y / 1000) for x, y, _ in table])
    assert [point["T"] - ZERO for point in result["points"]] == pytest.approx(
        [T for _, _, T in table], abs=0.1)
    bottom = named(result["patches"])["bottom"]
    assert bottom["heatInPerMetre"] == pytest.approx(9.5, abs=0.1)
    assert bottom["minT"] - ZERO == pytest.approx(16.8, abs=0.1)
    assert result["conductancePerMetre"] == pytest.approx(9.5 / 20, abs=0.005)
    assert result["uValue"] == pytest.approx(9.5 / 20 / 0.5, abs=0.01)
    assert named(result["regions"])["wood"]["volume"] == pytest.approx(0.015 * 0.005 * 0.1)


def scatter(sizes, n=12):
    """Inside, on each wall and at each corner of a box."""
    dice = random.Random(1)
    places = [[dice.choice([0, 1, dice.random(), dice.random()]) for _ in sizes] for _ in range(n)]
    places += [[dice.random() for _ in sizes] for _ in range(n)] + [[0] * 3, [1] * 3]
    return [tuple(share * size for share, size in zip(place, sizes)) for place in places]


SQUARE = "type rectangle; width 1; height 1; cellsX {n}; cellsY {n};"
CUBE = "type box; width 1; height 1; depth 1; cellsX {n}; cellsY {n}; cellsZ {n};"


@pytest.mark.parametrize("shape, dimensions", [
    ("type rod; length 1; cells 4; grading 3;", 1), (SQUARE, 2), (SQUARE + "grading 5;", 2),
    (SQUARE + "cellShape triangles;", 2), (SQUARE + "cellShape polygons;", 2), (CUBE, 3),
    (SQUARE + "skew 30;", 2)])
def test_a_linear_start_is_exact(tmp_path, shape, dimensions):
    slopes = [30, -20, 10][:dimensions]
    formula = "300" + "".join(f" + {slope}*{axis}" for slope, axis in zip(slopes, "xyz"))
    walls = ["left", "right", "bottom", "top", "back", "front"][:2 * dimensions]
    case = shaped(tmp_path, shape.format(n=4), f'initial "{formula}"; boundary {{'
                  + " ".join(f'{wall} {{ value "{formula}"; }}' for wall in walls) + "}")
    points = scatter([1] * dimensions)
    if "skew" in shape:
        points = [(x + y * math.tan(math.radians(30)), y) for x, y in points]
    exact = [300 + sum(map(math.prod, zip(slopes, point))) for point in points]
    result = measure(case, points, "--step", 0)
    assert [point["T"] for point in result["points"]] == pytest.approx(exact, abs=1e-8)
    assert result["body"]["minT"] <= min(exact) + 1e-8
    assert max(exact) <= result["body"]["maxT"] + 1e-8
    assert result["heat"]["in"] is None


@pytest.mark.parametrize("shape", [SQUARE, SQUARE + "cellShape triangles;"])
def test_two_linear_materials_are_exact(tmp_path, shape):
    """The slope along the interface is the same on both sides, and the flux across it too."""
    formula = "300 + 7*x + (y < 0.5 ? 100*y : 49.5 + y)"
    walls = " ".join(f'{wall} {{ value "{formula}"; }}' for wall in SIDES)
    case = shaped(tmp_path, shape.format(n=4), f"""initial "{formula}"; boundary {{ {walls} }}
        regions {{ metal {{ select boxToCell; min (-1 0.5 -1); max (2 2 2); k 100; }} }}""")
    points = scatter([1, 1]) + [(x, y) for y in (0.49, 0.5, 0.51) for x in (0, 0.3, 0.5, 0.99)]
    exact = [300 + 7 * y + (100 * x if x < 0.5 else 49.5 + x) for y, x in points]
    result = measure(case, points, "--step", 0)
    assert [point["T"] for point in result["points"]] == pytest.approx(exact, abs=1e-8)
    metal = result["regions"][0]
    assert [metal[key] for key in ("minT", "meanT", "maxT")] == pytest.approx([350, 353.75, 357.5])


# T = 300 + 10 cos(x) cosh(y) has no source. Two walls are insulated, one is cooled and one fixed.
WAVE = """boundary { top { value "300 + 10*cos(x)*cosh(y)"; }
    right { type convection; h 2; ambient "300 + (10*cos(1) - 5*sin(1))*cosh(y)"; } }"""


@pytest.mark.parametrize("shape, more, order, coarse", [
    (SQUARE, "", 2, 8), (SQUARE + "grading 4;", "", 2, 8), (CUBE, "", 2, 8),
    (SQUARE + "cellShape triangles;", "scheme { type polynomial; degree 3; }", 3, 6),
    (SQUARE, "scheme { type polynomial; degree 3; }", 3.5, 6)])
def test_the_order(tmp_path, shape, more, order, coarse):
    points = scatter([1] * (3 if shape == CUBE else 2), 30)
    errors = []
    for n in coarse, 4 * coarse:
        case = shaped(tmp_path / str(n), shape.format(n=n), WAVE + more)
        errors.append(max(abs(T - 300 - 10 * math.cos(point[0]) * math.cosh(point[1]))
                          for T, point in zip(temperatures(case, points), points)))
    assert math.log2(errors[0] / errors[1]) / 2 > order - 0.15


@pytest.mark.parametrize("cells", ["triangles", "polygons"])
def test_the_order_from_exact_cell_values(tmp_path, cells):
    """The two-point scheme is itself of first order at such walls, so it is left out."""
    formula = '"300 + 10*sin(2*x + 1)*exp(y)"'
    walls = " ".join(f"{wall} {{ value {formula}; }}" for wall in SIDES)
    points = scatter([1, 1], 60)
    errors = []
    for n in 8, 32:
        case = shaped(tmp_path / str(n), SQUARE.format(n=n) + f"cellShape {cells};",
                      f"initial {formula}; boundary {{ {walls} }}")
        errors.append(max(abs(T - 300 - 10 * math.sin(2 * x + 1) * math.exp(y))
                          for T, (x, y) in zip(temperatures(case, points, "--step", 0), points)))
    assert math.log2(errors[0] / errors[1]) / 2 > 2.5


def test_a_wedge_from_its_axis_to_its_rim(tmp_path):
    points = [(0.05, r) for r in (0, 0.003, 0.021, 0.05)] + [(0, 0), (0.1, 0.05)]
    case = shaped(tmp_path, "type cylinder; cellsAcross 60;",
                  "heatSource 4e4; boundary { side { value 300; } }")
    replace(case / "0/T", "zeroGradient; }", 'zeroGradient; } "front|back" { type wedge; }')
    assert temperatures(case, points) == pytest.approx(
        [300 + 1e4 * (0.05 ** 2 - r ** 2) for _, r in points], abs=0.07)
    side = named(measure(case)["patches"])["side"]
    assert side["heatInWholeRing"] == pytest.approx(-4e4 * math.pi * 0.05 ** 2 * 0.1, rel=0.002)
    for outside in "0.05,-0.002", "0.05,0.051", "0.05,0.02,0.01":
        assert "outside the mesh" in cli("measure", case, "--point", outside, status=1).stderr


def test_a_true_arc_is_served_and_a_hole_is_not(tmp_path):
    case = shaped(tmp_path, "type annulus; cellsAround 96; cellsAcross 12;",
                  "boundary { inner { value 400; } outer { type convection; h 20; ambient 300; } }")
    rim = [(0.05 * math.cos(angle), 0.05 * math.sin(angle)) for angle in (0, 0.05, 1, 4)]
    assert temperatures(case, rim) == pytest.approx([300 + 100 / (1 + math.log(2.5))] * 4, abs=0.1)
    assert "only a part of x = -0.05 … 0.05 m" in cli("measure", case, "--point", "0,0.01",
                                                      status=1).stderr
    assert "outside the mesh" in cli("measure", case, "--point", "0.036,0.036", status=1).stderr


def test_periodic_patches_meet(tmp_path):
    case = copy_case(CASES / "cyclic", tmp_path / "case")
    one, other = (patch for patch in measure(case)["patches"] if patch["name"] in ("left", "right"))
    assert one["heatIn"] == pytest.approx(-other["heatIn"])
    assert one["meanT"] == pytest.approx(other["meanT"])


def test_a_sudden_start_does_not_overshoot(tmp_path):
    case = finish(tmp_path, "boundary { left { value 400; } }", scheme="Euler")
    values = temperatures(case, [(x / 100, 0.5) for x in range(30)], "--step", 0)
    assert (min(values), max(values), values[0]) == (300, 400, 400)


@pytest.mark.parametrize("extras", [
    "heatSource 1;", "boundary { left { type heatFlux; q 5; } }",
    "boundary { left { value 280; } }",
    'boundary { left { value "273.15 + y"; } }', "ddtScheme Euler;"])
def test_a_conductance_is_given_only_where_it_means_something(tmp_path, extras):
    assert "conductance" not in measure(t4(tmp_path, 1, extras))


def test_saved_points_text_and_steps(tmp_path):
    case = finish(tmp_path, """boundary { left { type heatFlux; q 5; } }
        points { end (0 0.5 0.5); lost (3 0 0); }""", scheme="Euler", steps=3)
    points = measure(case, [(1, 1)])["points"]
    assert [point.get("name") for point in points] == [None, "end", "lost"]
    done = cli("measure", case, "--celsius")
    assert "41.85 °C" in done.stdout and "lost: the point (3, 0) is outside" in done.stderr
    table = cli("measure", case, "--all-steps", "--point", "1,1").stdout
    rows = list(csv.DictReader(table.splitlines()))
    assert [float(row["body/meanT (K)"]) for row in rows] == pytest.approx([300, 305, 310, 315])
    assert [float(row["heat/stored (W)"]) for row in rows[1:]] == pytest.approx([5] * 3)
    assert float(rows[2]["point/1,1 (K)"]) == pytest.approx(
        temperatures(case, [(1, 1)], "--step", 2)[0])


def test_mistakes(tmp_path):
    case = t4(tmp_path, 1)
    assert temperatures(case, [(0.3, -1e-6)]) == pytest.approx([ZERO + 100])
    refusal = cli("measure", case, "--point", "0.601,0.2", status=1).stderr
    assert "x = 0 … 0.6 m, y = 0 … 1 m" in refusal
    for words in ["--point", "0.1"], ["--point", "a,b"], ["--point", "1,2,3,4"], ["--step", "-1"]:
        cli("measure", case, *words, status=2)
    append(case / "system/cellwiseDict", "points { A (1 2); }")
    assert "cellwiseDict:" in cli("measure", case, status=1).stderr


def test_a_step_beyond_the_end_is_named(tmp_path):
    case = finish(tmp_path, "boundary { left { value 400; } }", scheme="Euler", steps=3)
    for command in "measure", "table":
        assert "beyond" not in cli(command, case, "--step", 3).stderr
        assert "beyond the end time of 3 s" in cli(command, case, "--step", 4).stderr


def test_a_case_that_has_run_to_its_end(tmp_path):
    case = finish(tmp_path, "boundary { left { value 400; } }", scheme="Euler", steps=3)
    sweep = "sweep", case, "--setting", "material/k", "--values", "1,2", "--reading", "body/meanT"
    replace(case / "system/controlDict", "startFrom startTime", "startFrom latestTime")
    assert cli_json(*sweep)["notes"] == []
    cli("run", case)
    assert "starts at 3 s and takes no step" in cli("measure", case).stderr
    assert "starts at 3 s and takes no step" in cli(*sweep, status=1).stdout
    replace(case / "system/controlDict", "endTime 3", "endTime 5")
    assert "Each run starts at 3 s" in cli(*sweep).stdout


def test_a_decimal_comma_does_not_pass_in_silence(tmp_path):
    case = shaped(tmp_path, "type rod; length 1;", "boundary { left { value 400; } }")
    assert "'0,5' is taken as 0 m; its y = 5 m" in cli("measure", case, "--point", "0,5").stderr
    assert "taken as" not in cli("measure", case, "--point", "0.5,0,0").stderr


def periodic(case, cells):
    """A flow along x that comes back in, past two walls that heat it."""
    finish(case, "velocity (1 0 0); advection upwind; boundary { sides { type heatFlux; q 5; } }",
           scheme="Euler", cells=cells)
    for one, other in ("left", "right"), ("right", "left"):
        replace(case / "system/blockMeshDict", f"{one} {{ type patch;",
                f"{one} {{ type cyclic; neighbourPatch {other};")
    replace(case / "0/T", "zeroGradient; }", 'zeroGradient; } "left|right" { type cyclic; }')
    replace(case / "system/fvSolution", "PCG; preconditioner DIC", "PBiCGStab; preconditioner DILU")
    return case


def test_periodic_patches_are_no_part_of_the_balance(tmp_path):
    assert measure(periodic(tmp_path, 4))["heat"] == pytest.approx(
        {"in": 10, "out": 0, "made": 0, "stored": 10})


def test_a_cell_that_is_its_own_neighbour_has_a_true_row(tmp_path):
    row, = cli_json("table", periodic(tmp_path, 1))["cells"]
    assert row["aP"] * row["T"] == pytest.approx(
        (row["aW"] + row["aE"]) * row["T"] + row["aP0"] * row["T0"] + row["Su"])
