"""Questions sent to a Dask cluster."""

import os
import threading
import time

import pytest

import fowl
from conformance.material import BFO_AXIOMS, ROOT


def test_a_cluster_that_loses_a_worker_loses_no_finding():
    from distributed import LocalCluster

    animals = ROOT / "examples/animals.ofn"
    expected = fowl.classify(animals, instances=True)
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        victim, killed = cluster.workers[0].pid, threading.Event()

        def kill_when_busy():
            while not killed.is_set():
                if all(worker.processing for worker in list(cluster.scheduler.workers.values())):
                    os.kill(victim, 9)
                    killed.set()
                time.sleep(0.005)

        threading.Thread(target=kill_when_busy, daemon=True).start()
        found = fowl.classify(
            animals,
            instances=True,
            provers=["fol"],
            scheduler=cluster.scheduler_address,
            cache=False,
        )
        assert killed.is_set()
    assert (found.subsumptions, found.members, found.undecided) == (
        expected.subsumptions,
        expected.members,
        [],
    )


def local_cluster(workers):
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=workers, processes=False, host="127.0.0.1", protocol="tcp", dashboard_address=None
    )


@pytest.mark.runs_out_of_time
def test_a_cluster_without_a_worker_is_given_up(owl):
    with local_cluster(0) as cluster:
        result = fowl.check(
            owl("SubClassOf(:A :B)"),
            provers=["fol"],
            timeout=0.5,
            scheduler=cluster.scheduler_address,
        )
    assert (result.verdict, result.caveats) == ("unknown", ["the cluster has no worker"])


def test_the_workers_files_are_kept_and_its_lacks_told(owl, tmp_path, monkeypatch):
    from fowl.engines import adapters

    source = owl("ClassAssertion(owl:Nothing :a)")
    with local_cluster(1) as cluster:
        options = {"provers": ["e"], "scheduler": cluster.scheduler_address, "explain": False}
        assert fowl.check(source, keep=tmp_path / "kept", **options).verdict == "inconsistent"
        assert list((tmp_path / "kept").glob("*/problem-1.p"))
        locate = adapters.locate
        is_here = lambda: threading.current_thread() is threading.main_thread()  # noqa: E731
        monkeypatch.setattr(adapters, "locate", lambda name: locate(name) if is_here() else None)
        assert fowl.check(source, **options).caveats == [
            "e is not installed on the cluster's worker"
        ]


@pytest.mark.sweep
def test_the_search_for_models_of_bfo_is_spread(shared):
    from fowl.engines.finding import remote

    with local_cluster(1) as cluster:
        result = fowl.validate(
            shared / "cases/bfo/ok-clinic.ofn",
            upper_dir=BFO_AXIOMS,
            offline=True,
            cache=False,
            scheduler=cluster.scheduler_address,
        )
    assert result.verdict == "consistent"
    remote._kept.popitem()[1].close()
