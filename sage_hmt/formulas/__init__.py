"""The paper's theorems, on Sage's rings.

A formula takes plain integers that lie in its domain, with P and Q in one ring.

EXAMPLES:

A tree of order 3 with one cut entry, by its constant term and by its operator formula::

    sage: from sage_hmt.formulas import TreeData, operator_formula, tree_integrand
    sage: tree = TreeData(order=3r, shape=(1r, 0r), bottom_row=(0r, 2r), bound=4r)
    sage: R.<P, Q> = ZZ[]
    sage: tree.obstacle(has_p=True) is None
    True
    sage: tree_integrand(tree, P, Q).constant_term(), operator_formula(tree, P, Q)
    (P + 4*Q, P + 4*Q)
"""

from ._characters import (
    character_of_weights,
    jacobi_trudi,
    path_determinant,
    require_character_ring,
)
from ._class_counts import (
    diagonal_mirrors_count,
    half_turn_count,
    matrix_count,
    middle_mirrors_count,
    quarter_turn_count,
    with_diagonal_bound,
)
from ._integrand import Integrand, constant_term
from ._operator_formulas import HOPELESS_ORDER, operand_degree, operand_memory, operator_formula
from ._products import (
    linear_dimension,
    pattern_count,
    symmetric_matrix_count,
    symmetric_trapezoid_count,
    trapezoid_count,
    two_enumeration,
    whole_two_enumeration,
)
from ._series import TERM_BYTES
from ._symbolic import trapezoid_polynomial, tree_polynomial, triangle_polynomial
from ._theorem_integrands import MOST_VARIABLES, trapezoid_integrand, tree_integrand
from ._tree_data import TreeData, padded
