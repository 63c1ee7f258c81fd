"""Compares what Cellwise and OpenFOAM write."""
import re

from programs import append, cli, copy_case, foam

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


def body(path):
    """A file without its comments and its header."""
    text = re.sub(r"/\*.*?\*/|//[^\n]*", "", path.read_text(), flags=re.S)
    return re.sub(r"FoamFile\s*\{.*?\}", "", text, count=1, flags=re.S)


def numbers(text):
    return [float(word) for word in re.findall(NUMBER, text)]


def read_list(text):
    """The numbers of a list, in either of the forms N(...) and N{...}."""
    repeated = re.match(r"\s*(\d+)\s*\{(.*?)\}", text, flags=re.S)
    if repeated:
        return numbers(repeated[2]) * int(repeated[1])
    return numbers(text[text.index("("):])


def read_field(path, cells):
    kind, text = re.search(r"internalField\s+(uniform|nonuniform\s+List<\w+>)(.*?);", body(path),
                           flags=re.S).groups()
    return numbers(text) * cells if kind == "uniform" else read_list(text)


def read_labels(case, name):
    return [int(label) for label in read_list(body(case / "constant/polyMesh" / name))]


def count_cells(case):
    return max(read_labels(case, "owner") + read_labels(case, "neighbour")) + 1


def times(case):
    names = [path.name for path in case.iterdir() if re.fullmatch(NUMBER, path.name)]
    return sorted((name for name in names if float(name) > 0), key=float)


def difference(ours, theirs):
    """The largest difference, as a share of the range of OpenFOAM's values."""
    assert len(ours) == len(theirs)
    span = max(max(theirs) - min(theirs), 1e-4 * max(map(abs, theirs)), 1e-300)
    return max(abs(a - b) for a, b in zip(ours, theirs)) / span


def has_flow(case):
    return "scalarTransportFoam" in (case / "system/controlDict").read_text()


def tighten(case):
    """With the linear solver's error gone, only the discretisation can differ."""
    solver = "PBiCGStab; preconditioner DILU" if has_flow(case) else "PCG; preconditioner DIC"
    append(case / "system/fvSolution",
           f"solvers {{ T {{ solver {solver}; tolerance 1e-13; relTol 0; maxIter 20000; }} }}")


def run_openfoam(case):
    if not (case / "constant/polyMesh/owner").exists():
        foam(case, "blockMesh")
    for tool in ("topoSet", "setFields"):
        if (case / f"system/{tool}Dict").exists():
            foam(case, tool)
    return foam(case, "scalarTransportFoam" if has_flow(case) else "laplacianFoam")


class Pair:
    """Two copies of a case, one run by each program."""

    def __init__(self, source, scratch, prepare=tighten):
        self.ours = copy_case(source, scratch / "ours")
        self.theirs = copy_case(source, scratch / "theirs")
        for case in (self.ours, self.theirs):
            append(case / "system/controlDict", "writeFormat ascii; writePrecision 16;")
            prepare(case)
        self.their_log = run_openfoam(self.theirs)
        self.our_log = cli("run", self.ours).stdout

    def difference(self, field="T"):
        assert times(self.ours) == times(self.theirs) != []
        cells = count_cells(self.theirs)
        return max(difference(read_field(self.ours / time / field, cells),
                              read_field(self.theirs / time / field, cells))
                   for time in times(self.theirs))
