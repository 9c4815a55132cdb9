"""`botproof solve`: find a network."""

from typing import TYPE_CHECKING, Any

import click

from ..common import Exit, json_option, print_json, progress
from ..problem_options import problem_options

if TYPE_CHECKING:
    from ...geometry import Network


@click.command("solve", short_help="Find a cheap network for a problem.")
@click.argument("file")
@problem_options
@click.option(
    "--method",
    type=click.Choice(["auto", "paper", "exact"]),
    default="auto",
    show_default=True,
    help="The best search, the paper's Algorithm 3, or every topology of a small problem.",
)
@click.option(
    "--start",
    type=click.Choice(["star", "mst", "ot"]),
    help="Where --method paper begins: a star, the spanning tree or the transport plan.",
)
@click.option("--seed", type=click.IntRange(min=0), default=0, metavar="N", help="[default: 0]")
@click.option(
    "--time-limit", type=float, metavar="S", help="Stop after S seconds with the best so far."
)
@click.option("--out", metavar="FILE", help="Write the network: .json.")
@click.option("--plot", metavar="FILE", help="Write its picture: .svg, .png or .pdf.")
@json_option
def command(
    file: str,
    method: str,
    start: str | None,
    seed: int,
    time_limit: float | None,
    out: str | None,
    plot: str | None,
    as_json: bool,
    **reading: Any,
) -> Exit:
    """Find a cheap network for the problem in FILE.

    The plain file is a CSV with the header x,y,mass. Supply is positive and demand negative.
    Ctrl-C ends the search and writes the best network so far.

    \b
    Example:
      botproof solve towns.csv --alpha 0.5 --out network.json --plot network.svg
    """
    from ...formats import read_problem

    _check_outputs(out, plot)
    problem = read_problem(file, **reading)

    from ...solver import Interrupted, solve

    try:
        network, code = solve(problem, method, seed, time_limit, start=start), Exit.SUCCESS
    except Interrupted as interruption:
        progress("interrupted: keeping the best network so far")
        network, code = interruption.network, Exit.INTERRUPTED
    _deliver(network, out, plot, as_json)
    return code


def _check_outputs(out: str | None, plot: str | None) -> None:
    from ...formats.writing import NETWORK_WRITERS, check_writable

    if out is not None:
        check_writable(out, NETWORK_WRITERS)
    if plot is not None:
        from ...reports.figure_files import FIGURE_FORMATS

        check_writable(plot, FIGURE_FORMATS)


def _deliver(network: "Network", out: str | None, plot: str | None, as_json: bool) -> None:
    from ...formats import write_network
    from ...formats.documents import network_document

    if as_json:
        print_json(network_document(network))
    else:
        terminals = len(network.problem.points)
        click.echo(
            f"cost {network.cost:.9g}: {terminals} terminals, "
            f"{len(network.points) - terminals} junctions, {len(network.edges)} edges"
        )
    if out is not None:
        write_network(network, out)
        progress(f"wrote {out}")
    if plot is not None:
        from ...reports.figure_files import save_figure
        from ...reports.network_figure import network_figure

        save_figure(network_figure(network), plot)
        progress(f"wrote {plot}")
