import os
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

import pytest

TESTS = Path(__file__).parent


@dataclass
class Cluster:
    """A real scheduler, and workers in processes that nothing restarts."""

    address: str
    close_scheduler: object
    workers: list = field(default_factory=list)


@pytest.fixture
def child_environment():
    """Lets another Python process import the package and the functions in these tests."""
    paths = [str(TESTS), str(TESTS.parents[1]), os.environ.get("PYTHONPATH")]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, paths))}


@pytest.fixture
def cluster(tmp_path_factory, child_environment):
    """Two workers on loopback. Pass `cluster.address`; `cluster.workers[0].kill()` loses one."""
    distributed = pytest.importorskip("distributed")
    scheduler = distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        protocol="tcp",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # its health routes still listen
    )
    cluster = Cluster(scheduler.scheduler_address, scheduler.close)
    command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.address]
    command += ["--host=127.0.0.1", "--dashboard-address=127.0.0.1:0", "--no-dashboard"]
    command += ["--no-nanny", "--nthreads=1", "--memory-limit=0", "--local-directory=."]
    try:
        for _ in range(2):
            folder = tmp_path_factory.mktemp("worker")
            cluster.workers.append(subprocess.Popen(command, cwd=folder, env=child_environment))
        with distributed.Client(cluster.address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=300)
        yield cluster
    finally:
        for worker in cluster.workers:
            worker.kill()
            worker.wait()
        scheduler.close()
