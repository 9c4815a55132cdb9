"""How the width ω of Algorithm 3's kernel changes its cost and its iterations (Fig. 27)."""

from matplotlib.figure import Figure

from .definition import (
    Conclusion,
    Experiment,
    Plot,
    Record,
    Row,
    column,
    grouped,
    trials_by_size,
    where,
)
from .estimates import curve, exponent, growth_row, size_range, standard_error
from .heuristic import measure_search
from .panels import draw_means, legend, panels, size_axis

WIDTHS = 0.1, 0.5, 1.0, 2.0, 5.0
QUICK = {10: 12, 20: 6, 30: 4}
FULL = dict.fromkeys((10, 20, 30, 50), 150)


def plan(seed: int, full: bool) -> list[Record]:
    """Every width meets the same problems."""
    problems = trials_by_size(seed, FULL if full else QUICK)
    return [{**problem, "width": width} for problem in problems for width in WIDTHS]


def _by_width(records: list[Record]) -> dict[float, list[Record]]:
    """Each record with its change from the same problem's record at ω = 1, in per cent."""
    defaults = {record["seed"]: record for record in where(records, width=1.0)}
    compared = (
        {**record, "change": 100 * (record["cost"] / defaults[record["seed"]]["cost"] - 1)}
        for record in records
    )
    return grouped(compared, "width")


def conclude(records: list[Record]) -> Conclusion:
    groups = _by_width(records)
    curves = {width: curve(group, "iterations") for width, group in groups.items()}
    changes = {width: column(group, "change") for width, group in groups.items()}
    widest = max(groups)
    rows = [
        Row(
            f"Cost at ω = {width:g}, against ω = 1",
            f"{change.mean():+.2f}% (standard error {standard_error(change):.2f})",
            "higher" if width > 1 else "similar",
            change.mean() > 0 if width > 1 else None,
        )
        for width, change in changes.items()
        if width != 1
    ]
    ratio = (curves[widest].means / curves[1].means).mean()
    rows.append(
        Row(f"Iterations at ω = {widest:g} over ω = 1", f"{ratio:.2f}", "above 1", ratio > 1)
    )
    growth = [growth_row(f"Growth of iterations at ω = {w:g}", c) for w, c in curves.items()]
    powers = [exponent(points)[0] for points in curves.values()]
    summary = (
        f"Algorithm 3 ran with {len(groups)} kernel widths on each of {len(groups[1]):,} random "
        f"problems of {size_range(records)}. Against ω = 1, the cost changed by "
        f"{changes[min(groups)].mean():+.2f}% at ω = {min(groups):g} and by "
        f"{changes[widest].mean():+.2f}% at ω = {widest:g}. Iterations grow like "
        f"n^{min(powers):.1f} to n^{max(powers):.1f}, within the paper's {growth[0].expected} for "
        f"{sum(bool(row.agrees) for row in growth)} of the {len(growth)} widths."
    )
    return Conclusion(summary, rows + growth)


def draw(records: list[Record]) -> Figure:
    figure, (costs, steps) = panels(2)
    for style, (width, group) in enumerate(_by_width(records).items()):
        draw_means(costs, group, "change", f"ω = {width:g}", style)
        draw_means(steps, group, "iterations", f"ω = {width:g}", style)
    costs.set(title="Cost against ω = 1", ylabel="mean change, %")
    steps.set(title="Iterations", ylabel="mean iterations", ylim=(0, None))
    for axes in costs, steps:
        size_axis(axes, records)
    legend(steps)
    return figure


CAPTION = (
    "Algorithm 3 with the kernel exp(−d²/(ω·d_min)²), on the same problems for every width ω. "
    "Bars are standard errors."
)
EXPERIMENT = Experiment(
    "The width of the search's kernel",
    "Fig. 27",
    plan,
    measure_search,
    conclude,
    {"kernel-width": Plot(draw, CAPTION)},
)
