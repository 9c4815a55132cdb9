"""The theory on a surface (Sect. 5 and App. F)."""

import sympy as sp

from ..claims import Proof, claim
from .notation import POSITIVE, r


def height(x: sp.Expr, y: sp.Expr) -> sp.Expr:
    """A surface over its tangent plane. Terms past the cubic ones change no order below."""
    powers = [(i, degree - i) for degree in (2, 3) for i in range(degree + 1)]
    return sum(sp.Symbol(f"u_{i}{j}", real=True) * x**i * y**j for i, j in powers)


def show_order(proof: Proof, text: str, expression: sp.Expr, order: int) -> None:
    """A function that is smooth at r = 0 is O(r^order) if so many of its derivatives vanish."""
    squares = sum(expression.diff(r, count).subs(r, 0) ** 2 for count in range(order))
    proof.identity(f"{text} Its Taylor coefficients below $r^{order}$ vanish.", squares, 0)


@claim(
    "surface-expansions",
    "A surface is flat to second order",
    r"Within a distance $r$ of a point of a smooth surface, the surface and its geodesics leave "
    r"the tangent plane and their tangents by $O(r^2)$. The geodesic distance of any two points "
    r"there is that of their projections up to $O(r^3)$, and a junction's cost is the planar one "
    r"up to $O(r^2)$.",
    place="Eqs. 25 to 30; Lemma F.1",
)
def surface_expansions(proof: Proof) -> None:
    x, y, t, bend, twist, weight = sp.symbols("x y t w2 w3 w", real=True)
    length = sp.Symbol("ell", positive=True)
    proof.let({length: POSITIVE})
    show_order(proof, "Eqs. 25 and 26: the height over $(rx, ry)$.", height(r * x, r * y), 2)

    # The axes are turned so that the segment runs along the first.
    lifted = sp.expand(height(r * (x + t * length), r * y) / r)
    speed = r * sp.sqrt(length**2 + lifted.diff(t) ** 2)
    text = (
        r"Lemma F.1: lift a segment of length $r\ell$ to the surface, and take its speed less "
        r"$r\ell$."
    )
    show_order(proof, text, speed - r * length, 3)
    chord = r * sp.sqrt(length**2 + (lifted.subs(t, 1) - lifted.subs(t, 0)) ** 2)
    show_order(proof, r"The chord between its ends, less $r\ell$.", chord - r * length, 3)
    proof.hence(
        "The geodesic distance lies between the chord and the length of the lifted segment."
    )

    drift = bend * r**2 + twist * r**3
    show_order(proof, "Eq. 28: a geodesic's drift from its tangent.", drift, 2)
    show_order(proof, "Eq. 29: its height.", height(r, drift), 2)
    projected = r * sp.sqrt(1 + sp.expand(drift / r) ** 2)
    show_order(proof, "Eq. 30: one edge's cost less the planar one.", weight * (projected - r), 2)


@claim(
    "surface-conditions",
    "The planar conditions hold on surfaces",
    r"On a smooth surface in $\mathbb{R}^3$, each junction of a network that is optimal for its "
    r"topology meets the planar Y, V and L conditions in its tangent plane. For "
    r"$0 \le \alpha < 1$, no junction of an optimal network away from the terminals has more than "
    r"three edges.",
    place="Theorem 5.1, without its assumption",
    depends_on=("surface-expansions", "corner-conditions", "optimal-substructure", "degree-three"),
    method="argument",
)
def surface_conditions(proof: Proof) -> None:
    proof.argue(
        "Cut the junction's edges at the distance $r$, and draw their tangents in the tangent "
        "plane. If a planar condition fails there, a planar network with the same ends saves $Mr$, "
        "for a fixed $M > 0$: planar costs scale with $r$."
    )
    proof.argue(
        "Lift that network to the surface and join its nodes by geodesics. The old and the new "
        "cost each differ from the planar one by $O(r^2)$. For small $r$ the saving $Mr - O(r^2)$ "
        "is positive, so the network was not optimal."
    )
