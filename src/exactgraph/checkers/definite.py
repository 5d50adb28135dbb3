"""Whether a matrix of integers is positive semidefinite, in a way that rounding cannot fool."""

import numpy as np

from exactgraph.base.arrays import LongArray

_BITS = 50


def margin(n: int) -> float:
    """A least eigenvalue of this fraction of the largest diagonal entry is enough for `surely_semidefinite`."""
    return (4 * n + 128) / 2 ** (_BITS / 2)


def surely_semidefinite(matrix: LongArray) -> bool:
    """True only if the symmetric matrix is a Gram matrix plus a diagonally dominant one.

    Floating point only suggests the factor. That is rounded to integers whose products stay below 2**53, so the
    remainder is exact in whatever order it is summed.
    """
    n, largest = len(matrix), int(matrix.diagonal().max(initial=0))
    if not 0 < largest < 2**_BITS or matrix.max() > largest or matrix.min() < -largest:
        return not matrix.any()
    scaled = matrix << (_BITS - largest.bit_length())
    shifted = scaled.astype(np.float64)
    shifted[np.diag_indices(n)] -= (n + 32) * 2 ** (_BITS / 2)
    try:
        factor = np.rint(np.linalg.cholesky(shifted))
    except np.linalg.LinAlgError:
        return False
    if not np.einsum("ij,ij->i", factor, factor).max() < 2.0 ** (_BITS + 1):
        return False
    remainder = scaled - (factor @ factor.T).astype(np.int64)
    diagonal = remainder.diagonal().copy()
    np.fill_diagonal(remainder, 0)
    sizes = np.abs(remainder)
    return int(sizes.max()) * n < 2**63 and bool((diagonal >= sizes.sum(axis=1)).all())
