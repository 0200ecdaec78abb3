from concurrent.futures import ThreadPoolExecutor

import shard_jobs
import tiny_project

from spacy_countability.workshop.training.steps import Workers


def model_files(workspace):
    return {path.name: path.read_bytes() for path in workspace.models_folder.iterdir()}


def test_a_cluster_trains_the_same_models_even_if_a_worker_dies(cluster, tmp_path_factory):
    local = model_files(tiny_project.trained_workspace(tmp_path_factory))
    assert len(local) == 9
    workers = Workers(scheduler=cluster.address)
    assert model_files(tiny_project.train(tmp_path_factory.mktemp("whole"), workers)) == local

    folder = tmp_path_factory.mktemp("wounded")

    def kill_during_tagging():
        shard_jobs.wait_until(lambda: any(folder.glob("work/tagged-*/*.msgpack")))
        cluster.workers[0].kill()
        return (folder / "work" / "models" / "counts.msgpack").exists()

    with ThreadPoolExecutor(1) as pool:
        was_too_late = pool.submit(kill_during_tagging)
        workspace = tiny_project.train(folder, workers)
    assert not was_too_late.result()
    assert model_files(workspace) == local
