"""How f and h change with their arguments (App. D), and these lemmas applied."""

import sympy as sp

from ..claims import Proof, claim
from .notation import HALF, OPEN_UNIT, UNIT, alpha, cos_f, cos_h, f, h, k, r


@claim(
    "f-falls-in-k",
    "f falls in k",
    r"$f(\alpha,k)$ falls strictly in $k$ for $0 < \alpha < 1$, and is constant at $\alpha = 0$ "
    r"and $\alpha = 1$.",
    place="Lemma D.1",
    depends_on=("weights-triangle", "special-values"),
)
def f_falls_in_k(proof: Proof) -> None:
    proof.let({alpha: OPEN_UNIT, k: OPEN_UNIT})
    core = k ** (2 * alpha) + (1 - k) ** (2 * alpha) + 2 * k * (1 - k) ** (2 * alpha - 1) - 1
    proof.monotone(r"This falls in $\alpha$, to 0 at $\alpha = 1$.", core, ">", sp.Eq(alpha, 1))
    slope = alpha * core / (2 * k ** (alpha + 1))
    proof.sign(r"It is $\partial_k \cos f$ up to a positive factor.", cos_f(k).diff(k), ">", slope)


@claim(
    "h-shape",
    "The shape of h",
    r"$h(\alpha,k)$ is symmetric about $k = 1/2$. On $0 < k \le 1/2$ it rises for "
    r"$0 < \alpha < 1/2$, falls for $1/2 < \alpha < 1$, and is constant at $\alpha = 0, 1/2, 1$.",
    place="Lemma D.2, corrected",
    depends_on=("weights-triangle", "special-values"),
)
def h_shape(proof: Proof) -> None:
    proof.let({alpha: UNIT, k: OPEN_UNIT, r: OPEN_UNIT})
    share = r / (1 + r)
    proof.identity(r"Exchanging $k$ and $1 - k$ leaves $\cos h$ as it is.", cos_h(k), cos_h(1 - k))
    proof.sign(r"$k = r/(1+r)$ rises from 0 to 1/2 with $r$.", share.diff(r), ">")
    core = 1 - (r + 1) ** (2 * alpha) - r ** (2 * alpha) + 2 * r * (r + 1) ** (2 * alpha - 1)
    curvature = (
        4 * (r - 1) * (r + 1) ** (2 * alpha - 1) * sp.log(r + 1) ** 2,
        -4 * r ** (2 * alpha) * sp.log(r) ** 2,
    )
    roots = sp.Eq(alpha, HALF), sp.Eq(alpha, 1)
    for span, relation in [(sp.Interval.open(0, HALF), "<"), (sp.Interval.open(HALF, 1), ">")]:
        proof.let({alpha: span, r: OPEN_UNIT})
        text = r"This is concave in $\alpha$, with roots at 1/2 and 1."
        proof.curved(text, core, relation, roots, *curvature)
        slope = alpha * core / (2 * r ** (alpha + 1))
        text = r"It is $\partial_r \cos h$ up to a positive factor."
        proof.sign(text, cos_h(share).diff(r), relation, slope)


@claim(
    "angles-fall-in-alpha",
    "The angles fall in α",
    r"$f(\alpha,k)$ falls in $\alpha$ on $[1/2, 1]$, and $h(\alpha,k)$ on $[0, 1]$.",
    place="Lemma D.3",
    depends_on=("weights-triangle", "special-values"),
)
def angles_fall_in_alpha(proof: Proof) -> None:
    own, other = k ** (2 * alpha), (1 - k) ** (2 * alpha)
    proof.let({alpha: sp.Interval(HALF, 1), k: OPEN_UNIT})
    deficit = 1 - own - other
    proof.monotone(r"This rises from 0 at $\alpha = 1/2$.", deficit, ">=", sp.Eq(alpha, HALF))
    terms = -sp.log(k) * deficit / (2 * k**alpha), -other * sp.log(1 - k) / k**alpha
    proof.sign(r"So $\cos f$ rises.", cos_f(k).diff(alpha), ">", *terms)

    proof.let({alpha: UNIT, k: OPEN_UNIT})
    scale = -1 / (2 * k**alpha * (1 - k) ** alpha)
    parts = [scale * sp.log(k) * part for part in (own, 1 - other)]
    parts += [scale * sp.log(1 - k) * part for part in (other, 1 - own)]
    proof.sign(r"$\cos h$ rises, term by term.", cos_h(k).diff(alpha), ">", *parts)


def f_is_positive(proof: Proof, share: sp.Expr) -> sp.Expr:
    """Like those below: check the lemma's hypotheses, and return what it makes positive."""
    proof.require_positive(1 - alpha, share, 1 - share)
    proof.recall("weights-triangle", "The angle is positive.", f(share), ">")
    return f(share)


def f_is_acute(proof: Proof, share: sp.Expr) -> sp.Expr:
    proof.require_positive(share, 1 - share)
    proof.recall("f-acute", "The angle is acute.", sp.pi / 2 - f(share), ">")
    return sp.pi / 2 - f(share)


def f_drop(proof: Proof, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    proof.require_positive(low, 1 - high)
    proof.sign("The shares are in order.", sp.factor(high - low), ">=")
    proof.recall("f-falls-in-k", "$f$ falls.", f(low) - f(high), ">=")
    return f(low) - f(high)


def h_drop(proof: Proof, far: sp.Expr, near: sp.Expr) -> sp.Expr:
    """For α > 1/2, h grows with the distance of its share from 1/2."""
    proof.require_positive(alpha - HALF, far, 1 - far)
    farther = sp.factor((far - HALF) ** 2 - (near - HALF) ** 2)
    proof.sign("One share is farther from 1/2.", farther, ">=")
    proof.recall("h-shape", "$h$ is larger there.", h(far) - h(near), ">=")
    return h(far) - h(near)
