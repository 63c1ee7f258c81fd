"""Small meshes of many kinds, about a metre across, drawn by chance."""
import math
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from random import Random

from programs import append, foam, run
from versus import body, count_cells

SIDES = {"left": "(0 4 7 3)", "right": "(1 2 6 5)", "bottom": "(0 1 5 4)", "top": "(3 7 6 2)",
         "back": "(0 3 2 1)", "front": "(4 5 6 7)"}
CUBE = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
FLAT = {"back": "empty", "front": "empty"}
GMSH = """
Point(1) = {0, 0, 0, SIZE}; Point(2) = {1, 0, 0, SIZE}; Point(3) = {1.1, 0.9, 0, SIZE};
Point(4) = {0, 1, 0, SIZE / 2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
made[] = Extrude {0, 0, 1} { Surface{1}; LAYERS };
Physical Surface("left") = {made[5]}; Physical Surface("right") = {made[3]};
Physical Surface("rim") = {made[2], made[4]}; Physical Surface("ends") = {1, made[0]};
Physical Volume("core") = {made[1]};
"""


@dataclass
class Patch:
    name: str
    type: str
    size: int


@dataclass
class Mesh:
    cells: int
    patches: list[Patch]

    def has(self, patch_type: str) -> bool:
        return any(patch.type == patch_type for patch in self.patches)


def write(case: Path, name: str, text: str, kind: str = "dictionary") -> None:
    path = case / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; "
                    f"object {path.name}; }}\n{text}\n")


def vector(components) -> str:
    return f"({' '.join(map(str, components))})"


def grading(rng: Random) -> str:
    return rng.choice(["1", "1", "2", "0.4", "((1 1 2) (2 1 0.5))"])


def block(rng: Random, corners, types: dict[str, str], is_graded: bool = True) -> str:
    counts = [rng.randint(4, 7), rng.randint(4, 6),
              1 if types.get("back") in ("empty", "wedge") else rng.randint(2, 4)]
    gradings = [grading(rng) if is_graded and count > 1 else 1 for count in counts]
    patches = "\n".join(f"{name} {{ type {types.get(name, 'wall')}; faces ({face}); }}"
                        for name, face in SIDES.items())
    return f"""vertices {vector(map(vector, corners))};
        blocks (hex (0 1 2 3 4 5 6 7) core {vector(counts)} simpleGrading {vector(gradings)});
        boundary ({patches});"""


def flat_or_not(rng: Random) -> dict[str, str]:
    return rng.choice([FLAT, FLAT, {}])


def even(rng: Random) -> str:
    return block(rng, CUBE, flat_or_not(rng), is_graded=False)


def graded(rng: Random) -> str:
    return block(rng, CUBE, {**flat_or_not(rng), "top": rng.choice(["symmetryPlane", "patch"])})


def skewed(rng: Random) -> str:
    shifts = [(rng.uniform(-0.2, 0.2), rng.uniform(-0.2, 0.2)) for _ in range(4)] * 2
    corners = [(x + dx, y + dy, z) for (x, y, z), (dx, dy) in zip(CUBE, shifts)]
    return block(rng, corners, {**FLAT, "top": rng.choice(["symmetry", "symmetryPlane", "wall"])})


def twisted(rng: Random) -> str:
    corners = [[x + rng.uniform(-0.15, 0.15) for x in corner] for corner in CUBE]
    return block(rng, corners, {"top": rng.choice(["symmetry", "wall"])})


def two_blocks(rng: Random) -> str:
    rows = rng.randint(3, 6)
    return f"""vertices ((0 0 0) (0.5 0 0) (0.6 1 0) (0 1 0) (0 0 1) (0.5 0 1) (0.6 1 1) (0 1 1)
                         (1 0 0) (1.1 1.1 0) (1 0 1) (1.1 1.1 1));
        blocks (hex (0 1 2 3 4 5 6 7) core (4 {rows} 1) simpleGrading ({grading(rng)} 1 1)
                hex (9 2 1 8 11 6 5 10) shell (3 {rows} 1) simpleGrading ({grading(rng)} 1 1));
        edges (arc 8 9 (1.15 0.5 0) arc 10 11 (1.15 0.5 1));
        boundary (left {{ type wall; faces ((0 0)); }} right {{ type patch; faces ((1 0)); }}
                  rim {{ type wall; faces ((0 2) (0 3) (1 2) (1 3)); }});"""


def wedge(rng: Random) -> str:
    """Around the x axis, which it touches or not."""
    hole, lean, angle = rng.choice([0, 0.2]), rng.choice([0, 0.2]), math.radians(2)
    corners = [(x + lean * y, (hole + y) * math.cos(angle),
                (2 * z - 1) * (hole + y) * math.sin(angle)) for x, y, z in CUBE]
    text = block(rng, corners, {"back": "wedge", "front": "wedge",
                                "bottom": "wall" if hole else "empty"})
    if hole:
        return text
    return re.sub(r"\([0-7 ]{7,15}\)(?= core|\); })",
                  lambda labels: labels[0].replace("4", "0").replace("5", "1"), text)


def cyclics(one: str, other: str, more: str = "") -> dict[str, str]:
    return {one: f"cyclic; neighbourPatch {other}{more}",
            other: f"cyclic; neighbourPatch {one}{more}"}


def periodic(rng: Random) -> str:
    lean = rng.choice([0, 0.3])
    return block(rng, [(x + lean * y, y, z) for x, y, z in CUBE],
                 {**flat_or_not(rng), **cyclics("bottom", "top")})


def sector(rng: Random) -> str:
    angle, swirl = math.radians(rng.choice([30, 60, 90])), rng.choice([0, 0.2])
    corners = [((0.4 + x) * math.cos(y * angle + x * swirl),
                (0.4 + x) * math.sin(y * angle + x * swirl), z) for x, y, z in CUBE]
    rotation = "; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)"
    return block(rng, corners, {**flat_or_not(rng), **cyclics("bottom", "top", rotation)})


BLOCKS = {shape.__name__: shape
          for shape in (even, graded, skewed, twisted, two_blocks, wedge, periodic, sector)}
KINDS = [*BLOCKS, "triangles", "tetrahedra"]


def copy_gmsh_mesh(kind: str, case: Path, cache: Path) -> None:
    made = cache / kind
    if not made.exists():
        shutil.copytree(case, made)
        size, layers = ("0.3", "Layers{1}; Recombine;") if kind == "triangles" else ("0.6", "")
        (made / "mesh.geo").write_text(GMSH.replace("SIZE", size).replace("LAYERS", layers))
        run("gmsh", "-3", "-format", "msh22", made / "mesh.geo")
        append(made / "system/controlDict", "writePrecision 14;")
        foam(made, "gmshToFoam", "mesh.msh")
        path = made / "constant/polyMesh/boundary"
        if kind == "triangles":
            path.write_text(re.sub(r"(ends\s*\{\s*type\s+)patch", r"\1empty", path.read_text()))
    shutil.copytree(made / "constant/polyMesh", case / "constant/polyMesh")


def draw_mesh(rng: Random, kind: str, case: Path, cache: Path) -> Mesh:
    """Has OpenFOAM make the mesh in @case. Those from Gmsh are kept in @cache."""
    if kind in BLOCKS:
        write(case, "system/blockMeshDict", BLOCKS[kind](rng))
        foam(case, "blockMesh")
    else:
        copy_gmsh_mesh(kind, case, cache)
    found = re.findall(r"(\w+)\s*\{\s*type\s+(\w+);.*?nFaces\s+(\d+)",
                       body(case / "constant/polyMesh/boundary"), flags=re.S)
    return Mesh(count_cells(case), [Patch(name, type_, int(size)) for name, type_, size in found])
