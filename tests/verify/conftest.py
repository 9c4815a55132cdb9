import mpmath as mp
import pytest
from flint import ctx


@pytest.fixture
def many_digits():
    # The true values cancel up to 100 digits on the thinnest boxes; 60 must remain.
    with mp.workdps(200), ctx.workprec(64):
        yield
