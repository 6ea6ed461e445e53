"""The timed determinants. Each result is checked against a plain determinant or a product."""

from functools import partial
from itertools import count, islice
from typing import Any

import sage_hmt as hmt

# isort: split
from flint import fmpz, nmod_mat, nmod_poly

from measure import NO_SLOWER, Row, check, seconds, timed
from release import release_seconds

# The checks are modulo this prime, which no lane can hold, at points that no job uses.
PRIME = 2**61 - 1


def _power(base: list[int], exponent: int, length: int) -> Any:
    series = nmod_poly(base, PRIME)
    if exponent < 0:
        series = series.inverse_series_trunc(length)
    return series.pow_trunc(abs(exponent), length)


def plain_symmetric_determinant(n: int, l: int, P: int, Q: int) -> int:
    """The determinant of symmetric trapezoids, straight from its definition."""
    columns = [
        _power([1, Q], j + (l - 3) // 2, n) * nmod_poly([1, P], PRIME) for j in range(n // 2)
    ]
    rows = [_power([0, 1, 1], i, n) for i in range(n // 2)]
    entries = [[u.mul_low(v, 2 * j + 1)[2 * j] for j, v in enumerate(columns)] for u in rows]
    return int(nmod_mat(entries, PRIME).det())


def _plain_fourfold_determinant(n: int, l: int, Q: int, R: int = 1, S: int = 1, T: int = 1) -> int:
    rows = [_power([1, Q], k + l - 3, n) * nmod_poly([1, S], PRIME) for k in range(n)]
    columns = [_power([1, 1], j, n) for j in range(n)]
    entries = [
        [(k == j) - T * (k == j + 1) + R * u.mul_low(v, k + 1)[k] for j, v in enumerate(columns)]
        for k, u in enumerate(rows)
    ]
    return int(nmod_mat(entries, PRIME).det())


def _kernel_matrix(m: int, Q: int, prime: int) -> Any:
    """The coefficients of ``1 / ((1 - ab)^2 - Q ab (1+a)(1+b))``, whose determinant is V_m."""
    rows = [[0] * (m + 2) for _ in range(m + 2)]
    rows[2][2] = 1
    for i in range(3, m + 2):
        above, further = rows[i - 1], rows[i - 2]
        for j in range(3, m + 2):
            entry = (Q + 2) * above[j - 1] + Q * (above[j - 2] + further[j - 1])
            rows[i][j] = (entry + (Q - 1) * further[j - 2]) % prime
    return nmod_mat([row[2:] for row in rows[2:]], prime)


def value_of(f: Any, *point: int) -> int:
    """Return a polynomial's value modulo ``PRIME``."""
    total = 0
    for exponents, c in f.dict().items():
        term = int(c % PRIME)
        for x, e in zip(point, exponents if len(point) > 1 else [exponents], strict=True):
            term *= pow(x, int(e), PRIME)
        total += term
    return total % PRIME


def _flint_seconds(m: int, bits: int) -> float:
    """Return one core's time in ``nmod_mat.det`` alone, at each point and each 62-bit prime."""
    primes = (p for p in count(2**62 - 1, -2) if fmpz(p).is_prime())
    total = 0.0
    for prime in islice(primes, bits // 62 + 1):
        for Q in range(m * (m - 1) // 2 + 1):
            total += seconds(_kernel_matrix(m, Q, prime).det)[1]
    return total


def matrices(n: int, **targets: float) -> Row:
    work = lambda: hmt.VSASMatrices(n).generating_function()
    f, row = timed(f"VSASMatrices({n}), polynomial", work, **targets)
    check(value_of(f, 12345), int(_kernel_matrix(n // 2, 12345, PRIME).det()))
    check(f(1), hmt.VSASMatrices(n).cardinality("product"))
    return row._replace(baseline=_flint_seconds(n // 2, f(1).nbits())) if row.least_ratio else row


def matrix_value(n: int, Q: int, **targets: float) -> Row:
    work = lambda: hmt.VSASMatrices(n).generating_function(Q=Q)
    value, row = timed(f"VSASMatrices({n}), Q = {Q}", work, **targets)
    check(value % PRIME, int(_kernel_matrix(n // 2, Q, PRIME).det()))
    return row


def trapezoids(n: int, l: int, **targets: float) -> Row:
    work = lambda: hmt.AlternatingSignTrapezoids(n, l).generating_function()
    f, row = timed(f"AlternatingSignTrapezoids({n}, {l}), polynomial", work, **targets)
    check(value_of(f, 12345), _plain_fourfold_determinant(n, l, 12345))
    check(f(1), hmt.AlternatingSignTrapezoids(n, l).cardinality("product"))
    return row


def fourfold(n: int, l: int, **targets: float) -> Row:
    work = lambda: hmt.AlternatingSignTrapezoids(n, l).fourfold_generating_function()
    f, row = timed(f"fourfold polynomial, n = {n}, l = {l}", work, **targets)
    check(value_of(f, 123, 45, 67, 89), _plain_fourfold_determinant(n, l, 123, 45, 67, 89))
    check(sum(f.coefficients()), hmt.AlternatingSignTrapezoids(n, l).cardinality("product"))
    return row


def symmetric_trapezoids(n: int, **targets: float) -> Row:
    work = lambda: hmt.VSASTrapezoids(n, 3).generating_function()
    f, row = timed(f"VSASTrapezoids({n}, 3), PQ-polynomial", work, **targets)
    check(sum(f.coefficients()), hmt.VSASTrapezoids(n, 3).cardinality("product"))
    check(value_of(f, 123, 45), plain_symmetric_determinant(n, 3, 123, 45))
    if row.least_ratio:
        statement = f"VSASTrapezoids({n}, 3).generating_function()"
        row = row._replace(baseline=release_seconds("", statement))
    return row


def symmetric_trapezoid_value() -> Row:
    work = lambda: hmt.VSASTrapezoids(200, 3).generating_function(P=5, Q=-7)
    value, row = timed("VSASTrapezoids(200, 3), P = 5, Q = -7", work, most_seconds=2)
    check(value % PRIME, plain_symmetric_determinant(200, 3, 5, -7))
    return row


def agreement(first: int, last: int, algorithm: str) -> Row:
    """Compare symmetric triangles with the matrices by this algorithm, at every odd order."""

    def work() -> list[bool]:
        return [
            bool(hmt.compare_generating_functions(hmt.VSASTriangles(n), matrix_side(n)))
            for n in range(first, last + 1, 2)
        ]

    def matrix_side(n: int) -> Any:
        return hmt.VSASMatrices(n).generating_function(algorithm=algorithm)

    verdicts, row = timed(f"orders {first} to {last}, matrices by {algorithm}", work)
    check(all(verdicts), True)
    return row


JOBS = [
    partial(symmetric_trapezoids, 60, most_seconds=1.5),
    partial(symmetric_trapezoids, 100, least_ratio=NO_SLOWER, most_megabytes=2000),
    symmetric_trapezoid_value,
    partial(matrices, 121, least_ratio=10),
    partial(matrices, 201, most_seconds=15, most_megabytes=1000),
    partial(matrix_value, 1001, 3, most_seconds=10),
    partial(matrix_value, 1001, -2, most_seconds=10),
    partial(trapezoids, 60, 4, most_seconds=3),
    partial(trapezoids, 100, 4, most_seconds=60),
    partial(trapezoids, 200, 3, most_seconds=60),
    partial(fourfold, 20, 4, most_seconds=10),
]
LONG_JOBS = [partial(symmetric_trapezoids, 200, most_seconds=600, most_megabytes=4000)]
AGREEMENT_JOBS = [
    partial(agreement, 1, 41, "transfer"),
    *(partial(agreement, *orders, "determinant") for orders in ((1, 151), (153, 181), (183, 201))),
]
