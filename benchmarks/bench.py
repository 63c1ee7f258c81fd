"""Measures Cellwise against its targets: bench.py [solve] [mesh] [scaling] [order] [window]

It prints the tables of docs/speed.md, and ends with status 1 if a target is missed.
"""
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[1:1] = [str(ROOT / "tests/support"), str(ROOT / "tests/cli")]

import high_order  # noqa: E402
import solving  # noqa: E402
import watching  # noqa: E402
from timing import Table, describe_machine  # noqa: E402

PARTS = {"solve": solving.against_openfoam, "mesh": solving.meshing, "scaling": solving.scaling,
         "order": high_order.time_to_accuracy, "window": watching.fluency}


def main(names: list[str]) -> int:
    if not set(names) <= set(PARTS):
        print(__doc__, file=sys.stderr)
        return 2
    print(describe_machine())
    with tempfile.TemporaryDirectory() as scratch:
        for name in names or PARTS:
            PARTS[name](Path(scratch))
    print(f"\nTargets missed: {Table.n_missed}")
    return int(Table.n_missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
