"""Tables as people save them."""
import pytest
from pytest import approx

from oven import AT_500_S, IN_MINUTES, set_up, solve
from programs import append, cli, copy_case
from versus import read_field, run_openfoam

PANDAS = ",time,T\n0,0,300\n1,1000,900\n2,2000,600\n"
THOUSANDS = 'Time (s),Temperature (K)\n0,300\n1000,"1,250"\n2000,600\n'
THREE = "time,room,T\nmin,°C,°F\n0,20,32\n10,20,212\n"


@pytest.mark.parametrize("version", [None, 2])
@pytest.mark.parametrize("table, time, expected, note", [
    (PANDAS, 1000, 900, "takes column 3 “T” against column 2 “time”"),
    (IN_MINUTES, 500, AT_500_S, "converted from °C to K"),
    ("Logger,TC-08\nChannels,1\ntime,T\n0,300\n2000,600\n", 1000, 450, None),
    ("t T\n0 293,15\n2000 600,5\n", 2000, 600.5, None),
    ("Date,Time,T\n2024-03-01,08:00:00,300\n2024-03-02,09:00:00,1200\n,10:00:00,0\n", 1000, 310,
     "counts from '08:00:00'"),
    ("Time,T\n00:10:00,0\n00:00:00,600\n23:40:00,0\n", 1000, 500, "pass midnight"),
    ("0,300\n2000,600\n\0\0", 2000, 600, None),
    ("time,T\n0,300\n1000,300\n1000,500\n2000,500\n", 1250, 500, "a step from 300 to 500"),
    ("Zeit;Temperatur\n0;300,5\n1000;1.250\n2000;600\n", 1000, 1250, "'1.250' is taken as 1250"),
])
def test_is_read_and_said(box, version, table, time, expected, note):
    T, notes = solve(set_up(box, table, version), time)
    assert T == approx(expected, abs=0.01)
    assert note in notes if note else "oven" not in notes


@pytest.mark.parametrize("table, entries, message", [
    (THOUSANDS, "", "oven.csv:3: '1,250' is 1250 with a decimal point, but 1.25"),
    ("0,300\n1000,500,a\0\n2000,600\n", "", "oven.csv:2: there is binary data"),
    (PANDAS, "columns (0 1);", "cellwiseDict:2: there is no column 0"),
    (PANDAS, "columns (tine T);", "'time'"),
    (PANDAS, "units (s degX);", "cellwiseDict:2: unknown unit 'degX'"),
])
def test_is_refused(box, table, entries, message):
    assert message in cli("run", set_up(box, table, 2, entries), status=1).stderr


@pytest.mark.parametrize("version", [None, 1, 2])
@pytest.mark.parametrize("table, entries, expected, note", [
    (THOUSANDS, "decimal point;", 1250, ""),
    (THREE, "columns (time T); units (min degF);", 373.15, "converted from °F to K"),
    (IN_MINUTES, "units (none none);", 900, ""),
    ("0,300\n500,400\n", "columns (1 2);", 400,
     "cellwiseDict:2: the table 'oven' takes column 2 against column 1, as 'columns' says"),
])
def test_entries_hold_in_every_version(box, version, table, entries, expected, note):
    T, notes = solve(set_up(box, table, version, entries), 1000)
    assert T == approx(expected, abs=0.01) and note in notes


@pytest.mark.parametrize("version, table, formula, expected", [
    (1, IN_MINUTES, "oven(t/60) + 273.15", AT_500_S),
    (None, IN_MINUTES, "oven(t/60) + 273.15", AT_500_S),
    (1, IN_MINUTES, "oven(t)", 900),
    (1, "Logger,1\n" + IN_MINUTES, "oven(t)", 900),
    (1, PANDAS, "oven(t)", 2000),
    (1, THOUSANDS, "oven(t)", (300 + 1.25) / 2),
])
def test_version_1_keeps_its_raw_numbers(box, version, table, formula, expected):
    T, notes = solve(set_up(box, table, version, formula=formula), 500)
    assert T == approx(expected, abs=0.01) and "keeps its raw numbers" in notes


def test_version_1_survives_a_stray_entry(box):
    T, notes = solve(set_up(box, "0,300\n2000,600\n", 1, "units kelvin;"), 1000)
    assert T == approx(450, abs=0.01) and "cellwiseDict:2:" in notes


@pytest.mark.parametrize("folder", ["$FOAM_CASE/constant", "<case>/constant", "<constant>"])
def test_path_as_openfoam_spells_it(box, folder):
    set_up(box, "0,300\n2000,600\n", file=f"{folder}/oven.csv")
    assert solve(box, 2000)[0] == approx(600, abs=0.01)


@pytest.mark.parametrize("table, note", [("t,T\n0,,300\n,2000,,,600\n", None),
                                         (IN_MINUTES, "is taken in K, not in °C")])
def test_csv_file_means_what_it_does_to_openfoam(box, tmp_path, table, note):
    (set_up(box, table) / "system/cellwiseDict").unlink()
    append(box / "0/T", """boundaryField { left { type uniformFixedValue; uniformValue {
        type csvFile; nHeaderLine 1; refColumn 0; componentColumns (1); separator ",";
        mergeSeparators yes; file "$FOAM_CASE/constant/oven.csv"; } } }""")
    theirs = copy_case(box, tmp_path / "theirs")
    run_openfoam(theirs)
    T, notes = solve(box, 1000)
    assert T == approx(read_field(theirs / "1000/T", 30)[0], abs=0.01)
    assert note in notes if note else "csv" not in notes
