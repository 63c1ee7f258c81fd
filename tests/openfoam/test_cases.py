"""Whole runs, against the installed OpenFOAM."""
import re

import pytest

from programs import CASES, EXAMPLES, TUTORIALS, append, cli, foam
from versus import Pair, count_cells, difference, read_field, read_labels, tighten, times

FOLDERS = sorted(path for folder in (EXAMPLES, CASES) for path in folder.iterdir() if path.is_dir())
FOLDERS.remove(EXAMPLES / "bars-in-contact")  # laplacianFoam has no contacts
FOLDERS.remove(EXAMPLES / "slanted-grain")  # nor tensors
FOLDERS.remove(EXAMPLES / "melting-ice")  # nor latent heat
FOLDERS.remove(EXAMPLES / "explicit")  # OpenFOAM has no explicit scheme
FOLDERS.remove(EXAMPLES / "pin-fin")  # its fvOptions take a sink explicitly, and do not converge
FOLDERS.remove(EXAMPLES / "nafems-t2")  # laplacianFoam has no radiating wall


@pytest.mark.parametrize("source", FOLDERS, ids=lambda path: path.name)
def test_same_mesh_and_temperature(source, tmp_path):
    pair = Pair(source, tmp_path)
    for name in ("owner", "neighbour"):
        assert read_labels(pair.ours, name) == read_labels(pair.theirs, name)
    assert pair.difference() < 1e-8


@pytest.mark.parametrize("name", ["laplacianFoam/flange", "scalarTransportFoam/pitzDaily"])
def test_tutorial(name, tmp_path):
    def prepare(case):
        tighten(case)
        append(case / "system/controlDict", "deltaT 0.001; endTime 0.003; writeControl timeStep; "
                                            "writeInterval 3;\n#remove functions")
        if case.name == "ours" and (case / "flange.ans").exists():
            cli("mesh", case / "flange.ans", "--scale", "0.001", "--output", case)
        elif (case / "flange.ans").exists():
            foam(case, "ansysToFoam", "flange.ans", "-scale", "0.001")

    assert Pair(TUTORIALS / "basic" / name, tmp_path, prepare).difference() < 1e-8


def test_same_files_in_a_time_folder(tmp_path):
    pair = Pair(CASES / "skewed", tmp_path)
    last = times(pair.theirs)[-1]
    names = [sorted(path.relative_to(case / last) for path in (case / last).rglob("*")
                    if "functionObjects" not in path.parts) for case in (pair.ours, pair.theirs)]
    assert names[0] == names[1]
    for field in ("gradTx", "gradTy", "flux", "DT"):
        assert pair.difference(field) < 1e-8


def test_same_residual_lines(tmp_path):
    pair = Pair(CASES / "skewed", tmp_path, lambda case: append(
        case / "system/fvSolution", "solvers { T { tolerance 1e-7; } }"))
    pattern = r"(\w+): +Solving for T, Initial residual = (\S+), Final .* No Iterations (\d+)"
    ours, theirs = (re.findall(pattern, log) for log in (pair.our_log, pair.their_log))
    assert len(ours) == len(theirs) > 0
    for our, their in zip(ours, theirs):
        assert (our[0], our[2]) == (their[0], their[2])
        assert float(our[1]) == pytest.approx(float(their[1]), rel=1e-4)


def test_each_goes_on_from_the_others_results(tmp_path):
    pair = Pair(EXAMPLES / "box", tmp_path)
    for case in (pair.ours, pair.theirs):
        append(case / "system/controlDict", "startFrom latestTime; endTime 110;")
    foam(pair.ours, "laplacianFoam")
    cli("run", pair.theirs)
    fields = [read_field(case / "110/T", count_cells(case)) for case in (pair.ours, pair.theirs)]
    assert difference(*fields) < 1e-8
