"""Lets every test import tests/support."""
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent / "support"))

from programs import EXAMPLES, copy_case  # noqa: E402


@pytest.fixture
def box(tmp_path):
    """A copy of the lecture box, in a folder with an awkward name."""
    return copy_case(EXAMPLES / "box", tmp_path / "Wärme" / "box")
