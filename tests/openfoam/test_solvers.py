"""The linear solvers' residual lines and results, against the installed OpenFOAM."""
import re

import pytest

from programs import CASES, append, cli, copy_case, foam
from versus import Pair, count_cells, difference, read_field, run_openfoam, tighten

LINE = (r"(\w+): +Solving for T, Initial residual = (\S+), Final residual = (\S+), "
        r"No Iterations (\d+)")

SAME_ALGORITHM = [
    *(f"solver PCG; preconditioner {name};" for name in ("diagonal", "DIC", "FDIC")),
    # Without a preconditioner, rounding sets any two programs apart in the late iterations.
    "solver PCG; preconditioner none; tolerance 1e-4;",
    *(f"solver PBiCGStab; preconditioner {name};" for name in ("diagonal", "DIC")),
    *(f"solver smoothSolver; smoother {name};"
      for name in ("GaussSeidel", "symGaussSeidel", "DIC", "DICGaussSeidel")),
    "solver smoothSolver; smoother DICGaussSeidel; nSweeps 2;",
    "solver smoothSolver; smoother GaussSeidel; nSweeps 3; relTol 0.01;",
    "solver PCG; preconditioner diagonal; relTol 0.1; minIter 7;",
    "solver PBiCGStab; preconditioner diagonal; relTol 0.1; minIter 4;",
    "solver PCG; preconditioner diagonal; maxIter 3;",
    "solver PBiCGStab; preconditioner diagonal; maxIter 2;",
    "solver smoothSolver; smoother GaussSeidel; nSweeps 2; maxIter 3;",
]


def set_solver(case, entries):
    (case / "system/fvSolution").write_text(
        "FoamFile { version 2.0; format ascii; class dictionary; object fvSolution; }\n"
        f"solvers {{ T {{ {entries} }} }}\nSIMPLE {{ nNonOrthogonalCorrectors 0; }}\n")


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    """Three long steps of the cube, solved by OpenFOAM to the last digits."""
    case = copy_case(CASES / "cube", tmp_path_factory.mktemp("solved") / "cube")
    append(case / "system/controlDict", "deltaT 5; endTime 15; writeInterval 3;")
    tighten(case)
    run_openfoam(case)
    return case


@pytest.mark.parametrize("entries", SAME_ALGORITHM)
def test_same_residual_lines(solved, entries, tmp_path):
    case = copy_case(solved, tmp_path / "cube")
    set_solver(case, entries)
    theirs = re.findall(LINE, foam(case, "laplacianFoam"))
    ours = re.findall(LINE, cli("run", case, status=int("maxIter" in entries)).stdout)
    assert len(theirs) == 3
    assert_same_lines(ours, theirs)


@pytest.mark.parametrize("solver", ["PBiCG", "PBiCGStab"])
def test_same_residual_lines_with_a_flow(solver, tmp_path):
    pair = Pair(CASES / "flow-linear", tmp_path, lambda case: set_solver(
        case, f"solver {solver}; preconditioner DILU; tolerance 1e-9;"))
    assert_same_lines(re.findall(LINE, pair.our_log), re.findall(LINE, pair.their_log))
    assert pair.difference() < 1e-8


def assert_same_lines(ours, theirs):
    assert len(ours) == len(theirs) > 0
    for our, their in zip(ours, theirs):
        assert (our[0], our[3]) == (their[0], their[3])
        assert [float(our[1]), float(our[2])] == pytest.approx([float(their[1]), float(their[2])],
                                                               rel=1e-3)


@pytest.mark.parametrize("entries", [
    "solver GAMG; smoother GaussSeidel; agglomerator faceAreaPair; mergeLevels 1;",
    "solver PCG; preconditioner { preconditioner GAMG; smoother DIC; mergeLevels 1; }"])
def test_multigrid(solved, entries, tmp_path):
    pair = Pair(solved, tmp_path, lambda case: set_solver(case, f"{entries} tolerance 1e-12;"))
    assert pair.difference() < 1e-8
    assert re.search(LINE, pair.our_log)[1] == re.search(LINE, pair.their_log)[1]
    assert len(re.findall("no effect: .*mergeLevels", cli("run", pair.ours).stderr)) == 1


@pytest.mark.parametrize("name, printed", [
    ("auto", "direct"), ("direct", "direct"), ("PCG", "DICPCG"), ("PBiCG", "DILUPBiCG"),
    ("PBiCGStab", "DICPBiCGStab"), ("GMRES", "DICGMRES"), ("smoothSolver", "smoothSolver"),
    ("GAMG", "GAMG"), ("ICCG", "DICPCG"), ("BICCG", "DILUPBiCG")])
def test_option_replaces_an_unsupported_solver(solved, name, printed, tmp_path):
    case = copy_case(solved, tmp_path / "cube")
    (case / "15/T").unlink()
    set_solver(case, "solver PPCG; preconditioner Cholesky; tolerance 1e-12;")
    assert "not supported" in cli("run", case, status=1).stderr
    assert re.search(LINE, cli("run", case, "--solver", name).stdout)[1] == printed
    fields = [read_field(folder / "15/T", count_cells(solved)) for folder in (case, solved)]
    assert difference(*fields) < 1e-8
