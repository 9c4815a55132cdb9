"""Four points on a line under the distance |x − y|^α: the Γ are slacks of their angles."""

from collections.abc import Callable
from itertools import combinations

import sympy as sp

from ..claims import Proof, claim
from ..symbolic.identities import is_zero
from .notation import (
    BELOW_ONE,
    HALF,
    MASSES,
    NONNEGATIVE,
    NORMALISED,
    OPEN_UNIT,
    POSITIVE,
    F,
    H,
    alpha,
    cos_f,
    cos_h,
    gamma,
    m1,
    m2,
    m3,
    r,
    without_h,
)

POINTS = "ABCD"
Distance = Callable[[str, str], sp.Expr]


def on_line(*gaps: sp.Expr) -> Distance:
    def distance(one: str, other: str) -> sp.Expr:
        first, last = sorted(map(POINTS.index, (one, other)))
        return sp.Add(*gaps[first:last]) ** alpha if first < last else sp.S.Zero

    return distance


def inner(distance: Distance, one: str, other: str) -> sp.Expr:
    """The inner product of two edges, such as "AB" and "CD", by the law of cosines."""
    (p, q), (u, v) = tuple(one), tuple(other)
    return (
        distance(p, v) ** 2 + distance(q, u) ** 2 - distance(p, u) ** 2 - distance(q, v) ** 2
    ) / 2


def cos_angle(distance: Distance, angle: str) -> sp.Expr:
    one, vertex, other = tuple(angle)
    lengths = distance(vertex, one) * distance(vertex, other)
    return inner(distance, vertex + one, vertex + other) / lengths


def gram(distance: Distance) -> sp.Matrix:
    edges = "AB", "BC", "CD"
    return sp.Matrix([[inner(distance, one, other) for other in edges] for one in edges])


def determinant(matrix: sp.Matrix) -> sp.Expr:
    """Left unexpanded, which is much the quickest for what follows."""
    return matrix.row(0).dot(matrix.row(1).cross(matrix.row(2)))


def angle_symbol(angle: str) -> sp.Symbol:
    return sp.Symbol(rf"\angle {angle}", real=True)


@claim(
    "gram-angles",
    "Angles and the determinant",
    r"Let $G$ be the Gram matrix of the edges $AB$, $BC$, $CD$ of four points with given "
    r"distances, any three of which form a triangle. If $\det G > 0$, then at each point each of "
    r"the three angles is strictly less than the sum of the other two.",
)
def gram_angles(proof: Proof) -> None:
    lengths = {
        frozenset(pair): sp.Symbol("".join(pair), real=True) for pair in combinations(POINTS, 2)
    }
    proof.let(dict.fromkeys(lengths.values(), POSITIVE))

    def distance(one: str, other: str) -> sp.Expr:
        return lengths.get(frozenset((one, other)), sp.S.Zero)

    def volume(x: sp.Expr, y: sp.Expr, z: sp.Expr) -> sp.Expr:
        return 1 - x**2 - y**2 - z**2 + 2 * x * y * z

    for vertex in POINTS:
        others = POINTS.replace(vertex, "")
        cosines = [
            cos_angle(distance, one + vertex + other) for one, other in combinations(others, 2)
        ]
        squares = sp.Mul(*(distance(vertex, other) ** 2 for other in others))
        text = rf"At ${vertex}$, $\det G$ is $D$ times the squared lengths of the three edges."
        proof.identity(text, determinant(gram(distance)), squares * volume(*cosines))

    p, q, third = sp.symbols("P Q R", real=True)
    by_angles, half = volume(sp.cos(p), sp.cos(q), sp.cos(third)), (p + q + third) / 2
    sines = 4 * sp.sin(half) * sp.sin(half - p) * sp.sin(half - q) * sp.sin(half - third)
    proof.identity("Here $D$, in the angles $P$, $Q$ and $R$ at that point, is", by_angles, sines)
    below, above = sp.cos(third) - sp.cos(p + q), sp.cos(p - q) - sp.cos(third)
    proof.identity("It also has two factors,", by_angles, below * above)
    proof.identity("whose sum is not negative.", below + above, 2 * sp.sin(p) * sp.sin(q))
    proof.hence(
        r"So if $D > 0$, both factors are positive, and $\cos R > \cos(P + Q)$. Then $R < P + Q$, "
        r"since $R \le \pi$ and cos falls on $[0, \pi]$."
    )


@claim(
    "gram-small-alpha",
    "det G > 0 for α ≤ 1/2",
    r"Put four points on a line, with the gaps $m_1, m_2, m_3 > 0$ and the distance "
    r"$|x-y|^\alpha$. For $0 \le \alpha \le 1/2$, $\det G > 0$.",
)
def gram_small_alpha(proof: Proof) -> None:
    matrix = gram(on_line(m1, m2, m3))
    proof.let(MASSES)
    proof.sign(r"At $\alpha = 0$ the tetrahedron is regular.", matrix.subs(alpha, 0).det(), ">")

    proof.let({alpha: sp.Interval.Lopen(0, HALF), **MASSES})

    def rise(low: sp.Expr, high: sp.Expr, power: sp.Expr = 2 * alpha) -> sp.Expr:
        return high**power - low**power

    for (row, column), gap, low, high in [
        ((0, 1), m1, m1, m1 + m2),
        ((1, 2), m3, m3, m2 + m3),
        ((0, 2), m1, m1 + m2, m1 + m2 + m3),
    ]:
        text = rf"$G_{{{row + 1}{column + 1}}}$ falls from 0 as ${sp.latex(gap)}$ grows."
        slope = alpha * rise(low, high, 2 * alpha - 1)
        proof.monotone(text, matrix[row, column], "<=", sp.Eq(gap, 0), slope)
    for row, terms in enumerate(
        [
            (m1 ** (2 * alpha), rise(m2 + m3, m1 + m2 + m3)),
            (rise(m1, m1 + m2), rise(m3, m2 + m3)),
            (m3 ** (2 * alpha), rise(m1 + m2, m1 + m2 + m3)),
        ]
    ):
        proof.sign(f"Twice the sum of row {row + 1}:", 2 * sum(matrix.row(row)), ">", *terms)

    sums, (x, y, z) = sp.symbols("s1:4", real=True), sp.symbols("x y z", real=True)
    proof.let(dict.fromkeys(sums, POSITIVE) | dict.fromkeys((x, y, z), NONNEGATIVE))
    dominant = sp.diag(*sums) + sp.Matrix([[x + z, -x, -z], [-x, x + y, -y], [-z, -y, y + z]])
    text = (
        r"A symmetric matrix with such row sums $s_i$ and entries $-x, -y, -z$ has the determinant"
    )
    proof.sign(text, sp.expand(dominant.det()), ">")


def show_slack(proof: Proof, name: str, slacks: dict[int, tuple[str, str, str]]) -> None:
    """Show that Γ with each index is its first two angles less the third."""
    proof.let({alpha: BELOW_ONE, **MASSES})
    distance = on_line(m1, m2, m3)
    shares = [mass / (m1 + m2 + m3) for mass in (m1, m2, m3)]
    for index, angles in slacks.items():
        expression = gamma(name, *(shares if index == 1 else shares[::-1]))
        named = {}
        for term in sorted(expression.atoms(F, H), key=str):
            is_inner = term.func == F
            cosine = cos_f(term.args[1]) if is_inner else -cos_h(term.args[1])
            (angle,) = (
                one for one in angles if is_zero(cos_angle(distance, one) - cosine, proof.domain)
            )
            named[term] = angle_symbol(angle) if is_inner else sp.pi - angle_symbol(angle)
            text = f"${sp.latex(term)} = {sp.latex(named[term])}$, by their cosines."
            proof.identity(text, cosine, cos_angle(distance, angle))
        one_vertex = len({angle[1] for angle in angles}) == 1
        proof.require(one_vertex and len(set(map(frozenset, angles))) == 3, "not a corner's angles")
        first, second, third = map(angle_symbol, angles)
        text = rf"So $\Gamma_{{{name[-1]},{index}}}$ is"
        proof.identity(text, expression.xreplace(named), first + second - third)
    proof.hence(r"Each is the slack of a triangle inequality, which $\det G > 0$ makes strict.")


_EVERYWHERE = r"for $0 \le \alpha < 1$ and all positive masses that sum to 1."


@claim(
    "gamma1-positive",
    "Γ₁ > 0 everywhere",
    r"$\Gamma_{1,*} = f(\alpha, 1-m_*) + f\left(\alpha, 1-\frac{m_2}{1-m_*}\right) - "
    r"f(\alpha, 1-m_*-m_2) > 0$, with $* = 1, 3$, " + _EVERYWHERE,
    place="Eq. 19",
    depends_on=("gram-positive", "gram-angles", "weights-triangle"),
)
def gamma1_positive(proof: Proof) -> None:
    show_slack(proof, "Gamma1", {1: ("ADB", "BDC", "ADC"), 3: ("DAC", "CAB", "DAB")})


@claim(
    "gamma2-positive",
    "Γ₂ > 0 everywhere",
    r"$\Gamma_{2,*} = h\left(\alpha, \frac{m_*}{m_*+m_2}\right) + "
    r"f\left(\alpha, \frac{m_2}{1-m_*}\right) - h(\alpha, m_*) > 0$, with $* = 1, 3$, "
    + _EVERYWHERE,
    place="Eq. 20",
    depends_on=("gram-positive", "gram-angles", "weights-triangle"),
)
def gamma2_positive(proof: Proof) -> None:
    show_slack(proof, "Gamma2", {1: ("ABD", "CBD", "ABC"), 3: ("DCA", "BCA", "DCB")})


@claim(
    "gamma-positive",
    "Γ > 0 everywhere",
    r"$\Gamma = h\left(\alpha, \frac{m_1}{m_1+m_2}\right) - f(\alpha, m_1) + "
    r"h\left(\alpha, \frac{m_3}{m_3+m_2}\right) - f(\alpha, m_3) > 0$ " + _EVERYWHERE,
    place="Eq. 17",
    depends_on=("gamma1-positive", "gamma2-positive", "gamma-identities"),
)
def gamma_positive(proof: Proof) -> None:
    proof.let({alpha: BELOW_ONE, m1: OPEN_UNIT, r: OPEN_UNIT})
    parts = [without_h(gamma(f"Gamma{number}", *NORMALISED)) for number in (1, 2)]
    for number, part in enumerate(parts, 1):
        proof.recall(f"gamma{number}-positive", rf"$\Gamma_{{{number},1}}$:", part, ">")
    proof.sign(r"$\Gamma$ is their sum.", without_h(gamma("Gamma", *NORMALISED)), ">", *parts)
