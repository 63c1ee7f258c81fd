"""Schemes, conditions, sources and start fields, drawn by chance."""
import re
from pathlib import Path
from random import Random

from drawn_meshes import Mesh, Patch, vector, write
from versus import read_labels

FREE = ("wall", "patch")


def either(v1912: str, newer: str) -> str:
    """Two spellings of one thing; v1912 reads only the first."""
    return f"«{v1912}¦{newer}»"


def choose_spelling(case: Path, is_newer: bool) -> None:
    for path in case.rglob("*"):
        if path.is_file() and "polyMesh" not in path.parts:
            path.write_text(re.sub("«(.*?)¦(.*?)»", r"\2" if is_newer else r"\1", path.read_text(),
                                   flags=re.S))


class Drawer:
    """Writes all files of a case but the mesh and controlDict."""

    def __init__(self, rng: Random, case: Path, mesh: Mesh, has_flow: bool):
        self.rng, self.case, self.mesh, self.has_flow = rng, case, mesh, has_flow
        self.sets: list[str] = []
        self.zones = ["core"]
        self.sets_fields = self.chance(0.35)
        self.has_diffusivity_field = not has_flow and self.chance(0.5)
        (case / "constant").mkdir(exist_ok=True)
        for part in (self.schemes, self.solution, self.topo_set, self.temperature, self.material,
                     self.velocity, self.sources, self.set_fields):
            part()

    def chance(self, share: float) -> bool:
        return self.rng.random() < share

    def pick(self, *options):
        return self.rng.choice(options)

    def number(self, low: float, high: float) -> str:
        return f"{self.rng.uniform(low, high):.4g}"

    def point(self, low: float = 0, high: float = 1) -> str:
        return vector(self.number(low, high) for _ in range(3))

    def values(self, size: int, low: float, high: float, varies: bool | None = None) -> str:
        if not (self.chance(0.5) if varies is None else varies):
            return f"uniform {self.number(low, high)}"
        numbers = vector(self.number(low, high) for _ in range(size))
        return f"nonuniform List<scalar> {size}{numbers}"

    def field(self, name: str, dimensions: str, inside: str, condition) -> None:
        patches = "\n".join(
            f"{patch.name} {{ type {condition(patch)} }}" if patch.type in FREE
            else f"{patch.name} {{ type {patch.type}; }}"
            for patch in self.mesh.patches)
        write(self.case, f"0/{name}",
              f"dimensions [{dimensions} 0 0 0];\ninternalField {inside};\n"
              f"boundaryField {{\n{patches}\n}}",
              "volVectorField" if name == "U" else "volScalarField")

    def gradient_scheme(self) -> str:
        scheme = self.pick("Gauss linear", "Gauss linear", "leastSquares")
        return self.pick(scheme, scheme, f"cellLimited {scheme} {self.pick(1, 0.5, 0)}")

    def schemes(self) -> None:
        times = ["Euler", "backward", "CrankNicolson 1", "CrankNicolson 0.7", "steadyState"]
        if self.has_flow:
            times += ["CoEuler phi rho 0.2", "SLTS phi rho 0.3"]
        bounded = self.pick("", "", "bounded ")
        normal = self.pick("corrected", "corrected", "uncorrected", "orthogonal", "limited 0.3",
                           "limited corrected 0.5", "limited 1", "limited 0")
        advection = self.pick("upwind", "linear", "linearUpwind grad(T)", "linearUpwind own",
                              "limitedLinear 1", "limitedLinear 0.3", "vanLeer", "Minmod", "QUICK",
                              "MUSCL", "SuperBee", "vanAlbada", "Gamma 0.6", "cubic", "LUST own",
                              "limitedCubic 0.5")
        write(self.case, "system/fvSchemes", f"""
            ddtSchemes {{ {self.pick("default", "ddt(T)")} {bounded}{self.pick(*times)}; }}
            gradSchemes {{ default {self.gradient_scheme()}; own {self.gradient_scheme()}; }}
            divSchemes {{ div(phi,T) {self.pick("", "bounded")} Gauss {advection}; }}
            laplacianSchemes {{ default Gauss {self.pick("linear", "harmonic")} {normal}; }}
            interpolationSchemes {{ default linear; }}
            snGradSchemes {{ default corrected; }}""")

    def solution(self) -> None:
        factor = f"""{self.pick("T", '"T.*"', "default")} {self.pick(0.6, 0.9, 1)};"""
        relaxation = self.pick("", "", factor, f"equations {{ {factor} }}",
                               f"fields {{ {factor} }}")
        target = self.pick("", "", "", f"residualControl {{ T {self.pick(0.3, 0.1, 0.01)}; }}")
        solver = "PBiCGStab; preconditioner DILU" if self.has_flow else "PCG; preconditioner DIC"
        write(self.case, "system/fvSolution", f"""
            solvers {{ T {{ solver {solver}; tolerance 1e-13; relTol 0; }} }}
            SIMPLE {{ nNonOrthogonalCorrectors {self.pick(0, 0, 1, 2)}; {target} }}
            relaxationFactors {{ {relaxation} }}""")

    def function(self, key: str, name: str, low: float, high: float) -> str:
        rows = [(time, self.number(low, high)) for time in (0.15, 0.3, 0.55, 0.72)]
        table = vector(map(vector, rows))
        (self.case / f"constant/{name}.table").write_text(table)
        (self.case / f"constant/{name}.csv").write_text(
            "n;time;value\n" + "".join(f"0;{time};{value}\n" for time, value in rows))
        path = f'"{self.pick("$FOAM_CASE/constant", "<constant>", "constant")}/{name}'
        bounds = self.pick("", "outOfBounds clamp;", "outOfBounds repeat;", "outOfBounds warn;")
        level, size = self.number(low, high), self.number(0, (high - low) / 3)
        powers = f"(({level} 0) ({size} 1) (-{size} 2.5))"
        kind, entries = self.pick(
            (either("tableFile", self.pick("tableFile", "table")), f'file {path}.table"; {bounds}'),
            ("csvFile", f"""file {path}.csv"; nHeaderLine 1; refColumn 1; componentColumns (2);
                            separator ";"; mergeSeparators no; {bounds}"""),
            ("sine", f"""frequency 0.7; amplitude constant {size}; level {level};
                         {self.pick("scale 2;", either("scale 1;", ""))}
                         {self.pick("", "t0 0.1;", either("t0 0.2;", "start 0.2;"))}"""))
        inline = self.pick(level, f"constant {level}", f"table {table}", f"polynomial {powers}")
        as_dictionary = f"{key} {{ type {kind}; {entries} }}"
        with_coeffs = f"{key} {kind}; {key}Coeffs {{ {entries} }}"
        return self.pick(f"{key} {inline};", f"{key} {inline};", as_dictionary, with_coeffs,
                         f"{key} {kind}; {entries}",
                         either(f'{key} tableFile; file {path}.table"; {bounds}',
                                f"{key} {{ type table; values {table}; {bounds} }}"),
                         either(f"{key} polynomial {powers};",
                                f"{key} {{ type polynomial; coeffs {powers}; }}"))

    def condition(self, patch: Patch) -> str:
        def values(low: float, high: float) -> str:
            return self.values(patch.size, low, high)

        # A value that is out of date shows whether it is used.
        stale = self.pick("", f"value {values(280, 320)};")
        held = [f"fixedValue; value {values(250, 350)};",
                f"uniformFixedValue; {self.function('uniformValue', patch.name, 250, 350)} {stale}",
                f"""mixed; refValue {values(250, 350)}; refGradient {values(-50, 50)};
                    valueFraction {values(0.1, 1)}; {stale}"""]
        if patch.name == "left":
            return self.pick(*held)
        slope = self.function("uniformGradient", f"{patch.name}-slope", -50, 50)
        others = ["zeroGradient;", "slip;", f"fixedGradient; gradient {values(-50, 50)}; {stale}",
                  f"uniformFixedGradient; {slope} {stale}"]
        if self.has_flow:
            others += [f"inletOutlet; inletValue {values(250, 350)}; {stale}"] * 2
        return self.pick(*held, *others)

    def temperature(self) -> None:
        inside = self.values(self.mesh.cells, 280, 320, not self.sets_fields and self.chance(0.8))
        self.field("T", "0 0 0 1", inside, self.condition)

    def material(self) -> None:
        value = self.number(0.02, 0.1)
        write(self.case, "constant/transportProperties",
              f"DT {self.pick('', '[0 2 -1 0 0 0 0]', 'DT [0 2 -1 0 0 0 0]')} {value};")
        if self.has_diffusivity_field:
            inside = self.values(self.mesh.cells, 0.01, 0.1, not self.sets_fields)
            self.field("DT", "0 2 -1 0", inside,
                       lambda patch: self.pick(
                           "zeroGradient;", "slip;", "extrapolatedCalculated; value uniform 0.03;",
                           f"fixedValue; value {self.values(patch.size, 0.01, 0.1)};",
                           f"calculated; value {self.values(patch.size, 0.01, 0.1)};",
                           f"fixedGradient; gradient {self.values(patch.size, 0, 0.1)};",
                           "uniformFixedValue; uniformValue constant 0.04;",
                           "mixed; refValue uniform 0.1; refGradient uniform 0.1; "
                           "valueFraction uniform 0.4;"))

    def vectors(self, size: int, varies: bool) -> str:
        if varies:
            points = vector(self.point(-0.1, 0.2) for _ in range(size))
            return f"nonuniform List<vector> {size}{points}"
        return f"uniform {self.point(-0.3, 0.3)}"

    def velocity_condition(self, patch: Patch) -> str:
        given = self.vectors(patch.size, self.chance(0.3))
        return self.pick(
            f"fixedValue; value {given};", f"calculated; value {given};", "zeroGradient;",
            "noSlip;", "slip;", f"inletOutlet; inletValue uniform (0 0 0); value {given};",
            f"inletOutlet; inletValue {given};", f"pressureInletOutletVelocity; value {given};",
            f"movingWallVelocity; value {given};",
            f"uniformFixedValue; uniformValue constant {self.point(-0.3, 0.3)};",
            f"uniformFixedValue; uniformValue {self.point(-0.3, 0.3)}; value {given};",
            f"surfaceNormalFixedValue; refValue {self.values(patch.size, -0.3, 0.1)};",
            f"fixedGradient; gradient {given};",
            f"flowRateInletVelocity; volumetricFlowRate 0.01; value {given};")

    def velocity(self) -> None:
        if not self.has_flow:
            return
        inside = self.vectors(self.mesh.cells, not self.sets_fields and self.chance(0.6))
        self.field("U", "0 1 -1 0", inside, self.velocity_condition)
        if self.mesh.has("cyclic") or self.chance(0.8):
            return
        size = 0.001 if self.mesh.has("wedge") else 0.02
        patches = "\n".join(
            f"{patch.name} {{ type calculated; value {self.values(patch.size, -size, size)}; }}"
            if patch.type in FREE else f"{patch.name} {{ type {patch.type}; value uniform 0; }}"
            for patch in self.mesh.patches)
        inside = self.values(len(read_labels(self.case, "neighbour")), -size, size, True)
        write(self.case, "0/phi", f"dimensions [0 3 -1 0 0 0 0]; internalField {inside};\n"
              f"boundaryField {{ {patches} }}", "surfaceScalarField")

    def box(self) -> str:
        """Its edges often pass through the centres of an even mesh."""
        return (f"({self.pick(0, 0.1, 0.125, 0.25, 0.3)} {self.pick(-1, 0.1, 0.25, 0.375)} -1) "
                f"({self.pick(0.5, 0.625, 0.7, 0.75)} {self.pick(0.5, 0.7, 2)} "
                f"{self.pick(0.5, 2)})")

    def selector(self) -> tuple[str, str]:
        p1, p2 = "(0.3 0.4 -0.2)", "(0.6 0.5 1.1)"
        ends = f"p1 {p1}; p2 {p2};"
        ends = either(ends, self.pick(ends, f"point1 {p1}; point2 {p2};"))
        radius = self.number(0.3, 0.6)
        corners = self.box().replace(") (", "); max (")
        labels = vector(self.rng.sample(range(self.mesh.cells), 5))
        options = [
            ("boxToCell", f"box {self.box()};"), ("boxToCell", f"min {corners};"),
            ("boxToCell", f"boxes ({self.box()} {self.box()});"),
            ("sphereToCell", f"{self.pick('centre', 'origin')} {self.point()}; radius {radius};"),
            ("sphereToCell", f"origin {self.point()}; radius {radius}; innerRadius 0.2;"),
            ("cylinderToCell", f"{ends} radius {radius}; {self.pick('', 'innerRadius 0.2;')}"),
            ("cylinderAnnulusToCell", f"{ends} outerRadius {radius}; innerRadius 0.2;"),
            ("zoneToCell", f"{self.pick('name', 'zone')} {self.pick(*self.zones)};"),
            ("zoneToCell", 'zones ("c.*e");'), ("labelToCell", f"value {labels};"),
            ("nearestToCell", f"points ({self.point()} {self.point()});")]
        if self.sets:
            options += [("cellToCell", f"set {self.pick(*self.sets)};"),
                        ("cellToCell", f"sets {vector(self.sets)};")]
        return self.pick(*options)

    def action(self, name: str, action: str) -> str:
        source, entries = self.selector()
        if entries.startswith("name") or self.chance(0.5):
            entries = f"sourceInfo {{ {entries} }}"
        return f"{{ name {name}; type cellSet; action {action}; source {source}; {entries} }}"

    def topo_set(self) -> None:
        actions = []
        for name in ("one", "two")[:self.pick(0, 1, 2)]:
            actions.append(self.action(name, "new"))
            for _ in range(self.pick(0, 1, 2)):
                actions.append(self.action(name, self.pick("add", "add", "subtract", "delete",
                                                           "subset", "invert", "clear", "list")))
            actions.append(f"{{ name {name}; type cellSet; action add; source labelToCell; "
                           "value (3); }")
            self.sets.append(name)
            if self.chance(0.5):
                actions.append(f"{{ name {name}Zone; type cellZoneSet; action new; "
                               f"source setToCellZone; sourceInfo {{ set {name}; }} }}")
                self.zones.append(f"{name}Zone")
        if actions:
            write(self.case, "system/topoSetDict", "actions (\n" + "\n".join(actions) + ");")

    def field_values(self) -> str:
        options = [f"volScalarFieldValue T {self.number(280, 320)}"]
        if self.has_diffusivity_field:
            options.append(f"volScalarFieldValue DT {self.number(0.01, 0.1)}")
        if self.has_flow:
            options.append(f"volVectorFieldValue U {self.point(-0.3, 0.3)}")
        return vector(option for option in options if self.chance(0.7))

    def set_fields(self) -> None:
        if self.sets_fields:
            regions = "\n".join(
                "{} {{ {} fieldValues {}; }}".format(*self.selector(), self.field_values())
                for _ in range(self.pick(1, 2, 3)))
            write(self.case, "system/setFieldsDict",
                  f"defaultFieldValues {self.field_values()};\nregions (\n{regions});")

    def source(self, name: str) -> str:
        height = "0.001" if self.mesh.has("wedge") else "0.43"
        cells = self.pick("all;", f"cellZone; cellZone {self.pick(*self.zones)};",
                          f"points; points ((0.66 0.31 {height}) (0.57 0.23 {height}));",
                          *(f"cellSet; cellSet {name};" for name in self.sets))
        mode, size = self.pick(("specific", 1),
                               ("absolute", 1e-4 if self.mesh.has("wedge") else 2e-3))
        constant, slope = self.number(-30 * size, 30 * size), self.number(-0.3 * size, 0.02 * size)
        old = f"injectionRateSuSp {{ T ({constant} {slope}); }}"
        rates = either(old, self.pick(
            old, f"sources {{ T ({constant} {slope}); }}",
            f"sources {{ T {{ explicit {constant}; implicit {slope}; }} }}"))
        period = self.pick(
            "", "", f"timeStart {self.pick(0, 0.2, 0.3)}; duration {self.pick(0.1, 0.4)};")
        entries = (f"{either('selectionMode', self.pick('selectionMode', 'select'))} {cells} "
                   f"volumeMode {mode}; {rates} {period}")
        kind = either("scalarSemiImplicitSource",
                      self.pick("scalarSemiImplicitSource", "semiImplicitSource"))
        return (f"{name} {{ type {kind}; {self.pick('', '', 'active yes;', 'active no;')} "
                f"{self.pick(entries, f'{kind}Coeffs {{ {entries} }}')} }}")

    def sources(self) -> None:
        text = "\n".join(self.source(name) for name in ("first", "second")[:self.pick(0, 1, 2)])
        if text:
            write(self.case, f"{self.pick('constant', 'system')}/fvOptions",
                  self.pick(text, text, f"options {{ {text} }}"))
