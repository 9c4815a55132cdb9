"""Everything that says "proved".

Names load on first use, so that replaying a certificate imports no search code.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .auditing.auditor import audit
    from .auditing.findings import AuditResult, Finding
    from .inequalities import bound, gamma
    from .kernel.checker import CheckResult, check
    from .prover import ClaimResult, prove
    from .search.bisection import BoundResult

__all__ = [
    "AuditResult",
    "BoundResult",
    "CheckResult",
    "ClaimResult",
    "Finding",
    "audit",
    "bound",
    "check",
    "gamma",
    "prove",
]

_HOMES = {
    "AuditResult": "auditing.findings",
    "Finding": "auditing.findings",
    "audit": "auditing.auditor",
    "BoundResult": "search.bisection",
    "CheckResult": "kernel.checker",
    "ClaimResult": "prover",
    "prove": "prover",
    "bound": "inequalities",
    "check": "kernel.checker",
    "gamma": "inequalities",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
