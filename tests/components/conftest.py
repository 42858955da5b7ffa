import pytest

from components.server import shared_jobs


@pytest.fixture(autouse=True)
def empty_cache_of_jobs():
    """Tests make some jobs smaller, and no other test should get their results."""
    yield
    shared_jobs.forget_finished()
