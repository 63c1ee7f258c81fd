"""What check and run say against a problem and its answer."""
import json

import pytest

from programs import CASES, EXAMPLES, append, cli, copy_case, foam, replace
from rods import make_rod, write

ENDS = "boundary { left { value 200; } right { value 400; } }"


def said(*command, status=0):
    done = cli(*command, status=status)
    return done.stdout + done.stderr


@pytest.mark.parametrize("extras", ["", "boundary { right { gradient 1; } }", "source 1;",
                                    "velocity (1 0 0);", "material { DT 0; }" + ENDS,
                                    "boundary { left { type convection; h 0; ambient 9; k 1; } }"])
def test_a_singular_problem_is_not_ready(tmp_path, extras):
    make_rod(tmp_path, extras, scheme="steadyState")
    checked = said("check", tmp_path, status=1)
    assert "singular" in checked and "Ready" not in checked
    problems = json.loads(cli("check", tmp_path, "--json", status=1).stdout)["problems"]
    assert "singular" in problems[0]
    assert "singular" in said("run", tmp_path, status=1)


def test_relaxation_does_not_hide_it(tmp_path):
    make_rod(tmp_path, "relaxation 0.7; source 1;", scheme="steadyState")
    assert "singular" in said("check", tmp_path) and "singular" in said("run", tmp_path)


@pytest.mark.parametrize("extras", ['source "300 - T";', ENDS, 'source "-1e-9*T^4 + 1";'])
def test_a_held_problem_is_ready(tmp_path, extras):
    make_rod(tmp_path, extras, scheme="steadyState")
    assert cli("check", tmp_path).stderr == cli("run", tmp_path).stderr == ""


def test_blocks_that_are_not_joined(tmp_path):
    make_rod(tmp_path, ENDS)
    write(tmp_path, "system/blockMeshDict", """
        vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1)
                  (2 0 0) (2 1 0) (2 0 1) (2 1 1) (1 0 0) (1 1 0) (1 0 1) (1 1 1));
        blocks (hex (0 1 2 3 4 5 6 7) (4 4 1) simpleGrading (1 1 1)
                hex (12 8 9 13 14 10 11 15) (4 4 1) simpleGrading (1 1 1));
        boundary (left { type patch; faces ((0 4 7 3)); }
                  right { type patch; faces ((8 9 11 10)); });
        defaultPatch { name sides; type wall; }""")
    for command in "check", "run":
        assert "2 regions that are not connected by any face" in said(command, tmp_path)
    append(tmp_path / "system/fvSchemes", "interpolationSchemes { default linear; }")
    assert "Number of regions: 2" in foam(tmp_path, "checkMesh")


def test_a_peclet_number_that_wiggles(tmp_path):
    make_rod(tmp_path, "velocity (1 0 0);" + ENDS, scheme="steadyState", div="linear")
    assert "Peclet number is 100" in said("check", tmp_path)
    ran = said("run", tmp_path)
    assert "Peclet number is 100" in ran and "cannot be below 200" in ran
    replace(tmp_path / "system/cellwiseDict", "(1 0 0)", "(0.01 0 0)")
    assert cli("run", tmp_path).stderr == ""


@pytest.mark.parametrize("scheme, step", [("CrankNicolson 1", 1000), ("explicitEuler", 5.5)])
def test_an_overshoot_in_time_is_remembered(tmp_path, scheme, step):
    make_rod(tmp_path, 'boundary { left { value "t < %r ? 300 : 400"; } }' % (1.5 * step),
             scheme=scheme, step=step, steps=6)
    ran = said("run", tmp_path)
    assert "maximum principle it cannot be above 400" in ran and "overshoots on long steps" in ran


def test_a_flow_with_a_divergence(tmp_path):
    make_rod(tmp_path, 'velocity ("0.1*(1 - x)" 0 0); boundary { left { value 300; } }', steps=5)
    assert "use a bounded scheme" in said("run", tmp_path)


@pytest.mark.parametrize("extras", ['source "t < 2.5 ? 50 : 0";', "source -5;",
                                    "boundary { left { gradient 1000; } right { gradient -9; } }",
                                    'boundary { left { value "300 + 90*sin(t)"; } }'])
def test_heating_and_cooling_are_no_overshoot(tmp_path, extras):
    assert cli("run", make_rod(tmp_path, extras, steps=8, scheme="backward")).stderr == ""


def test_a_steady_run_that_stops_too_soon(tmp_path):
    make_rod(tmp_path, "relaxation 0.9;" + ENDS, scheme="steadyState", steps=2)
    assert "may not be the steady answer" in said("run", tmp_path)
    append(tmp_path / "system/controlDict", "endTime 500; writeInterval 500;")
    assert cli("run", tmp_path).stderr == ""


@pytest.mark.parametrize("div", ["vanLeer", "QUICK", "limitedLinear 1", "Minmod"])
@pytest.mark.parametrize("solver", ["", "solver direct;"])
def test_a_limited_scheme_is_never_singular(tmp_path, div, solver):
    make_rod(tmp_path, 'material { DT 0; } velocity (1 0 0); initial "300 + 100*sin(9*x)^2";'
             "boundary { left { value 200; } }" + solver, cells=20, scheme="steadyState", steps=40,
             div=div)
    assert "singular" not in said("check", tmp_path, status=None)
    done = cli("run", "--quiet", tmp_path, status=None)
    assert "singular" not in done.stderr
    assert done.returncode == 0 or div.split()[0] in done.stderr


def test_an_outlet_is_not_insulated(tmp_path):
    make_rod(tmp_path, "velocity (0.01 0 0); boundary { left { value 400; } }")
    checked = said("check", tmp_path)
    assert "zeroGradient (outlet)" in checked and checked.count("(insulated)") == 1


@pytest.mark.parametrize("case", [EXAMPLES / name for name in ("box", "fin", "composite-wall")]
                         + [CASES / name for name in ("cyclic", "wedge", "source-sink")],
                         ids=lambda path: path.name)
def test_sound_cases_get_no_word(tmp_path, case):
    assert cli("run", copy_case(case, tmp_path / "case")).stderr == ""


@pytest.mark.parametrize("extras, scheme, step, words", [
    ('initial 400; source "-3*(T - 300)"; treatment Su;', "Euler", 1, "cannot be below 300"),
    ('initial 400; source "-9*(T - 300)";', "CrankNicolson 1", 1, "cannot be below 300"),
    ('initial 1500; source "-1e-9*(T^4 - 300^4)";', "CrankNicolson 1", 50, "cannot be below 300"),
    ("boundary { left { gradient -1e6; } }", "Euler", 1, "below absolute zero"),
    ("source 1; relaxation 0.5;", "Euler", 1, "relax only a steady problem"),
    ('source "0.1*T";', "backward", 1, "makes this time scheme first order"),
    ('source "0.049<x<0.0499 ? 1e3 : 0";', "Euler", 1, "zero at every cell's centre"),
    ('source "2.2<t<2.7 ? 1e3 : 0";', "Euler", 1, "zero at every cell's centre"),
    ('material { DT "0.1*exp((300 - T)/10)"; } velocity (1 0 0); source 300;'
     "boundary { left { value 300; } }", "Euler", 0.05, "Peclet number")])
def test_an_answer_that_cannot_be_right(tmp_path, extras, scheme, step, words):
    make_rod(tmp_path, extras, scheme=scheme, step=step, steps=5, div="linear")
    assert words in said("run", tmp_path)
