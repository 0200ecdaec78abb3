import pytest
from served import serving


@pytest.fixture(scope="package")
def server():
    with serving() as server:
        yield server
