"""ANSYS input, against ansysToFoam."""
import pytest
from imported import (assert_same_numbering, assert_survives_damage, check_mesh, convert, load,
                      middles, patches, refusal)
from programs import TUTORIALS, copy_case

TETRAHEDRON = """/prep7
et,2,solid87 $ type,2 ! ten nodes
n,1 $ n,20,3 $ n,300,,3 $ n,4000,,,0.3D1
e,1,20,300,4000,5,6,7,8
emore,9,10
sfe,1,4,conv,1,25 $ sfe,1,4,conv,2,300
"""


def test_flange_equals_the_converter(tmp_path):
    source = copy_case(TUTORIALS / "basic/laplacianFoam/flange", tmp_path / "case") / "flange.ans"
    ours, _ = load(source, tmp_path / "ours", "--scale", "0.001")
    theirs = convert(source, tmp_path / "theirs", "ansysToFoam", "-scale", "0.001")
    assert_same_numbering(ours, theirs)
    assert patches(ours) == patches(theirs)
    check_mesh(ours)


def test_commands_as_people_type_them(tmp_path):
    (tmp_path / "a.inp").write_text(TETRAHEDRON)
    ours, notes = load(tmp_path / "a.inp", tmp_path / "ours")
    assert patches(ours) == [("CONV25", "patch", 1), ("defaultFaces", "patch", 3)]
    assert middles(ours)[:3] == [0, 1, 1]
    assert "by their corners" in notes


@pytest.mark.parametrize("old, new, message", [
    ("solid87", "plane77", ":4: elements of type 77"),
    ("n,20,3", "n,20,L", ":3: expected a number"),
    ("e,1,20", "e,1,21", ":4: point 21"), ("emore", "ngen", ":5: the command NGEN"),
    ("emore,9,10", "csys,1", ":5: the command CSYS"), ("sfe,1,4", "sfe,1,5", ":6: expected"),
    ("sfe,1,4", "sfe,2,4", ":6: expected")])
def test_faults_name_their_line(tmp_path, old, new, message):
    assert "a.ans" + message in refusal(tmp_path / "a.ans", TETRAHEDRON.replace(old, new))


def test_damaged_files(tmp_path):
    assert_survives_damage(tmp_path / "a.ans", TETRAHEDRON.split(",5,6")[0].encode())
