"""Combinations of features, drawn by chance, against the installed OpenFOAM.

CELLWISE_SEEDS=100:400 tries those seeds instead of the usual few."""
import os
import shutil
from pathlib import Path
from random import Random

import pytest

from drawn_cases import Drawer, choose_spelling
from drawn_meshes import BLOCKS, KINDS, draw_mesh, write
from programs import append, cli, foam
from versus import difference, read_field, run_openfoam, times

SEEDS = range(*map(int, os.environ.get("CELLWISE_SEEDS", "0:70").split(":")))


@pytest.fixture(scope="module")
def cache(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return tmp_path_factory.mktemp("meshes")


def rename_as_newer(rng: Random, case: Path) -> None:
    for old, new in (("transportProperties", "physicalProperties"), ("fvOptions", "fvModels")):
        if rng.random() < 0.3 and (case / "constant" / old).exists():
            (case / "constant" / old).rename(case / "constant" / new)


def go_on(rng: Random, solver: str, ours: Path, theirs: Path) -> list[Path]:
    """Each program goes on from its own results and from the other's."""
    step = rng.choice([0.1, 0.05, 0.16])
    end = float(times(theirs)[-1]) + 3 * step
    for case in (ours, theirs):
        append(case / "system/controlDict", f"startFrom latestTime; deltaT {step}; endTime {end};")
    taken_over = shutil.copytree(theirs, theirs.with_name("taken-over"))
    handed_over = shutil.copytree(ours, ours.with_name("handed-over"))
    for case in (ours, taken_over):
        cli("run", case)
    for case in (theirs, handed_over):
        foam(case, solver)
    return [ours, taken_over, handed_over]


@pytest.mark.parametrize("seed", SEEDS)
def test_same_temperature(seed: int, cache: Path, tmp_path: Path) -> None:
    rng = Random(seed)
    kind = KINDS[seed % len(KINDS)]
    has_flow, restarts = rng.random() < 0.55, rng.random() < 0.35
    solver = "scalarTransportFoam" if has_flow else "laplacianFoam"
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    write(theirs, "system/controlDict",
          f"""application {solver}; startFrom startTime; startTime 0; stopAt endTime; deltaT 0.1;
              endTime {rng.choice([0.1, 0.2, 0.4]) if restarts else 0.8}; writeControl timeStep;
              writeInterval 1; writePrecision {rng.choice([14, 16, 17])};""")
    mesh = draw_mesh(rng, kind, theirs, cache)
    Drawer(rng, theirs, mesh, has_flow)

    shutil.copytree(theirs, ours)
    choose_spelling(theirs, is_newer=False)
    choose_spelling(ours, is_newer=not restarts)
    run_openfoam(theirs)
    if not restarts:
        rename_as_newer(rng, ours)
        if kind in BLOCKS:
            shutil.rmtree(ours / "constant/polyMesh")
    cli("run", ours)
    if restarts and (theirs / "system/topoSetDict").exists():
        foam(ours, "topoSet", "-time", "0")

    for case in go_on(rng, solver, ours, theirs) if restarts else [ours]:
        assert times(case) == times(theirs) != [], case.name
        for time in times(theirs):
            fields = [read_field(folder / time / "T", mesh.cells) for folder in (case, theirs)]
            assert difference(*fields) < 1e-8, f"{case.name}/{time}"
