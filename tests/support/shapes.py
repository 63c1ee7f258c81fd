"""Cases on a shape, whose answers are known."""
from rods import make_rod, write


def make_shape(case, extras, **settings):
    make_rod(case, extras, **{"scheme": "steadyState", **settings})
    (case / "system/blockMeshDict").unlink()
    write(case, "0/T", """dimensions [0 0 0 1 0 0 0]; internalField uniform 300;
        boundaryField { ".*" { type zeroGradient; } }""", "volScalarField")
    return case


def make_nafems_t4(case):
    """T at E is 18.254 °C."""
    return make_shape(case, """
        shape { type rectangle; width 0.6; height 1; cellsX 6; cellsY 10; depth 1; }
        material { k 52; rho 1; cp 1; }
        points { E (0.6 0.2 0.5); }
        boundary {
            bottom { type fixedValue; value 373.15; }
            right { type convection; h 750; ambient 273.15; }
            top { type convection; h 750; ambient 273.15; }
        }""")


def make_wall(case, extras=""):
    """0.1 m thick, with k = 2. The heat flow is 100/(0.05 + 1/h) W on any mesh."""
    return make_shape(case, """
        shape { type rod; length 0.1; cells 5; area 1; }
        material { k 2; rho 1; cp 1; }
        boundary {
            left { type fixedValue; value 393.15; }
            right { type convection; h 20; ambient 293.15; }
        }""" + extras)
