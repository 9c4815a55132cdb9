import click

from ..common import Exit, job_count, jobs_option, json_option, progress
from ..search_outcome import certificate_option, conclude, time_limit_option


class _LeadingMinusCommand(click.Command):
    """Reads "-x < 1" as the inequality, not as an option."""

    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
        def shielded(word: str) -> str:
            compares = any(sign in word for sign in "<>≤≥")
            return f" {word}" if compares and word[0] == "-" and word[1:2] != "-" else word

        return super().parse_args(context, [shielded(word) for word in arguments])


@click.command("bound", cls=_LeadingMinusCommand)
@click.argument("inequality")
@click.option("--var", "ranges", multiple=True, metavar="NAME=LO:HI", help="A variable's range.")
@click.option("--given", multiple=True, metavar="INEQUALITY", help="A side condition.")
@time_limit_option(60)
@certificate_option
@jobs_option
@json_option
def command(
    inequality: str,
    ranges: tuple[str, ...],
    given: tuple[str, ...],
    time_limit: float,
    out: str | None,
    jobs: int | None,
    as_json: bool,
) -> Exit:
    """Prove or refute your own inequality on a closed box.

    It may use + - * / ** ^, < <= > >=, pi, sqrt, exp, log, sin, cos, acos, atan, abs, and the
    paper's f(alpha, k) and h(alpha, k). Decimals and fractions are read exactly.

    \b
    Example:
      botproof bound "x*y < 0.2501" --var x=0:1 --var y=0:1 --given "x + y <= 1"
    """
    from ...verify import bound

    result = bound(
        inequality,
        _variables(ranges),
        given=given,
        time_limit=time_limit,
        jobs=job_count(jobs),
        progress=progress,
    )
    return conclude(result, out, as_json)


def _variables(ranges: tuple[str, ...]) -> dict[str, tuple[str, str]]:
    variables = {}
    for text in ranges:
        name, _, ends = (part.strip() for part in text.partition("="))
        if ends.count(":") != 1:
            raise click.UsageError(f"--var must look like x=0:1/2, not {text!r}")
        if name in variables:
            raise click.UsageError(f"--var gives {name!r} twice")
        lo, hi = ends.split(":")
        variables[name] = lo.strip(), hi.strip()
    return variables
