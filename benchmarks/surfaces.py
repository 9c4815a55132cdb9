"""Time `solve` on surfaces, and compare it with every topology of small problems.

python benchmarks/surfaces.py
"""

import time

import numpy as np
import sympy
from sympy.abc import x, y

from botproof.geometry import Problem
from botproof.geometry.surfaces import HeightField, Sphere, Surface
from botproof.solver import optimize_geometry, random_problem, solve

ALPHAS = (0.1, 0.3, 0.5, 0.7, 0.9)
HILL = HeightField(2 * sympy.exp(-4 * (x**2 + y**2)))
WAVES = HeightField(sympy.sin(3 * x) * sympy.cos(2 * y) / 2)


def scattered(surface: Surface, terminals: int, alpha: float, seed: int) -> Problem:
    """Uniform on the whole sphere, or over the square from −1 to 1."""
    flat = random_problem(terminals, seed=seed)
    points = 2 * flat.points - 1
    if isinstance(surface, Sphere):
        points = np.column_stack([np.degrees(np.arcsin(points[:, 0])), 180 * points[:, 1]])
    return Problem(points, flat.masses, alpha, surface=surface)


def topologies(terminals: int) -> list[list[tuple[int, int]]]:
    trees = [[(0, 1)]]
    for new in range(2, terminals):
        fork = terminals + new - 2
        trees = [
            [*tree[:row], *tree[row + 1 :], (tail, fork), (head, fork), (new, fork)]
            for tree in trees
            for row, (tail, head) in enumerate(tree)
        ]
    return trees


if __name__ == "__main__":
    solve(scattered(Sphere(), 20, 0.5, 0))  # compiles
    for surface, terminals in [(Sphere(), 100), (Sphere(), 1000), (HILL, 10), (WAVES, 10)]:
        seconds = []
        for seed, alpha in enumerate(ALPHAS):
            start = time.process_time()
            solve(scattered(surface, terminals, alpha, seed))
            seconds.append(time.process_time() - start)
        print(f"{surface}, {terminals} terminals: {min(seconds):.1f} to {max(seconds):.1f} s")

    gaps = []
    for seed, alpha in enumerate(ALPHAS * 4):
        problem = scattered(Sphere(), 6, alpha, seed)
        best = min(optimize_geometry(problem, tree, 1e-5).cost for tree in topologies(6))
        gaps.append(solve(problem).cost / best - 1)
    print(
        f"6 terminals on the sphere: the best of all 105 topologies in "
        f"{sum(gap < 1e-5 for gap in gaps)} of {len(gaps)}; at worst {max(*gaps, 0):.2%} above it"
    )
