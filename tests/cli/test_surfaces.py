"""Radiating walls, sides and held regions, against exact answers and the heat balance."""
import math
import random

import pytest

from programs import EXAMPLES, cli, cli_json
from rods import make_rod
from shapes import make_shape

SIGMA = 5.670374419e-8
BAR = "shape { type rod; length 0.1; cells 5; area 1; } material { k 55.6; rho 1; cp 1; }"
PLATE = "shape { type rectangle; width 1; height 0.5; cellsX 6; cellsY 4; depth 0.1; }"


def measure(case, extras, *options, **settings):
    return cli_json("measure", *options, make_shape(case, extras, **settings))


def named(items, name):
    return next(item for item in items if item["name"] == name)


def root(function, low, high):
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return low


def radiated(T, emissivity, surroundings):
    return emissivity * SIGMA * (T**4 - surroundings**4)


def end_temperature(case, extras):
    return named(measure(case, extras)["patches"], "right")["meanT"]


@pytest.mark.parametrize("start", [0, 300, 1e5])
def test_nafems_t2(tmp_path, start):
    T = end_temperature(tmp_path, BAR + f"""initial {start}; boundary {{ left {{ value 1000; }}
        right {{ type radiation; emissivity 0.98; surroundings 300; }} }}""")
    assert T == pytest.approx(927.0, abs=0.05)


WALLS = {
    "type radiation; emissivity 0.5; surroundings 3; q 900;": lambda T: radiated(T, 0.5, 3) - 900,
    'type convection; h "1.3*abs(T-293)^0.25"; ambient 293;':
        lambda T: 1.3 * abs(T - 293)**0.25 * (T - 293),
    'h "1.3*(T-293)^0.25"; ambient 293; emissivity 0.9; surroundings 270; q 400;':
        lambda T: 1.3 * abs(T - 293)**0.25 * (T - 293) + radiated(T, 0.9, 270) - 400,
    "h 10; ambient 280; emissivity 1;": lambda T: 10 * (T - 280) + radiated(T, 1, 280),
    "h 10; ambient 280; q 50;": lambda T: 10 * (T - 280) - 50,
    'type heatFlux; q "-300*sqrt(T-293)";': lambda T: 300 * math.sqrt(max(T - 293, 0)),
}


@pytest.mark.parametrize("wall", WALLS)
def test_wall_alone_holds_a_heated_bar(tmp_path, wall):
    T = end_temperature(tmp_path, BAR + f"""initial 293; heatSource 2e4;
        boundary {{ right {{ {wall} }} }}""")
    assert T == pytest.approx(root(lambda T: 2000 - WALLS[wall](T), 0, 2000), abs=1e-5)


@pytest.mark.parametrize("start", [0, 2, 5000])
def test_radiation_to_space_from_any_start(tmp_path, start):
    T = end_temperature(tmp_path, BAR + f"""initial {start}; heatSource 2e4;
        boundary {{ right {{ type radiation; emissivity 1; surroundings 0; }} }}""")
    assert T == pytest.approx((2000 / SIGMA)**0.25, abs=1e-5)


def test_body_cools_to_the_temperature_of_space(tmp_path):
    T = end_temperature(tmp_path, BAR + """
        boundary { right { type radiation; emissivity 1; surroundings 3; } }""")
    assert T == pytest.approx(3, abs=1e-4)


def test_flux_that_grows_with_the_temperature(tmp_path):
    T = end_temperature(tmp_path, BAR + """boundary { left { value 400; }
        right { type heatFlux; q "100*T"; } }""")
    assert T == pytest.approx(400 * 556 / 456, abs=1e-5)


@pytest.mark.parametrize("emissivity", [0, 0.8])
def test_layers(tmp_path, emissivity):
    def loss(T):
        return 20 * (T - 300) + radiated(T, emissivity, 300) - 500
    outer = root(lambda T: (900 - T) / (1 / 556 + 0.02) - loss(T), 0, 2000)
    T = end_temperature(tmp_path, BAR + f"""boundary {{ left {{ value 900; }}
        right {{ h 20; ambient 300; q 500; emissivity {emissivity}; resistance 0.02; }} }}""")
    assert T == pytest.approx(900 - loss(outer) / 556, abs=1e-6)


def test_radiating_end_is_of_second_order(tmp_path):
    """With the source 6 k c x, T = 1000 + b x - c x^3."""
    end = root(lambda T: -556 * (T - 1000 - 2e5 * 1e-3) - radiated(T, 0.98, 300), 0, 2000)
    errors = [end - end_temperature(
        tmp_path / str(cells), BAR.replace("cells 5", f"cells {cells}") + """
        heatSource "6*55.6*1e5*x"; boundary { left { value 1000; }
        right { type radiation; emissivity 0.98; surroundings 300; } }""") for cells in (10, 20)]
    assert errors[0] / errors[1] == pytest.approx(4, abs=0.05)


def fin(cells):
    return f"""shape {{ type rod; length 1; cells {cells}; area 1; }}
        material {{ k 1; rho 1; cp 1; }} sides {{ h 6.25; ambient 20; }}
        boundary {{ left {{ value 100; }} }}"""


def test_fin_of_the_textbook(tmp_path):
    points = [f"--point={x}" for x in (0.1, 0.3, 0.5, 0.7, 0.9)]
    result = measure(tmp_path, fin(5), *points)
    assert [point["T"] for point in result["points"]] == pytest.approx(
        [64.2276, 36.9106, 26.5041, 22.6016, 21.3008], abs=6e-5)
    assert named(result["patches"], "frontAndBack")["heatIn"] == pytest.approx(-357.724, abs=1e-3)
    assert result["heat"]["made"] == 0
    assert result["heat"]["out"] == pytest.approx(result["heat"]["in"])


def test_fin_is_of_second_order(tmp_path):
    errors = [measure(tmp_path / str(cells), fin(cells))["heat"]["in"] - 400 * math.tanh(5)
              for cells in (20, 40)]
    assert errors[0] / errors[1] == pytest.approx(4, abs=0.1)


def test_both_sides_of_a_plate_radiate(tmp_path):
    result = measure(tmp_path, PLATE + """material { k 5; rho 1; cp 1; } heatSource 1e4;
        sides { emissivity 0.7; surroundings 250; q 100; }""")
    assert result["body"]["meanT"] == pytest.approx(
        root(lambda T: 600 - radiated(T, 0.7, 250), 0, 2000), abs=1e-5)


@pytest.mark.parametrize("solver", ["", "solver auto;"])
def test_held_region(tmp_path, solver):
    result = measure(tmp_path, BAR + solver + """boundary { left { value 300; } right { q -70; } }
        regions { pipe { select boxToCell; min (0.04 -9 -9); max (0.08 9 9);
                         fixedTemperature 350; } }""")
    pipe = named(result["regions"], "pipe")
    assert pipe["heatIn"] == pytest.approx(55.6 * 50 / 0.05 + 70)
    assert pipe["meanT"] == pytest.approx(350, abs=1e-12)
    assert result["heat"]["made"] == 0


def test_held_neighbour_is_on_the_right_side():
    row = cli_json("cell", EXAMPLES / "held-region", 1)
    assert [entry["value"] for entry in row["row"]] == pytest.approx([-100, 200, 0])
    assert row["rhs"] == pytest.approx(100 * 873.15)


@pytest.mark.parametrize("extras, cause", [
    ("boundary { right { type radiation; emissivity 1.2; surroundings 300; } }", "emissivity"),
    ("boundary { right { type radiation; emissivity 1; surroundings -5; } }", "absolute zero"),
    ("boundary { right { type radiation; emissivity 1; } }", "surroundings"),
    ("sides { h -1; ambient 300; }", "h"),
    ("sides { h 1; }", "ambient"),
    ('boundary { right { type radiation; emissivity "1.2 + 0*x"; surroundings 300; } }', "is 1.2"),
    ('boundary { right { type radiation; emissivity 1; surroundings "-x"; } }', "absolute zero"),
    ('boundary { right { type convection; h "-x"; ambient 300; } }', "cannot be negative"),
    ('sides { emissivity "1 + x"; surroundings 300; }', "from 0 to 1"),
    ('sides { h 1; ambient "-x"; emissivity 1; }', "absolute zero"),
    ('regions { a { select boxToCell; min (0 0 0); max (1 1 1); fixedTemperature "T"; } }', "T"),
])
def test_refusals(tmp_path, extras, cause):
    message = cli("check", make_shape(tmp_path, BAR + extras), status=1).stderr
    assert "cellwiseDict:" in message and cause in message.partition("cellwiseDict:")[2]


@pytest.mark.parametrize("extras, cause", [
    ('boundary { right { type radiation; emissivity "T/200"; surroundings 300; } }',
     "on 'right', at t = 1 s and T = 300, emissivity is 1.5; use a number from 0 to 1"),
    ('sides { h "1 - t"; ambient 300; }',
     "on 'sides', at t = 2 s and T = 300, h is -1; it cannot be negative")])
def test_a_formula_that_leaves_its_range_in_a_run_is_named(tmp_path, extras, cause):
    case = make_shape(tmp_path, BAR + extras, scheme="Euler", steps=2)
    assert cause in cli("run", case, status=1).stderr


def test_an_error_does_not_make_later_entries_look_misspelt(tmp_path):
    case = make_rod(tmp_path, "material { k -1; rho 1; cp 1; } contacts { } sides { q 1; }")
    message = cli("check", case, status=1).stderr
    assert "k is -1" in message and "no effect" not in message


def test_sides_need_empty_faces(tmp_path):
    case = make_rod(tmp_path, "material { k 1; rho 1; cp 1; } sides { h 1; ambient 300; }")
    mesh = case / "system/blockMeshDict"
    mesh.write_text(mesh.read_text().replace("(3 7 6 2)", "(3 7 6 2) (0 3 2 1) (4 5 6 7)"))
    assert "has none" in cli("check", case, status=1).stderr


def draw_surface(draw):
    h = draw.choice(["15", '"2*abs(T-300)^0.25"', '"10 + 5*x + t/100"'])
    return f"h {h}; ambient {draw.uniform(250, 350)};" + "".join(draw.sample(
        ["emissivity 0.8; surroundings 200;", 'q "500 - T";', "resistance 0.01;"],
        draw.randint(0, 3)))


@pytest.mark.parametrize("seed", range(15))
def test_energy_is_conserved(tmp_path, seed):
    """The body's own mean T says what it has stored, and each step's flows must add up to that."""
    draw = random.Random(seed)
    scheme = ["Euler", "explicitEuler", "backward", "CrankNicolson 0.9", "steadyState"][seed % 5]
    flow = f"velocity (1e-4 0 0); advection {draw.choice(['upwind', 'QUICK'])};"
    extras = PLATE + f"""
        material {{ k {draw.choice(['20', '"10 + T/50"'])}; rho 1000; cp 500; }}
        {flow if seed % 3 == 0 else ""} heatSource {draw.uniform(0, 1e4)};
        sides {{ {draw_surface(draw)} }}
        boundary {{ top {{ {draw_surface(draw)} }} left {{ value 310; }}
                   bottom {{ type radiation; emissivity 0.6; surroundings 700; }} }}
        regions {{ pipe {{ select boxToCell; min (0.3 0 -1); max (0.6 0.3 1);
            fixedTemperature {draw.choice(['350', '"340 + 20*x + t/10"'])}; }} }}"""
    before, after = (measure(tmp_path, extras, f"--step={step}", scheme=scheme, step=20.0, steps=3)
                     for step in (2, 3))
    heat = after["heat"]
    size = heat["in"] + heat["out"]
    assert heat["in"] - heat["out"] + heat["made"] == pytest.approx(heat["stored"], abs=1e-7 * size)
    if scheme in ("Euler", "explicitEuler"):
        gained = 5e5 * 0.05 * (after["body"]["meanT"] - before["body"]["meanT"])
        assert gained / 20 == pytest.approx(heat["stored"], abs=1e-7 * size)
