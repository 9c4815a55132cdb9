import mpmath
import pytest

from botproof.geometry.angles import f, h


@pytest.mark.parametrize("alpha", [0, 1e-9, 0.3, 0.5, 0.75, 1 - 1e-9])
@pytest.mark.parametrize("k", [1e-15, 1e-9, 0.1, 0.5, 0.9, 1 - 1e-9])
def test_angles_keep_their_digits_where_arccos_loses_them(alpha, k):
    with mpmath.workdps(100):
        own, other = mpmath.mpf(k) ** alpha, (1 - mpmath.mpf(k)) ** alpha
        true_f = mpmath.acos((own**2 + 1 - other**2) / (2 * own))
        true_h = mpmath.acos((1 - own**2 - other**2) / (2 * own * other))
    assert f(alpha, k) == pytest.approx(float(true_f), rel=1e-13, abs=0)
    assert h(alpha, k) == pytest.approx(float(true_h), rel=1e-13, abs=0)


def test_branches_do_not_part_at_alpha_one():
    assert h(1, [0.1, 0.5]).tolist() == [0, 0]
