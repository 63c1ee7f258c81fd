"""cellwise-cli openfoam: the copy, the run on one and two ranks, its failures, and Cancel."""
import json
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

from programs import (BUILD, CASES, COMMA_LOCALE, EXAMPLES, append, cli, cli_json, contents,
                      copy_case, run)
from versus import Pair, count_cells, difference, read_field, tighten, times

PROGRAM = BUILD / "cellwise-cli"


@pytest.fixture
def box(tmp_path):
    case = copy_case(EXAMPLES / "box", tmp_path / "my box")
    append(case / "system/controlDict", "endTime 1;")
    return case


def mock(folder, name, script):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)
    return {"PATH": f"{folder}:{os.environ['PATH']}"}


@pytest.mark.parametrize("source, ranks", [
    (EXAMPLES / "heat-sink", 1), (CASES / "source-growth", 2),
    (CASES / "flow-upwind", 2), (CASES / "cyclic", 1), (CASES / "two-materials", 1),
    (CASES / "source-sink", 1), (CASES / "ramp", 1)], ids=lambda item: Path(str(item)).name)
def test_agrees_and_leaves_the_case_alone(tmp_path, source, ranks):
    case = copy_case(source, tmp_path / "a case")
    tighten(case)
    before = contents(case)
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    done = run(PROGRAM, "openfoam", case, "--ranks", ranks, "--json",
               env={**COMMA_LOCALE, "TMPDIR": str(scratch)})
    result = json.loads(done.stdout)
    assert result["departures"] == []
    assert result["difference"]["mean"] <= result["difference"]["largest"] < 1e-6
    assert result["openfoam"]["time"] == pytest.approx(result["cellwise"]["time"])
    assert f"{result['solver']}: 100 %" in done.stderr
    assert contents(case) == before and not list(scratch.glob("cellwise*"))


def test_kept_copy_equals_openfoam_on_the_original(tmp_path):
    pair = Pair(CASES / "backward", tmp_path)
    last = times(pair.theirs)[-1]
    append(pair.ours / "system/controlDict", "startFrom startTime; startTime 0; writeControl none;")
    cli("openfoam", pair.ours, "--output", tmp_path / "copy")
    cells = count_cells(pair.theirs)
    assert difference(read_field(tmp_path / "copy" / last / "T", cells),
                      read_field(pair.theirs / last / "T", cells)) < 1e-9


def test_difference_and_departure(box, tmp_path):
    append(box / "system/cellwiseDict", 'source "50*x*t";')
    append(box / "system/controlDict", "writePrecision 16; writeControl timeStep; writeInterval 1;")
    result = cli_json("openfoam", box, "--output", tmp_path / "copy")
    cli("run", box)
    last = times(box)[-1]
    sizes = [abs(a - b) for a, b in zip(read_field(box / last / "T", 30),
                                        read_field(tmp_path / "copy" / last / "T", 30))]
    assert "the formula of the source" in result["departures"][0]
    assert result["difference"] == pytest.approx(
        {"largest": max(sizes), "mean": sum(sizes) / 30, "cell": sizes.index(max(sizes))})
    assert max(sizes) > 1e-3


def test_copy_is_plain(box, tmp_path):
    append(box / "system/controlDict", 'libs ("libnone.so"); deltaT #calc "1.0/4";'
           "functions { f { type coded; codeExecute #{ Info << 1; #}; } }")
    append(box / "system/fvSchemes", "unused #codeStream { code #{ os << 1; #}; };")
    (box / "constant/wall.csv").write_text("t,T\n0,300\n100,400\n", encoding="utf-16")
    append(box / "0/T", """boundaryField { left { type uniformFixedValue; libs ("libnone.so");
        "l.*s" ("libnone.so"); uniformValue { type csvFile; file "$FOAM_CASE/constant/wall.csv";
        nHeaderLine 1; refColumn 0; componentColumns (1); separator ","; mergeSeparators no; } } }
        """)
    tighten(box)
    for name, encoding in (("0/T", "utf-16"), ("system/fvSchemes", "utf-8-sig")):
        (box / name).write_text((box / name).read_text(), encoding=encoding)
    copy = tmp_path / "copy"
    result = cli_json("openfoam", box, "--output", copy)
    assert result["difference"]["largest"] < 1e-6
    assert max(read_field(copy / times(copy)[-1] / "T", 30)) > 280
    assert "'libs' is left out" in " ".join(result["notes"])
    assert "Disallowing user-supplied" in (copy / "log.laplacianFoam").read_text()
    for path in [*copy.glob("system/*"), copy / "0/T"]:
        assert not re.search(r"[#$]|libnone|coded|functions", path.read_text(encoding="ascii"))


def test_hostfile_of_this_machine(box, tmp_path):
    (tmp_path / "hosts").write_text("localhost slots=1\n")
    cli("openfoam", box, "--ranks", 2, "--hostfile", "hosts", "--output", "copy", cwd=tmp_path)
    log = (tmp_path / "copy/log.laplacianFoam").read_text()
    assert "nProcs : 2" in log and "Disallowing user-supplied" in log


def test_arguments_reach_mpirun_whole(box, tmp_path):
    hosts = tmp_path / "my hosts; $x"
    hosts.write_text("localhost\n")
    path = mock(tmp_path / "bin", "mpirun", f"printf '%s\\n' \"$@\" > {tmp_path}/words\n"
                "echo ----------; echo No slots; echo ----------; exit 1")
    done = run(PROGRAM, "openfoam", box, "--ranks", 2, "--hostfile", hosts, env=path, status=1)
    assert (tmp_path / "words").read_text().splitlines() == [
        "-np", "2", "--hostfile", str(hosts), "laplacianFoam", "-parallel"]
    assert "saying “No slots”" in done.stderr and "--output" in done.stderr


def test_missing_programs(box, tmp_path):
    only = {"PATH": str(tmp_path / "bin")}
    assert "apt install openfoam" in run(PROGRAM, "openfoam", box, env=only, status=1).stderr
    for name in ("laplacianFoam", "decomposePar", "reconstructPar"):
        mock(tmp_path / "bin", name, "exit 0")
    assert "apt install openmpi-bin" in run(PROGRAM, "openfoam", box, "--ranks", 2, env=only,
                                            status=1).stderr
    assert "without writing a result" in run(PROGRAM, "openfoam", box, env=only, status=1).stderr


@pytest.mark.parametrize("ranks", [1, 2])
def test_failing_solver(box, ranks):
    append(box / "system/fvSolution", "solvers { T { solver GAMG; agglomerator none; } }")
    last = cli("openfoam", box, "--ranks", ranks, status=1).stderr.splitlines()[-1]
    assert "Unknown GAMGAgglomeration type none" in last


def test_refusals(box, tmp_path):
    before = contents(box)
    (tmp_path / "link").symlink_to(box)
    for options, cause in [(["--output", tmp_path / "link/copy"], "within the case"),
                           (["--output", tmp_path / "a b"], "no space"),
                           (["--output", tmp_path], "taken"),
                           (["--ranks", 31], "30 cells"),
                           (["--ranks", 2, "--hostfile", tmp_path / "none"], "no such file")]:
        assert cause in cli("openfoam", box, *options, status=1).stderr
    cli("openfoam", box, "--ranks", 0, status=2)
    assert contents(box) == before


def descendants(process):
    children = [int(word) for path in Path(f"/proc/{process}/task").glob("*/children")
                for word in path.read_text().split()]
    return children + [below for child in children for below in descendants(child)]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("ranks", [1, 2])
def test_cancel_ends_all_processes(box, tmp_path, ranks):
    append(box / "system/controlDict", "deltaT 1; endTime 900000;")
    process = subprocess.Popen([PROGRAM, "openfoam", box, "--ranks", str(ranks)], text=True,
                               stderr=subprocess.PIPE, env={**os.environ, "TMPDIR": str(tmp_path)})
    try:
        assert "laplacianFoam\n" in process.stderr
        deadline = time.monotonic() + 20
        while len(started := descendants(process.pid)) < 2 * ranks - 1:
            assert time.monotonic() < deadline
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert process.wait(10) == 1 and "Cancelled" in process.stderr.read()
    finally:
        process.kill()
    assert not any(map(is_running, started)) and not list(tmp_path.glob("cellwise*"))
