import pytest
from skewkit import _foreign


@pytest.fixture(scope="session")
def sage():
    """SageMath's names. The tests need it installed: they must not pass by being skipped."""
    _foreign.sage("rings.integer")
    import passagemath_modules

    return passagemath_modules
