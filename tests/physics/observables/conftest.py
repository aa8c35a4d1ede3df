import pytest

from tests.physics.observables.cases import solved


@pytest.fixture
def hydrogen():
    return solved("H", "hydrogenic")
