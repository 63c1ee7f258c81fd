"""The box as a body that follows its left wall at once, and that wall a table."""
from programs import append, cli
from versus import read_field

IN_MINUTES = "Time (min),Temperature (°C)\n0,20\n10,600\n40,900\n"
AT_500_S = 20 + 580 * 500 / 600 + 273.15


def set_up(box, table, version=None, entries="", formula="oven(t)", file="constant/oven.csv"):
    append(box / "system/controlDict",
           "endTime 2000; deltaT 250; writeControl timeStep; writeInterval 1;")
    append(box / "constant/transportProperties", "DT 100;")
    append(box / "0/T", "boundaryField { right { type zeroGradient; } }")
    (box / "constant/oven.csv").write_text(table)
    (box / "system/cellwiseDict").write_text(
        f'tables {{ oven {{ file "{file}";\n{entries} }} }}\n'
        f'boundary {{ left {{ value "{formula}"; }} }}\n'
        + (f"formatVersion {version};\n" if version else ""))
    return box


def solve(case, time):
    """The temperature at that time, and the notes."""
    notes = cli("run", case).stderr
    return read_field(case / f"{time}/T", 30)[0], notes
