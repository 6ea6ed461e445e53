"""The main job of sage_hmt in three steps. Run it with ``make demo``."""

import time

from sage_hmt import VSASTrapezoid, VSASTrapezoids

trapezoid = VSASTrapezoid(
    [
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 1, -1, 1, 0, 0, 0, 0, 0, 0, 0],
        [0, 1, 0, 0, 0, 0, -1, 1, -1, 0, 0, 0, 0, 1, 0],
        [0, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0, 0],
        [1, 0, -1, 0, 0, 1, 0, 0, -1, 0, 1],
        [1, 0, 0, 0, -1, 0, 0, 0, 1],
    ]
)
tree = trapezoid.to_halved_tree()
print(f"The paper's (6, 9)-trapezoid has weight {trapezoid.weight()}:")
trapezoid.pp()
print(f"\nIts halved tree has weight {tree.weight('PQ')}:")
tree.pp()

trapezoids = VSASTrapezoids(6, 9)
by_formula = trapezoids.generating_function(algorithm="constant_term")
by_listing = trapezoids.generating_function(algorithm="enumeration")
print(f"\nVSASTrapezoids(6, 9) by constant term:\n  {by_formula}")
print(f"By listing all {trapezoids.cardinality()}:\n  {by_listing}")
print(f"Equal: {by_formula == by_listing}")
if by_formula != by_listing:
    raise SystemExit("the two generating functions differ")

start = time.perf_counter()
polynomial = VSASTrapezoids(40, 3).generating_function()
seconds = time.perf_counter() - start
print(
    f"\nThe PQ-polynomial of VSASTrapezoids(40, 3) has {polynomial.number_of_terms()} terms, "
    f"with coefficients of up to {max(polynomial.coefficients()).ndigits()} digits. "
    f"It took {seconds:.2f} s."
)
