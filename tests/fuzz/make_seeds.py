"""make_seeds.py FOLDER: fills FOLDER/seeds with a sample for each parser (see input.h), and
FOLDER/cases with the files that go with them. Samples of a case are slow to try, so they are kept
apart from those of a loose file."""
import itertools
import shutil
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from programs import CASES, EXAMPLES, ROOT, append, cli, copy_case, foam, run  # noqa: E402

SHAPES = {2: 'Rectangle(1) = {0, 0, 0, 1, 1}; Physical Curve("wall") = {1};'
             'Physical Surface("in") = {1};',
          3: 'Box(1) = {0, 0, 0, 1, 1, 1}; Physical Surface("wall") = {1};'
             'Physical Volume("in") = {1};'}
GMSH_FORMATS = [("msh22", "msh"), ("msh41", "msh"), ("unv", "unv"), ("neu", "neu")]
TEXTS = {
    "table.csv": "T,k\n0,1\n300,2.5\n",
    "grid.xyz": "1\n2 2 2\n0 1 0 1 0 1 0 1\n0 0 1 1 0 0 1 1\n0 0 0 0 1 1 1 1\n",
    "solid.ans": "/PREP7\nN,1,0,0,0\nN,2,1,0,0\nN,3,0,1,0\nN,4,0,0,1\nEN,1,1,2,3,3,4,4,4,4\n"
                 "SFE,1,1,PRES,1,2\n",
    "box:system/controlDict":
        'a 2; b { c $a; d $:a; "e.*" 1; } #remove (a)\n#if #eval{ $b.c > 1 }\nendTime 1;\n#else\n'
        'endTime 2;\n#endif\nstartFrom startTime; startTime 0; stopAt endTime; writeInterval 1;\n'
        'writeControl timeStep; deltaT #calc "sqrt(2.0)*3"; #includeIfPresent "fvSchemes"\n',
    "box:system/cellwiseDict":
        'scheme { type polynomial; degree 2; } velocity ("y" 0 0); source "sin(x)*T";\n'
        'regions { a { select boxToCell; min (0 0 0); max (1 1 1); initial 3; } }\n'
        'boundary { left { type convection; k 1; h 2; ambient "t"; } } constants { c 1; }\n',
}


def list_samples(cases):
    for case in (*EXAMPLES.iterdir(), *CASES.iterdir()):
        for path in case.glob("*/*"):
            example = case.name if case.parent == EXAMPLES else "box"
            if path.is_file():
                yield f"{example}:{path.relative_to(case)}", path
    for encoding in ("ascii", "binary"):
        case = copy_case(EXAMPLES / "box", cases / encoding)
        append(case / "system/controlDict", f"writeFormat {encoding};\n")
        foam(case, "blockMesh")
        for path in case.glob("constant/polyMesh/*"):
            yield f"{encoding}:{path.relative_to(case)}", path
    yield from ((path.name, path) for path in ROOT.glob("tests/io/*/*") if path.is_file())
    for dimension, shape in SHAPES.items():
        script = cases / "shape.geo"
        script.write_text(f'SetFactory("OpenCASCADE"); {shape} Mesh.MeshSizeMin = 1;\n')
        for (kind, extension), binary in itertools.product(GMSH_FORMATS, ([], ["-bin"])):
            mesh = cases / f"mesh.{extension}"
            run("gmsh", f"-{dimension}", script, "-format", kind, *binary, "-o", mesh)
            yield mesh.name, mesh
    (cases / "tet.node").write_text("5 3 0 0\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n5 1 1 1\n")
    run("tetgen", "-Q", cases / "tet.node")
    yield from ((path.name, path) for path in cases.glob("tet.1.*"))
    for example in ("rod", "box", "block"):
        cli("mesh", EXAMPLES / example, "--output", cases / "fluent.msh", "--format", "fluent")
        yield "fluent.msh", cases / "fluent.msh"


def main(folder):
    shutil.rmtree(folder / "cases", ignore_errors=True)
    samples = [(name, path.read_bytes()) for name, path in list_samples(folder / "cases")]
    samples += [(name, text.encode()) for name, text in TEXTS.items()]
    for number, (name, content) in enumerate(samples):
        seeds = folder / "seeds" / ("case" if ":" in name else "loose")
        seeds.mkdir(parents=True, exist_ok=True)
        (seeds / f"seed-{number}").write_bytes(name.encode() + b"\n" + content)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
