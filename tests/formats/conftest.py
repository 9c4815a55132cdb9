import pytest

from botproof.formats import read_problem
from botproof.geometry import InputError


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes, and give the path."""

    def save(content, name="file.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def refusal(saved):
    """The message with which this content is refused."""

    def message(content, read=read_problem, **options):
        with pytest.raises(InputError) as caught:
            read(saved(content), **{"alpha": 0.5} | options)
        assert "\n" not in str(caught.value)
        return str(caught.value)

    return message
