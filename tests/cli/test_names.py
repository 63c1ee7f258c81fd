"""Names from a user's files stay text in every format that is written."""
import csv
import xml.etree.ElementTree

import meshio
import pytest

from programs import AWKWARD, cli, cli_json, foam, run


def test_json(awkward):
    found = cli_json("check", awkward)
    assert found["patches"][1]["name"] == AWKWARD
    assert found["zones"][0]["name"] == AWKWARD + "z"
    assert AWKWARD in [face["patch"] for face in cli_json("cell", awkward, 19)["faces"]]


def test_plain_text(awkward):
    assert AWKWARD in cli("cell", awkward, 19).stdout
    assert AWKWARD in cli("check", awkward).stdout


@pytest.mark.parametrize("view", ["mesh", "cell"])
def test_pictures(awkward, tmp_path, view):
    picture = tmp_path / "picture.pdf"
    assert cli("render", awkward, "--output", picture, "--view", view, "--cell", 19).stderr == ""
    assert AWKWARD in run("pdftotext", picture, "-").stdout


def test_dictionaries(awkward, tmp_path):
    awkward = awkward.rename(tmp_path / "plain")  # OpenFOAM takes no quote in a path.
    cli("run", awkward, "--quiet")
    assert AWKWARD in foam(awkward, "checkMesh")
    assert AWKWARD in foam(awkward, "foamDictionary", "0.1/T", "-entry", "boundaryField",
                           "-keywords")


def test_xml(awkward, tmp_path):
    for extension in ("vtu", "pvd", "xml"):
        cli("export", awkward, "--output", tmp_path / f'<i>&"%s.{extension}')
        root = xml.etree.ElementTree.parse(tmp_path / f'<i>&"%s.{extension}').getroot()
        assert not list(root.iter("i")) + list(root.iter("b"))
        assert all((tmp_path / each.get("file")).exists() for each in root.iter("DataSet"))


def test_gmsh_and_csv(awkward, tmp_path):
    cli("export", awkward, "--output", tmp_path / "out.msh")
    cli("export", awkward, "--output", tmp_path / "out.csv")
    assert "a_b__amp_s_n______x_" in meshio.read(tmp_path / "out.msh", "gmsh").field_data
    assert len(set(map(len, csv.reader((tmp_path / "out.csv").read_text().splitlines())))) == 1
