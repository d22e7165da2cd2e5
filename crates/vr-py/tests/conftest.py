import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

# On a busy machine, the threads of scikit-learn's BLAS spin for minutes on these small problems.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")


@pytest.fixture(scope="session")
def data_dir():
    if not os.environ.get("VR_DATA_DIR"):
        pytest.skip("VR_DATA_DIR does not name the folder of real data")
    return Path(os.environ["VR_DATA_DIR"])


@pytest.fixture(scope="session")
def vr():
    """Runs the `vr` command, and returns what it printed."""
    if not os.environ.get("VR_BINARY"):
        pytest.skip("VR_BINARY does not name the vr command")

    def run(*arguments):
        command = [os.environ["VR_BINARY"], *map(str, arguments)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    return run


@pytest.fixture(scope="session")
def client():
    import dask
    from distributed import Client

    # Dask gives up a worker that is absent 15 s after a kill, as when the next test kills it too.
    patience = {"distributed.deploy.lost-worker-timeout": "1h"}
    local = {"host": "127.0.0.1", "dashboard_address": None, "processes": True}
    with dask.config.set(patience), Client(n_workers=2, threads_per_worker=1, **local) as client:
        yield client


@pytest.fixture
def kill_a_worker(client, monkeypatch):
    """A context in which a worker that holds rows is killed before the sixth exchange."""
    from vrsgd.dask._cluster import Partitions

    @contextmanager
    def context():
        ask, pids = Partitions.ask, client.run(os.getpid)

        def kill_and_ask(self, *arguments):
            if self.n_exchanges == 5:
                os.kill(pids[self.holders[0]], 9)
            return ask(self, *arguments)

        with monkeypatch.context() as patch:
            patch.setattr(Partitions, "ask", kill_and_ask)
            yield
        client.wait_for_workers(2, timeout=60)
        assert set(client.run(os.getpid).values()) != set(pids.values())

    return context
