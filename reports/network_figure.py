"""The picture of a network: sources red, sinks blue, widths by flow."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path

from ..geometry import Network
from ..geometry.arrays import Floats

SOURCE, SINK, NEUTRAL, EDGE = "#c8372d", "#2166ac", "#8c8c8c", "#30343b"
WIDTH_STEPS = 48  # edges of one width share a path, which keeps large pictures fast and small


def network_figure(network: Network) -> Figure:
    """The network with its axes, a legend, and α and the cost as the title."""
    figure = Figure(figsize=(7, 7), layout="constrained")
    axes = figure.add_subplot()
    draw_network(axes, network)
    problem = network.problem
    beta = "" if problem.beta == 1 else f", β = {problem.beta:g}"
    axes.set_title(f"α = {problem.alpha:g}{beta}, cost {network.cost:.7g}")
    keys = [
        Line2D([], [], marker="o", linestyle="", color=colour, label=label)
        for colour, label in [(SOURCE, "source"), (SINK, "sink")]
    ]
    if problem.masses.any():
        figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False)
    return figure


def draw_network(axes: Axes, network: Network) -> None:
    """Draw into `axes`. Above two dimensions, the view is along the terminals' principal axes."""
    points = page_points(network, network.points)
    masses = network.problem.masses
    scale = float(np.clip((30 / len(masses)) ** 0.3, 0.1, 1))
    _draw_edges(axes, points[network.edges], network.flows, scale)
    axes.scatter(
        *points[: len(masses)].T,
        s=scale**2 * (14 + 70 * _shares(np.abs(masses))),
        c=np.select([masses > 0, masses < 0], [SOURCE, SINK], NEUTRAL).tolist(),
        linewidths=0,
        zorder=3,
        rasterized=len(masses) > 5000,
    )
    axes.update_datalim(points)
    axes.autoscale_view()
    axes.set_aspect("equal", adjustable="datalim")
    if network.points.shape[1] > 2:
        axes.set(xlabel="first principal axis", ylabel="second principal axis")


def page_points(network: Network, points: Floats) -> Floats:
    """Where `draw_network` puts these points of the network's space."""
    dimension = points.shape[1]
    if dimension <= 2:
        return np.pad(points, [(0, 0), (0, 2 - dimension)])
    centre = network.problem.points.mean(axis=0)
    directions = np.linalg.svd(network.problem.points - centre, full_matrices=False).Vh[:2]
    directions *= np.sign(directions[[0, 1], np.abs(directions).argmax(axis=1)])[:, None]
    return (points - centre) @ directions.T


def _draw_edges(axes: Axes, lines: Floats, flows: Floats, scale: float) -> None:
    steps = np.ceil(np.sqrt(_shares(flows)) * WIDTH_STEPS)
    used = np.unique(steps)
    paths = []
    for step in used:
        group = lines[steps == step]
        codes = np.full(group.shape[:2], Path.LINETO)
        codes[:, 0] = Path.MOVETO
        paths.append(Path(group.reshape(-1, 2), codes.ravel()))
    widths = scale * (0.6 + 4.4 * used / WIDTH_STEPS) if flows.any() else 1.5 * scale
    collection = PathCollection(
        paths, facecolors="none", edgecolors=EDGE, linewidths=widths, capstyle="round", zorder=2
    )
    axes.add_collection(collection, autolim=False)


def _shares(sizes: Floats) -> Floats:
    return sizes / (sizes.max() or 1)
