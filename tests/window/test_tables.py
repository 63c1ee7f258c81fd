"""Loading a table: its plot, its columns and its units."""
from pytest import approx

from oven import AT_500_S, IN_MINUTES, set_up, solve
from programs import append, copy_case
from versus import read_field, run_openfoam

LOG = "Logger,TC-08\n,time,room,T\n,min,°C,°F\n0,0,20,32\n1,10,20,212\n2,10,20,392\n"


def accept_and_save(window):
    window.answer("Choose Columns and Units", "Use It")
    window.expect("•")
    window.activate("save")
    window.expect_saved()


def test_version_1_keeps_its_temperatures_beside_a_new_table(launch, box, tmp_path):
    set_up(box, IN_MINUTES, 1, formula="oven(t/60) + 273.15")
    (tmp_path / "oven.csv").write_text(LOG)
    window = launch(box)
    window.activate("open-uri", repr((tmp_path / "oven.csv").as_uri()))
    window.expect("takes column 3 “room °C” (converted from °C to K)")
    window.find("Plot of the table")
    window.choose("Column of the value", "4")
    window.expect("converted from °F to K", "a step from 212 to 392")
    window.choose("Unit of the argument", "h")
    window.expect("converted from h to s")
    accept_and_save(window)
    assert solve(box, 500)[0] == approx(AT_500_S, abs=0.01)
    append(box / "system/cellwiseDict", 'boundary { left { value "oven_2(t)"; } }')
    assert solve(box, 1000)[0] == approx(273.15 + 100 * 1000 / 36000, abs=0.01)


def test_doubt_is_settled_in_the_dialog(launch, box):
    set_up(box, 't,T\n0,300\n1000,"1,250"\n', 1)
    window = launch(box)
    window.activate("edit-table", "'oven'")
    window.expect("'1,250' is 1250 with a decimal point")
    window.choose("Decimal mark", "Decimal point")
    window.expect("Formulas that call oven")
    accept_and_save(window)
    assert solve(box, 1000)[0] == approx(1250, abs=0.01)


def test_an_edit_keeps_the_units_of_a_case_without_a_version(launch, box):
    window = launch(set_up(box, IN_MINUTES))
    window.activate("set", "('boundary/left/value', 'oven(t) + 5')")
    window.expect("•")
    window.activate("save")
    window.expect_saved()
    assert solve(box, 500)[0] == approx(AT_500_S + 5, abs=0.01)


def test_values_for_a_wall_serve_openfoam_too(launch, box, tmp_path):
    (set_up(box, "") / "system/cellwiseDict").unlink()
    append(box / "0/T", "boundaryField { left { type uniformFixedValue; "
                        "uniformValue table ((0 300) (1 400)); } }")
    (tmp_path / "log.txt").write_text(LOG)
    window = launch(box)
    window.click("left", role="label")
    window.click("Load Values…")
    window.name_file("Load a Table", tmp_path / "log.txt")
    window.choose("Column of the value", "4")
    accept_and_save(window)
    theirs = copy_case(box, tmp_path / "theirs")
    run_openfoam(theirs)
    for time, expected in [(500, 273.15 + 100 * 500 / 600), (750, 473.15)]:
        assert read_field(theirs / f"{time}/T", 30)[0] == approx(expected, abs=0.01)
    assert solve(box, 750)[0] == approx(473.15, abs=0.01)


def test_a_table_is_shown_and_taken_in_the_users_degrees(launch, box, tmp_path):
    (set_up(box, "") / "system/cellwiseDict").unlink()
    append(box / "0/T", "boundaryField { left { type uniformFixedValue; "
                        "uniformValue table ((0 300) (1 400)); } }")
    (tmp_path / "bare.csv").write_text("0,20\n1000,80\n")
    window = launch(box)
    window.activate("celsius")
    window.click("left", role="label")
    window.click("Load Values…")
    window.name_file("Load a Table", tmp_path / "bare.csv")
    window.choose("Unit of the value", "K")
    window.expect("converted from K to °C")
    window.answer("Choose Columns and Units", "Cancel")
    window.wait(lambda: "converted from" not in window.text())
    window.click("Load Values…")
    window.name_file("Load a Table", tmp_path / "bare.csv")
    accept_and_save(window)
    assert solve(box, 500)[0] == approx(273.15 + 50, abs=0.01)
