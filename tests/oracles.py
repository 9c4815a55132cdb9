"""Independent answers that several test files compare with."""

import clarabel
import numpy as np
from scipy import sparse

from botproof.geometry.flows import tree_flows


def conic_solver(problem, edges, tolerance=None):
    """The geometry of a tree, with β = 1, as a second-order cone program for Clarabel."""
    edges = np.asarray(edges)
    terminals, dimension = problem.points.shape
    edge_count, junctions = len(edges), len(edges) + 1 - terminals
    rows = np.repeat(np.arange(edge_count), 2)
    incidence = sparse.csc_matrix((np.tile([1.0, -1.0], edge_count), (rows, edges.ravel())))
    length_rows = sparse.kron(sparse.eye(edge_count), sparse.eye(dimension + 1, 1))
    span_rows = sparse.kron(incidence[:, terminals:], sparse.eye(dimension + 1, dimension, -1))
    fixed_spans = incidence[:, :terminals] @ problem.points
    weights = np.abs(tree_flows(problem.masses, edges)) ** problem.alpha
    objective = np.concatenate([weights, np.zeros(junctions * dimension)])

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    if tolerance is not None:
        settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = tolerance
    return clarabel.DefaultSolver(
        sparse.csc_matrix((len(objective), len(objective))),
        objective,
        -sparse.hstack([length_rows, span_rows], format="csc"),
        np.hstack([np.zeros((edge_count, 1)), fixed_spans]).ravel(),
        [clarabel.SecondOrderConeT(dimension + 1)] * edge_count,
        settings,
    )


def clarabel_cost(problem, edges):
    """The least cost of a topology."""
    return conic_solver(problem, edges, tolerance=1e-12).solve().obj_val


def random_full_topology(terminals, random):
    """Uniform over the (2n − 5)!! trees whose junctions all have three edges."""
    edges = [(0, 1)]
    for terminal in range(2, terminals):
        junction = terminals + terminal - 2
        tail, head = edges.pop(random.integers(len(edges)))
        edges += [(tail, junction), (head, junction), (terminal, junction)]
    return np.array(edges)
