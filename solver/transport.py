"""Optimal transport, which is the problem at α = 1, by POT's network simplex."""

import numpy as np
import ot
from scipy.spatial.distance import cdist

from ..geometry.arrays import Indices
from .frame import Frame


def transport_plan(frame: Frame) -> Indices:
    """The pairs of terminals between which an optimal plan moves mass, heaviest first."""
    sources, sinks = np.flatnonzero(frame.masses > 0), np.flatnonzero(frame.masses < 0)
    if not len(sources):
        return np.empty((0, 2), dtype=np.int64)
    supply, demand = frame.masses[sources], -frame.masses[sinks]
    costs = cdist(frame.points[sources], frame.points[sinks])
    plan = ot.emd(supply / supply.sum(), demand / demand.sum(), costs, numItermax=2**62)
    rows, columns = np.nonzero(plan)
    return np.column_stack([sources[rows], sinks[columns]])[np.argsort(-plan[rows, columns])]
