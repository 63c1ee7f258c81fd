"""What `meson install` gives."""
import os
import re

import pytest

from installed import compile_program, find, install
from programs import ROOT, cli, run


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    return install(tmp_path_factory.mktemp("stage"))


def test_the_program_in_the_manual(stage, tmp_path):
    source = tmp_path / "hottest.c"
    source.write_text(re.search(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)[1])
    said = run(compile_program(stage, source, tmp_path),
               find(stage, "bin").parent / "share/cellwise/cases/box").stdout
    # After 100 s the box is nearly steady, and then has 558 K half a cell from its hot wall.
    time, cell, hottest = re.fullmatch(r"(\d+) s: cell (\d+) has (.*) K\n", said).groups()
    assert (time, int(cell) % 10) == ("100", 9)
    assert float(hottest.replace(",", ".")) == pytest.approx(558, abs=1)


def test_the_library_exports_its_headers_and_no_more(stage):
    headers = "".join(path.read_text() for path in find(stage, "cellwise.h").parent.iterdir())
    symbols = run("nm", "-D", "--defined-only", find(stage, "libcellwise.so")).stdout
    assert (set(re.findall(r" T (\w+)", symbols))
            == set(re.findall(r"^CW_PUBLIC [^(]*?(\w+)\(", headers, re.M)))


def test_the_validators_pass(stage):
    run("desktop-file-validate", find(stage, "*.desktop"))
    run("appstreamcli", "validate", "--no-net", find(stage, "*.metainfo.xml"))
    run("glib-compile-schemas", "--strict", "--dry-run", find(stage, "schemas"))
    assert find(stage, "org.cellwise.Cellwise.svg").exists()


def test_the_desktop_opens_the_types_that_are_declared(stage):
    mime = find(stage, "mime")
    run("update-mime-database", mime, env={"XDG_DATA_HOME": str(mime.parent)})
    opened = re.search(r"MimeType=(.*);", find(stage, "*.desktop").read_text())[1].split(";")
    assert set(opened) == set((mime / "types").read_text().split())


def test_the_man_pages_name_each_command(stage):
    for page in stage.rglob("*.1"):
        assert run("groff", "-man", "-ww", "-z", page).stderr == ""
    text = find(stage, "cellwise-cli.1").read_text()
    commands = re.findall(r"^  (\w+) ", cli("--help").stdout, re.M)
    assert sorted(re.findall(r"^\\fB([a-z]+)\\fR", text, re.M)) == sorted(commands)


def test_both_programs_and_the_translation_are_there(stage):
    for name in ("cellwise", "cellwise-cli"):
        assert os.access(find(stage, "bin") / name, os.X_OK)
    assert find(stage, "cellwise.mo").parts[-3] == "de"
