"""Cases in the forms that OpenFOAM and people's editors leave them in."""
import gzip
import re
import struct

import pytest

from programs import CASES, TUTORIALS, append, cli, cli_json, copy_case, foam, replace
from versus import NUMBER, count_cells, read_field, read_labels, times


def row(case):
    cell = cli_json("cell", case, 19, "--step", 2)
    return pytest.approx([cell["diagonal"], cell["rhs"], cell["T"]], rel=1e-12, abs=0)


@pytest.mark.parametrize("settings", ["writeFormat binary;", "writeCompression on;"])
def test_binary_and_packed_results_go_on(box, settings):
    append(box / "system/controlDict", "endTime 10; writePrecision 17;")
    expected = cli_json("cell", box, 19, "--step", 201)["T"]
    append(box / "system/controlDict", f"{settings} startFrom latestTime;")
    append(box / "system/fvSolution", "solvers { T { tolerance 1e-13; } }")
    foam(box, "blockMesh")
    foam(box, "laplacianFoam")
    assert cli_json("cell", box, 19)["T"] == pytest.approx(expected, rel=1e-7)


def test_64_bit_labels(box):
    expected = row(box)
    foam(box, "blockMesh")
    for name in ("owner", "neighbour"):
        labels = read_labels(box, name)
        header = 'FoamFile { format binary; class labelList; arch "LSB;label=64;scalar=64"; }'
        data = struct.pack(f"<{len(labels)}q", *labels)
        (box / "constant/polyMesh" / name).write_bytes(
            f"{header}\n{len(labels)}\n(".encode() + data + b")")
    assert row(box).expected == expected


@pytest.mark.parametrize("save", [
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.replace("→", "Right").encode("latin-1"),
    lambda text: gzip.compress(text.encode()),
], ids=["crlf-bom", "utf-16", "latin-1", "gzip"])
def test_encodings(box, save):
    expected = row(box)
    box = box.rename(box.with_name("my café"))
    for path in [path for path in box.rglob("*") if path.is_file()]:
        path.write_bytes(save("// Wärme in °C\n" + path.read_text().replace("right", "heiß")))
    assert row(box).expected == expected
    assert cli_json("check", box)["patches"][1]["name"] == "heiß"


@pytest.mark.parametrize("zero", ["0.orig", "0.org"])
def test_other_names(box, zero):
    expected = row(box)
    (box / "0").rename(box / zero)
    (box / "constant/transportProperties").unlink()
    (box / "constant/physicalProperties").write_text("DT 4e-5;")
    (box / "constant/polyMesh").mkdir()
    (box / "system/blockMeshDict").rename(box / "constant/polyMesh/blockMeshDict")
    replace(box / "system/controlDict", "laplacianFoam", "myOwnFoam")
    assert row(box).expected == expected


def test_groups_and_macros(box):
    expected = row(box)
    replace(box / "system/blockMeshDict", "top { type patch;", "top { type wall;")
    replace(box / "system/blockMeshDict", "bottom { type patch;",
            "bottom { type patch; inGroups (lids);")
    (box / "0/T").write_text("""dimensions [0 0 0 1 0]; internalField uniform 273; hot { T 573; }
        boundaryField { #includeEtc "caseDicts/setConstraintTypes"
            left { type fixedValue; value $internalField; }
            right { $left; value uniform $:hot.T; }
            wall { type zeroGradient; } lids { $wall; } }""")
    assert row(box).expected == expected


def test_stale_block_dict_gives_one_note(box):
    foam(box, "blockMesh")
    assert cli_json("check", box)["notes"] == []
    replace(box / "system/blockMeshDict", "(10 3 1)", "(20 3 1)")
    report = cli_json("check", box)
    assert report["cells"] == 30
    assert [note for note in report["notes"] if "blockMeshDict" in note] == report["notes"] != []


@pytest.mark.parametrize("control", ["timeStep; writeInterval 7", "runTime; writeInterval 0.33",
                                     "adjustableRunTime; writeInterval 0.25; purgeWrite 2"])
def test_write_times(box, tmp_path, control):
    append(box / "system/controlDict", f"endTime 1; writeControl {control};")
    foam(box, "blockMesh")
    theirs = copy_case(box, tmp_path / "theirs")
    foam(theirs, "laplacianFoam")
    cli("run", box)
    assert times(box) == times(theirs)


def flange(tmp_path):
    case = copy_case(TUTORIALS / "basic/laplacianFoam/flange", tmp_path / "flange")
    if not (case / "flange.ans").exists():
        source = next(TUTORIALS.glob("resources/geometry/flange.ans*"))
        data = source.read_bytes()
        (case / "flange.ans").write_bytes(gzip.decompress(data) if source.suffix == ".gz" else data)
    return case


def test_case_without_a_mesh_offers_its_mesh_file(tmp_path):
    case = flange(tmp_path)
    assert "flange.ans; import it" in cli("run", case, status=1).stderr
    assert cli_json("check", case / "flange.ans")["cells"] == 5712


@pytest.mark.parametrize("name", ["skewed", "cube", "flange"])
def test_quality_is_checkmeshs(name, tmp_path):
    case = flange(tmp_path) if name == "flange" else copy_case(CASES / name, tmp_path / name)
    cli("mesh", case / "flange.ans" if name == "flange" else case, "--output", case)
    log = foam(case, "checkMesh")
    quality = cli_json("check", case)["quality"]
    for key, words in [("nonOrthogonality", "non-orthogonality Max:"),
                       ("skewness", "Max skewness ="), ("aspectRatio", "Max aspect ratio =")]:
        theirs = float(re.search(f"{words} ({NUMBER})", log)[1])
        assert quality[key]["max"] == pytest.approx(theirs, rel=1e-5, abs=1e-5)


def test_renumbering_refuses_to_mix_up_results(box, tmp_path):
    cli("run", box)
    assert "mix up" in cli("mesh", box, "--output", box, "--renumber", status=1).stderr
    assert len(read_field(box / "10/T", count_cells(box))) == 30
    cli("mesh", box, "--output", tmp_path / "new", "--renumber", "--scale", 1000)
    report = cli_json("check", tmp_path / "new")
    assert report["bandwidth"] < 10
    assert report["volume"] == pytest.approx(3e4)
