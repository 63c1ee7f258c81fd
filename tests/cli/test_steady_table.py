"""The table of a steady case holds its answer alone."""
import csv

import pytest

from programs import cli
from rods import make_rod

WALLS = "boundary { left { value 200; } right { value 400; } }"
LINE = pytest.approx([210 + 20 * cell for cell in range(10)], abs=1e-4)


def export(case):
    cli("export", case, "--output", case.parent / "T.csv")
    with open(case.parent / "T.csv") as table:
        return [float(row["T (K)"]) for row in csv.DictReader(table)]


def test_it_is_solved_beyond_the_end_time(tmp_path):
    case = make_rod(tmp_path / "rod", WALLS + " relaxation 0.5;", scheme="steadyState")
    assert export(case) == LINE


def test_of_saved_results_it_takes_the_last(tmp_path):
    case = make_rod(tmp_path / "rod", WALLS, scheme="steadyState", steps=3)
    cli("run", case, "--quiet")
    assert export(case) == LINE
