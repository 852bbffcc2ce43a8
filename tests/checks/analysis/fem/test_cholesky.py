"""The factorisation, against a dense solution."""

import numpy as np
import pytest
from scipy import sparse
from scipy.spatial import KDTree

from loadpath.checks.analysis.fem.cholesky import Cholesky


def springs_between(points, random):
    """A random stiffness between neighbours. Those that it joins can move as a whole."""
    matrix = np.zeros((len(points), 6, len(points), 6))
    for a, near in enumerate(KDTree(points).query(points, 7)[1]):
        for b in near[1:]:
            root = random.normal(size=(6, 6))
            for i, j, sign in ((a, a, 1), (b, b, 1), (a, b, -1), (b, a, -1)):
                matrix[i, :, j] += sign * root @ root.T
    return matrix.reshape(6 * len(points), -1)


@pytest.mark.parametrize("cases", [1, 5])
def test_it_solves_what_is_free_and_holds_the_rest(cases):
    random = np.random.default_rng(cases)
    matrix = springs_between(random.uniform(size=(160, 2)) + 10 * (np.arange(160) % 2)[:, None], random)
    free, forces = random.uniform(size=960) > 0.1, random.normal(size=(960, cases))
    free[:12] = False
    solved = Cholesky(sparse.bsr_matrix(matrix, blocksize=(6, 6)), free, 1e-14).solve(forces)
    assert solved[free] == pytest.approx(np.linalg.solve(matrix[free][:, free], forces[free]), abs=1e-10)
    assert not solved[~free].any()


def test_it_holds_one_freedom_for_each_way_in_which_the_structure_moves_freely():
    random = np.random.default_rng(0)
    matrix, forces = springs_between(random.uniform(size=(90, 2)), random), random.normal(size=(540, 1))
    factors = Cholesky(sparse.bsr_matrix(matrix, blocksize=(6, 6)), np.ones(540, bool), 1e-10)
    free = factors.pivots > 0
    assert (~free).sum() == 6
    assert (matrix @ factors.solve(forces))[free] == pytest.approx(forces[free], abs=1e-8)
