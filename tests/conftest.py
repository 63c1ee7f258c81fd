"""Lets every test import tests/support."""
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent / "support"))

from programs import AWKWARD, EXAMPLES, append, copy_case, replace  # noqa: E402


@pytest.fixture
def box(tmp_path):
    """A copy of the lecture box, in a folder with an awkward name."""
    return copy_case(EXAMPLES / "box", tmp_path / "Wärme" / "box")


@pytest.fixture
def awkward(tmp_path):
    """The box, in which the right wall, a zone, a region and the folder have awkward names."""
    case = copy_case(EXAMPLES / "box", tmp_path / '<i>&"%s')
    replace(case / "system/blockMeshDict", "right", AWKWARD)
    replace(case / "system/blockMeshDict", "(10 3 1)", f"{AWKWARD}z (10 3 1)")
    replace(case / "0/T", "right", AWKWARD)
    append(case / "system/controlDict", "endTime 0.1; writeControl timeStep; writeInterval 1;")
    (case / "system/cellwiseDict").write_text(
        f'regions {{ {AWKWARD}z {{ DT 5e-5; source "x < 0 && y > 0 ? 1 : 0"; }} }}\n')
    return case
