import multiprocessing
import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import shard_jobs

from spacy_countability.workshop.corpus import executor

SQUARES = {str(number): str(number**2) for number in range(8)}


def run(function, jobs, processes=2, scheduler=None):
    executor.map_shards(
        function, jobs, processes=processes, scheduler=scheduler, description="Squaring"
    )


def squaring_jobs(folder, *more):
    return [(number, folder / str(number), *more) for number in range(8)]


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.fixture(params=["fork", "spawn"])
def start_method(request):
    if request.param not in multiprocessing.get_all_start_methods():
        pytest.skip(f"no {request.param} on this system")
    before = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method(request.param, force=True)
    yield request.param
    multiprocessing.set_start_method(before, force=True)


def test_one_process_means_this_one(tmp_path):
    run(shard_jobs.record_process, [(tmp_path / "out",)], processes=1)
    assert (tmp_path / "out").read_text() == f"{os.getpid()} 1"


def test_every_job_runs_with_progress_on_stderr(tmp_path, start_method, capsys):
    run(shard_jobs.square, squaring_jobs(tmp_path))
    assert contents(tmp_path) == SQUARES
    output = capsys.readouterr()
    assert output.out == ""
    assert "Squaring" in output.err and "8/8" in output.err


def test_workers_are_other_processes_with_one_blas_thread(tmp_path, start_method):
    run(shard_jobs.record_process, [(tmp_path / "out",)])
    process, threads = map(int, (tmp_path / "out").read_text().split())
    assert process != os.getpid()
    assert threads == 1


def test_no_jobs_need_no_scheduler(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    run(shard_jobs.square, [], scheduler="unused")
    assert capsys.readouterr().err == ""


def test_zero_processes_are_refused():
    with pytest.raises(ValueError, match="at least 1, not 0"):
        run(shard_jobs.square, [], processes=0)


def test_a_failure_is_raised_and_stops_the_other_workers(tmp_path):
    marker = tmp_path / "hanging"
    with pytest.raises(ValueError, match="a bad shard"):
        run(shard_jobs.hang_or_fail, [(marker, False), (marker, True)])
    assert int(marker.read_text()) not in [child.pid for child in multiprocessing.active_children()]


def test_a_killed_worker_is_an_error_and_the_rest_can_resume(tmp_path, start_method):
    jobs = squaring_jobs(tmp_path / "out", tmp_path / "killed")
    with pytest.raises(ChildProcessError, match="Squaring: a worker process died"):
        run(shard_jobs.square_unless_first, jobs)
    run(shard_jobs.square_unless_first, [job for job in jobs if not job[1].exists()], processes=1)
    assert SQUARES.items() <= contents(tmp_path / "out").items()


def test_workers_do_not_outlive_a_killed_parent(tmp_path, start_method, child_environment):
    psutil = pytest.importorskip("psutil")
    markers = [tmp_path / "first", tmp_path / "second"]
    script = (
        "import multiprocessing, pathlib, sys, shard_jobs\n"
        "from spacy_countability.workshop.corpus.executor import map_shards\n"
        f"multiprocessing.set_start_method({start_method!r})\n"
        "jobs = [(pathlib.Path(name),) for name in sys.argv[1:]]\n"
        "map_shards(shard_jobs.hang, jobs, processes=2, scheduler=None, description='')"
    )
    command = [sys.executable, "-c", script, *markers]
    with subprocess.Popen(command, env=child_environment, stderr=subprocess.PIPE) as parent:
        try:
            shard_jobs.wait_until(lambda: all(marker.exists() for marker in markers))
            workers = [psutil.Process(int(marker.read_text())) for marker in markers]
        finally:
            parent.kill()
        parent.communicate(timeout=300)  # ends when no process holds the pipe any more

    def has_ended(worker):
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    shard_jobs.wait_until(lambda: all(map(has_ended, workers)))


def test_a_cluster_runs_jobs_raises_failures_and_survives_a_killed_worker(
    cluster, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    run(shard_jobs.square, squaring_jobs(Path("relative")), scheduler=cluster.address)
    assert contents(tmp_path / "relative") == SQUARES

    with pytest.raises(ValueError, match="-1 is negative"):
        run(shard_jobs.square, [(-1, tmp_path / "never")], scheduler=cluster.address)

    jobs = squaring_jobs(tmp_path / "out", tmp_path / "killed")
    run(shard_jobs.square_unless_first, jobs, scheduler=cluster.address)
    assert contents(tmp_path / "out") == SQUARES
    assert sorted(worker.poll() is None for worker in cluster.workers) == [False, True]


def test_losing_the_scheduler_is_an_error(cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(executor, "_CONNECT_SECONDS", 3.0)
    marker = tmp_path / "hanging"
    with ThreadPoolExecutor(1) as pool:
        mapping = pool.submit(run, shard_jobs.hang, [(marker,)], scheduler=cluster.address)
        shard_jobs.wait_until(lambda: marker.exists() or mapping.done())
        cluster.close_scheduler()
        with pytest.raises(ConnectionError, match="stopped or dropped the work"):
            mapping.result()


def test_an_unreachable_scheduler_is_named(tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(executor, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(ConnectionError, match=f"Cannot reach a Dask scheduler at {address}"):
            run(shard_jobs.square, squaring_jobs(tmp_path), scheduler=address)


def test_without_dask_the_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ValueError, match="`cluster` extra"):
        run(shard_jobs.square, squaring_jobs(tmp_path), scheduler="unused")
