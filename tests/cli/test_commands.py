import pytest

from programs import append, cli, cli_json, contents, replace
from versus import times


def test_cell_as_json(box):
    cell = cli_json("cell", box, 19)
    assert cell["cell"] == 19
    assert (cell["volume"], cell["diagonal"], cell["rhs"]) == pytest.approx(
        (1e-6, 2.2e-5, 0.0059184), rel=1e-12, abs=0)
    face = cell["faces"][0]
    assert (face["face"], face["other"], face["patch"]) == (18, 9, None)
    assert (face["area"], face["deltaCoeff"], face["coefficient"]) == pytest.approx(
        (1e-4, 100, -4e-7), rel=1e-12, abs=0)
    assert cell["faces"][3]["patch"] == "right"
    assert cell["terms"]["ddt"] == pytest.approx({"diagonal": 2e-5, "rhs": 0.00546}, abs=1e-15)


def test_cell_at_a_later_step(box):
    before = cli_json("cell", box, 19, "--step", 4)
    assert cli_json("cell", box, 19, "--step", 5)["terms"]["ddt"]["rhs"] == pytest.approx(
        2e-5 * before["T"], rel=1e-12)


def read_market(path):
    return [[float(word) for word in line.split()] for line in path.read_text().splitlines()[1:]]


def test_matrix(box, tmp_path):
    cli("matrix", box, "--output", tmp_path / "all")
    size, *entries = read_market(tmp_path / "all.A.mtx")
    assert size == [30, 30, 30 + 2 * 47]
    assert {(i, j): a for i, j, a in entries}[20, 20] == pytest.approx(2.2e-5, abs=1e-17)
    assert read_market(tmp_path / "all.b.mtx")[20] == pytest.approx([0.0059184], abs=1e-15)
    cli("matrix", box, "--output", tmp_path / "ddt", "--term", "ddt")
    assert read_market(tmp_path / "ddt.A.mtx")[0] == [30, 30, 30]


@pytest.mark.parametrize("inside", [".", "0", "system/fvSchemes", "box.foam"])
def test_any_path_in_a_case_opens_it_and_writes_nothing(box, inside):
    (box / "box.foam").touch()
    before = contents(box)
    report = cli_json("check", box / inside)
    assert (report["cells"], report["internalFaces"]) == (30, 47)
    assert contents(box) == before


def test_run(box):
    append(box / "system/controlDict", "purgeWrite 2;")
    assert "DILUPBiCG:  Solving" not in cli("run", box, "--quiet").stdout
    assert times(box) == ["90", "100"]
    assert "PBiCG:  Solving" in cli("run", box, "--solver", "PBiCG").stdout


def test_bad_input_is_status_1_and_writes_nothing(box):
    replace(box / "0/T", "uniform 573;", "uniform 573")
    before = contents(box)
    assert f"{box}/0/T:23: " in cli("run", box, status=1).stderr
    assert contents(box) == before


def test_unconverged_run_is_status_1(box):
    append(box / "system/fvSolution", "solvers { T { maxIter 1; tolerance 1e-14; } }")
    assert "did not converge" in cli("run", box, status=1).stderr


@pytest.mark.parametrize("words", [[], ["rnu"], ["run"], ["cell", ".", "x"], ["matrix", "."],
                                   ["run", ".", "--solver", "PGC"], ["check", ".", "--nonsense"]])
def test_bad_usage_is_status_2(box, words):
    assert cli(*words, cwd=box, status=2).stderr
