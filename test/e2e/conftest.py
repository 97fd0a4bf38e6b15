import pytest

from testbed.scheduler import Scheduler

pytest.register_assert_rewrite("support")


@pytest.fixture(scope="session")
def cups():
    """A cupsd that tests share. Each adds queues of its own."""
    with Scheduler() as scheduler:
        yield scheduler
