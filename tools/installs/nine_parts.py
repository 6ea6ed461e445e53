"""Use every module and family on nine parts of passagemath, which have no ``sage.all``."""

import pkgutil
from importlib import import_module
from importlib.util import find_spec

import sage_hmt as hmt

# isort: split
# Only now, so that the package has to start Sage by itself.
from sage.rings.real_mpfr import RR

assert find_spec("sage.all") is None, "this is a whole Sage"
for module in pkgutil.walk_packages(hmt.__path__, "sage_hmt."):
    import_module(module.name)

for family in (
    hmt.HalvedMonotoneTriangles(4, [1, 3], 4),
    hmt.HalvedTrees(3, [1], [0, 2], 3),
    hmt.VSASTrapezoids(6, 3),
    hmt.VSASTriangles(7),
    hmt.VSASMatrices(7),
    hmt.AlternatingSignTrapezoids(3, 2),
    hmt.HalvedGelfandTsetlinPatterns(4, [1, 3], 4),
):
    assert family.generating_function() == sum(x.weight() for x in family), family
    assert family.lattice().cardinality() == family.cardinality(), family
    element = family.random_element()
    assert family[family.rank(element)] == element, family
    element.plot().save("element.png")
    assert "tikzpicture" in str(element.tikz()), family
    assert family.entry_distribution((1, 0)) == family.distribution(lambda x: x[1][0]), family

trapezoids = hmt.VSASTrapezoids(6, 3)
polynomial = trapezoids.generating_function()
for algorithm in ("determinant", "transfer", "constant_term", "operator"):
    assert trapezoids.generating_function(algorithm=algorithm) == polynomial, algorithm
for value in (-3, RR(0.5), polynomial):
    assert trapezoids.generating_function(P=1, Q=value) == polynomial(1, value), value
assert str(hmt.trapezoid_polynomial(4)) == "1/2*l*Q + P - 1/2*Q + 1"
unsymmetric = hmt.AlternatingSignTrapezoids(3, 2)
assert unsymmetric.fourfold_generating_function() == sum(x.fourfold_weight() for x in unsymmetric)
trapezoids.lattice().plot().save("lattice.png")
hmt.coefficient_heat_map(polynomial).save("heat_map.png")
