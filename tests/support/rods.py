"""Small cases of a rod from x = 0 to 1, with the patches left and right."""
import re

import numpy

from programs import cli
from versus import body, numbers, read_field, read_list, times

HEADER = "FoamFile {{ version 2.0; format ascii; class {}; object {}; }}\n"


def write(case, name, text, kind="dictionary"):
    (case / name).parent.mkdir(parents=True, exist_ok=True)
    (case / name).write_text(HEADER.format(kind, name.split("/")[-1]) + text + "\n")


def make_rod(case, extras, cells=10, scheme="Euler", step=1.0, steps=1, div="upwind",
             tolerance=1e-12, rows=1):
    """Insulated and at 300 K, unless the extras say otherwise. Every step is written."""
    write(case, "system/blockMeshDict", f"""
        vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
        blocks (hex (0 1 2 3 4 5 6 7) ({cells} {rows} 1) simpleGrading (1 1 1));
        boundary (left {{ type patch; faces ((0 4 7 3)); }}
                  right {{ type patch; faces ((1 2 6 5)); }}
                  sides {{ type wall; faces ((0 1 5 4) (3 7 6 2)); }});""")
    write(case, "system/controlDict", f"""
        startFrom startTime; startTime 0; stopAt endTime; endTime {steps * step!r};
        deltaT {step!r}; writeControl timeStep; writeInterval 1; writePrecision 17;""")
    write(case, "system/fvSchemes", f"""
        ddtSchemes {{ default Euler; }} gradSchemes {{ default Gauss linear; }}
        divSchemes {{ default none; div(phi,T) Gauss {div}; }}
        laplacianSchemes {{ default Gauss linear corrected; }}""")
    solver = "PBiCGStab; preconditioner DILU" if "velocity" in extras else "PCG; preconditioner DIC"
    write(case, "system/fvSolution",
          f"solvers {{ T {{ solver {solver}; tolerance {tolerance}; relTol 0; }} }}")
    write(case, "constant/transportProperties", "DT 0.001;")
    write(case, "0/T", """dimensions [0 0 0 1 0 0 0]; internalField uniform 300;
        boundaryField { "left|right|sides" { type zeroGradient; } }""", "volScalarField")
    write(case, "system/cellwiseDict", f"ddtScheme {scheme};\n{extras}")
    return case


def solve_rod(case, extras, cells=10, rows=1, **settings):
    """T in the cells after each step."""
    cli("run", "--quiet", make_rod(case, extras, cells, rows=rows, **settings))
    return [numpy.array(read_field(case / time / "T", cells * rows)) for time in times(case)]


def patch_entries(path, patch):
    text = re.search(rf"boundaryField.*?\b{patch}\s*\{{(.*?)\}}", body(path), flags=re.S)[1]
    return dict(re.findall(r"(\w+)\s+(.*?);", text, flags=re.S))


def patch_values(path, patch, key="value"):
    text = patch_entries(path, patch)[key]
    return numbers(text) if text.startswith("uniform") else read_list(text.partition(">")[2])
