"""The command line against OpenFOAM's programs."""
import re
from pathlib import Path

from programs import ROOT, TUTORIALS, copy_case, foam
from timing import CLI, Cost, Table, measure, remove
from versus import count_cells, difference, read_field, times

CASES = ROOT / "benchmarks/cases"
SOLVERS = {"PCG, DIC": "solver PCG; preconditioner DIC;",
           "GAMG": "solver GAMG; smoother GaussSeidel;",
           "PCG, GAMG": "solver PCG; preconditioner { preconditioner GAMG; smoother GaussSeidel; }"}
# Both programs stop at the case's tolerance, which leaves errors of this share of T's range.
AGREEMENT = 1e-3


def prepare(name: str, scratch: Path) -> Path:
    case = scratch / name
    if case.exists():
        return case
    if name == "flange":
        copy_case(TUTORIALS / "basic/laplacianFoam/flange", case)
        foam(case, "ansysToFoam", "flange.ans", "-scale", "0.001")
    else:
        foam(copy_case(CASES / name, case), "blockMesh")
    return case


def clean(case: Path) -> None:
    for name in times(case):
        remove(case / name)


def solve(case: Path, *command: str | Path) -> tuple[Cost, list[float]]:
    cost = measure(*command, before=lambda: clean(case), repeats=5 if case.name == "flange" else 2)
    return cost, read_field(case / times(case)[-1] / "T", 1)


def compare(cost: Cost, theirs: Cost, least: float) -> str:
    ratio = theirs.seconds / cost.seconds
    return Table.judge(f"{ratio:.1f}×", ratio >= least)


def agree(ours: list[float], theirs: list[float]) -> str:
    share = difference(ours, theirs)
    return Table.judge(f"{share:.0e}", share <= AGREEMENT)


def against_openfoam(scratch: Path) -> None:
    table = Table("case", "solver", "laplacianFoam", "Cellwise", "speed", "memory", "T differs by")
    for name in ("plate-steady", "cube-steady", "plate-transient", "flange"):
        case = prepare(name, scratch)
        solution = case / "system/fvSolution"
        original = solution.read_text()
        results = []
        for solver, entries in SOLVERS.items():
            solution.write_text(f"{original}\nsolvers {{ T {{ {entries} }} }}\n")
            theirs, their_T = solve(case, "laplacianFoam", "-case", case)
            ours, our_T = solve(case, CLI, "run", case)
            results.append((theirs, their_T))
            table.row(name, solver, f"{theirs.seconds:.2f} s", f"{ours.seconds:.2f} s",
                      compare(ours, theirs, 2), "", agree(our_T, their_T))
        solution.write_text(original)
        best, their_T = min(results)
        ours, our_T = solve(case, CLI, "run", case, "--solver", "auto")
        share = ours.megabytes / best.megabytes
        memory = f"{ours.megabytes:.0f} of {best.megabytes:.0f} MB"
        table.row(name, "`auto`, and their best", f"{best.seconds:.2f} s", f"{ours.seconds:.2f} s",
                  compare(ours, best, 4),
                  Table.judge(memory, share <= 0.7 or not name.endswith("steady")),
                  agree(our_T, their_T))
        clean(case)


def make_mesh(case: Path) -> Cost:
    return measure(CLI, "mesh", case, "--output", case,
                   before=lambda: remove(case / "constant/polyMesh"))


def meshing(scratch: Path) -> None:
    table = Table("mesh", "blockMesh", "Cellwise", "speed")
    for name in ("plate-steady", "cube-steady"):
        case = copy_case(CASES / name, scratch / "meshing")
        theirs = measure("blockMesh", "-case", case, repeats=1)
        ours = make_mesh(case)
        table.row(name, f"{theirs.seconds:.2f} s", f"{ours.seconds:.2f} s",
                  compare(ours, theirs, 4))
        remove(case)


def costs_at(name: str, counts: str, scratch: Path) -> tuple[int, list[Cost]]:
    case = copy_case(CASES / name, scratch / "scaling")
    blocks = case / "system/blockMeshDict"
    blocks.write_text(re.sub(r"\(\d+ \d+ \d+\)(?=\s*simpleGrading)", counts, blocks.read_text()))
    costs = [make_mesh(case), measure(CLI, "check", case),
             measure(CLI, "run", case, "--solver", "auto", before=lambda: clean(case))]
    n_cells = count_cells(case)
    remove(case)
    return n_cells, costs


def scaling(scratch: Path) -> None:
    table = Table("100,000 to 1,000,000 cells", "time", "memory")
    for name, few, many in (("plate-steady", "(400 250 1)", "(1000 1000 1)"),
                            ("cube-steady", "(50 50 40)", "(100 100 100)")):
        (n_few, small), (n_many, large) = (costs_at(name, each, scratch) for each in (few, many))
        assert n_many == 10 * n_few
        for task, one, other in zip(("meshing", "checking", "solving"), small, large):
            time, memory = other.seconds / one.seconds, other.megabytes / one.megabytes
            table.row(f"{name}, {task}", Table.judge(f"{time:.1f}×", time <= 13),
                      Table.judge(f"{memory:.1f}×", memory <= 11))
