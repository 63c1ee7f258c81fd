"""Each mistake gets its file, its line and its cause, with status 1 and nothing written."""
import gzip
import random
import resource
import subprocess
import time
import zlib

import pytest

from programs import BUILD, append, cli, contents, replace
from versus import read_field, times

T = "0/T"
CONTROL = "system/controlDict"
SCHEMES = "system/fvSchemes"
SOLUTION = "system/fvSolution"
BLOCKS = "system/blockMeshDict"
PROPERTIES = "constant/transportProperties"

# The file, a part of it, what that becomes, and what the message must say.
MISTAKES = {
    "misspelt type": (T, "fixedValue", "fixedValeu", "fixedValue"),
    "misspelt scheme": (SCHEMES, "Euler", "Eulre", "Euler"),
    "misspelt solver": (SOLUTION, "PCG", "PGC", "PCG"),
    "missing semicolon": (T, "fixedValue;", "fixedValue", "; is probably missing"),
    "patch in another case": (T, "left", "Left", "left"),
    "short list": (T, "uniform 273", "nonuniform List<scalar> 2(1 2)", "30"),
    "miscounted list": (T, "uniform 273", "nonuniform List<scalar> 30(1 2)", "30"),
    "nan": (T, "uniform 273", "uniform nan", "nan"),
    "decimal comma": (CONTROL, "0.05", "0,05", "point"),
    "negative DT": (PROPERTIES, "4e-05", "-4e-05", "DT"),
    "wrong dimensions": (PROPERTIES, "[0 2 -1", "[0 1 -1", "m²/s"),
    "zero step": (CONTROL, "0.05", "0", "deltaT"),
    "include loop": (CONTROL, "deltaT", '#include "controlDict"\ndeltaT', "include"),
    "macro loop": (CONTROL, "0.05", "$deltaT", "deltaT"),
    "vertex out of range": (BLOCKS, "hex (0 1", "hex (0 91", "91"),
    "inside-out block": (BLOCKS, "0 1 2 3 4 5 6 7", "4 5 6 7 0 1 2 3", "inside out"),
    "too many cells": (BLOCKS, "(10 3 1)", "(100000 100000 1)", "cells"),
    "huge count": (T, "uniform 273", "nonuniform List<scalar> 2000000000(1 2)", "2000000000"),
    "huge repetition": (T, "uniform 273", "nonuniform List<scalar> 140000000{1}", "140000000"),
    "many repetitions": (T, "internalField", "a " + "List<scalar> 9000000{1} " * 99 + ";", "equal"),
    "deep nesting": (CONTROL, "deltaT", "deep " + "(" * 100000 + "\ndeltaT", "100"),
}


def refusal(case):
    """Under a memory cap of 4 GB."""
    before = contents(case)
    result = subprocess.run(
        [BUILD / "cellwise-cli", "run", case], capture_output=True, text=True, timeout=60,
        env={"LC_ALL": "C.UTF-8"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30)))
    assert result.returncode == 1, result.stderr
    assert contents(case) == before
    return result.stderr


def check_place(message, path, line, slack=1):
    places = [each for each in message.splitlines() if each.startswith(f"{path}:")]
    assert any(abs(int(each[len(f"{path}:"):].split(":")[0]) - line) <= slack
               for each in places), message


@pytest.mark.parametrize("name", MISTAKES)
def test_mistake(box, name):
    file, old, new, cause = MISTAKES[name]
    text = (box / file).read_text()
    start = text.index(old, text.index("}"))
    (box / file).write_text(text[:start] + new + text[start + len(old):])
    message = refusal(box)
    check_place(message, box / file, text.count("\n", 0, start) + 1)
    assert cause in message.replace(str(box), "")


@pytest.mark.parametrize("file", [T, CONTROL, SOLUTION, BLOCKS, "constant/polyMesh/faces",
                                  "constant/polyMesh/points", "constant/polyMesh/boundary"])
def test_truncated_file(box, file):
    if "polyMesh" in file:
        cli("mesh", box, "--output", box)
    text = (box / file).read_text()
    (box / file).write_text(text[:len(text) * 2 // 3].rstrip("; \n}"))
    assert f"{box / file}:" in refusal(box)


def test_label_out_of_range(box):
    cli("mesh", box, "--output", box)
    faces = box / "constant/polyMesh/faces"
    lines = faces.read_text().splitlines()
    lines[-10] = "4(0 1 2 9999)"
    faces.write_text("\n".join(lines))
    check_place(refusal(box), faces, len(lines) - 9, slack=0)


def test_long_formula(box):
    (box / "system/cellwiseDict").write_text(f'source "{"1+" * 100000}1";')
    assert "cellwiseDict:1: a formula may have at most 2000" in refusal(box)


@pytest.mark.parametrize("n_blocks", [140, 260])  # 4 GB is where gzip's own count starts again
def test_file_that_unpacks_too_far(box, n_blocks):
    packer = zlib.compressobj(wbits=-15)
    block = packer.compress(b" " * (1 << 24)) + packer.flush(zlib.Z_FULL_FLUSH)
    header, size = gzip.compress(b"")[:10], (n_blocks << 24) % (1 << 32)
    (box / T).unlink()
    (box / "0/T.gz").write_bytes(
        header + block * n_blocks + packer.flush() + bytes(4) + size.to_bytes(4, "little"))
    assert "more than 2 GB" in refusal(box)


def test_xml_loads_no_outside_entity(tmp_path):
    (tmp_path / "secret").write_text("sesame")
    mesh = tmp_path / "mesh.xml"
    mesh.write_text(
        f'<?xml version="1.0"?><!DOCTYPE FVLIB [<!ENTITY e SYSTEM "{tmp_path}/secret">]>'
        '<FVLIB><MESH dim="1" name="m"><VERTEX nbvertex="1">&e;</VERTEX></MESH></FVLIB>')
    result = cli("check", mesh, status=1)
    assert "sesame" not in result.stdout + result.stderr


def test_a_full_disk_keeps_the_old_results(box):
    replace(box / CONTROL, "100", "10")
    cli("run", box, "--quiet")
    before = contents(box)
    result = subprocess.run(
        [BUILD / "cellwise-cli", "run", box, "--quiet"], capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (600, 600)))
    assert result.returncode == 1
    assert contents(box) == before


def test_a_restart_after_a_kill_finds_whole_folders(box):
    """Nearly all of this run's time goes into writing."""
    append(box / CONTROL, "startFrom latestTime; writeControl timeStep; writeInterval 1;")
    draw = random.Random(1)
    for _ in range(8):
        n_before = len(times(box))
        with subprocess.Popen([BUILD / "cellwise-cli", "run", box, "--quiet"]) as process:
            while len(times(box)) < n_before + 2:
                assert process.poll() is None
            time.sleep(draw.uniform(0, 0.005))
            process.kill()
    for name in times(box):
        assert {path.name for path in (box / name).iterdir()} == {
            "T", "DT", "flux", "gradTx", "gradTy", "gradTz", "uniform"}
        assert (box / name / "uniform/time").read_text().endswith(";\n")
        assert len(read_field(box / name / "T", 30)) == 30
