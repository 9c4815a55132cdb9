import click

from ..common import Exit, job_count, jobs_option, json_option, progress
from ..search_outcome import certificate_option, conclude, time_limit_option


@click.command("gamma")
@click.option("--epsilon", default="1e-3", show_default=True, metavar="E", help="α ≤ 1 − E.")
@click.option("--delta", default="1e-3", show_default=True, metavar="D", help="m₁ ≥ D.")
@click.option("--threshold", default="1e-4", show_default=True, metavar="T", help="Γ₂,₁ > T.")
@click.option(
    "--method",
    type=click.Choice(["auto", "octree"]),
    default="auto",
    show_default=True,
    help="'octree' is the paper's scheme to the letter; it serves E = D = 1e-2.",
)
@time_limit_option(300)
@certificate_option
@jobs_option
@json_option
def command(
    epsilon: str,
    delta: str,
    threshold: str,
    method: str,
    time_limit: float,
    out: str | None,
    jobs: int | None,
    as_json: bool,
) -> Exit:
    """Prove the paper's bound on Γ₂,₁ over its region (22).

    Decimals and fractions are read exactly.

    \b
    Example:
      botproof gamma --epsilon 1e-2 --delta 1e-2 --out gamma.json
    """
    from ...verify import gamma

    result = gamma(
        epsilon=epsilon,
        delta=delta,
        threshold=threshold,
        method=method,
        time_limit=time_limit,
        jobs=job_count(jobs),
        progress=progress,
    )
    return conclude(result, out, as_json)
