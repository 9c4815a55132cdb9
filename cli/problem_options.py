"""The options of every command that reads a problem or a network."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

_OPTIONS = [
    click.option(
        "--alpha",
        type=float,
        metavar="A",
        help="The exponent of the flow, from 0 to 1.  [default: the file's]",
    ),
]


def problem_options(command: Command) -> Command:
    """Take them as `**reading`: they are the keywords of `read_problem` and `read_network`."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
