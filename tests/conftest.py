import http.server
import os
import subprocess
import sys
import threading
import time

import pytest
from hypothesis import settings

from conformance.material import ROOT, SHARED
from fowl.engines import listing
from fowl.owl.java import startup_cache
from fowl.owl.java.process import JAR, find_java
from fowl.schedule.scheduler import Scheduler

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Each worker has its own, but for Java's start-up archive, which the first makes for all."""
    os.environ["FOWL_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))
    os.environ["no_proxy"] = "127.0.0.1,localhost"
    if worker := os.environ.get("PYTEST_XDIST_WORKER"):
        common = tmp_path_factory.getbasetemp().parent / "java-classes"
        common.mkdir(exist_ok=True)
        startup_cache._archive(find_java(), JAR).parent.symlink_to(common)
        for _ in range(2 if worker == "gw0" else 0):  # the first call only leaves a mark
            startup_cache.flags(find_java(), JAR)


@pytest.fixture(autouse=True)
def no_timeout_runs_out(request, monkeypatch):
    """A test that lets the clock end a question would test something else on another machine."""
    timed_race, ended = Scheduler._timed_race, []

    def watched(self, job, owl):
        deadline = min(time.monotonic() + job.timeout, self.clock.deadline)
        outcome = timed_race(self, job, owl)
        if outcome.is_cut_short and time.monotonic() >= deadline:
            ended.append(outcome.reasons)
        return outcome

    monkeypatch.setattr(Scheduler, "_timed_race", watched)
    yield
    if ended and not request.node.get_closest_marker("runs_out_of_time"):
        pytest.fail(f"The clock ended a question: {ended[0]}. Use the fixture limit_work.")


@pytest.fixture
def limit_work(monkeypatch):
    """No round of a question gets more than 50 units of work, or than this is called with.

    E's listing of answers, which only the clock would end, gets a fixed number of clauses.
    """
    job_for, lines_of, most = Scheduler._job, listing._lines_of, 50

    def listed(command, *rest):
        return lines_of([*command, "--processed-clauses-limit=5000"], *rest)

    def limited(self, theory, goal, effort, *rest):
        if effort[-1] > most:
            effort = (*(size for size in effort if size < most), most)
        return job_for(self, theory, goal, effort, *rest)

    def limit_work(units):
        nonlocal most
        most = units

    monkeypatch.setattr(Scheduler, "_job", limited)
    monkeypatch.setattr(listing, "_lines_of", listed)
    return limit_work


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{SHARED} is missing")
    return SHARED


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def owl(write):
    """Writes axioms in the functional syntax as an ontology."""

    def owl(axioms, name="test.ofn"):
        prefixes = (
            "Prefix(:=<http://example.org/t#>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>)"
        )
        return write(name, f"{prefixes}\nOntology(<http://example.org/{name}>\n{axioms}\n)\n")

    return owl


@pytest.fixture
def turtle(write):
    def turtle(triples, name="test.ttl"):
        prefixes = {
            "": "http://example.org/t#",
            "owl": "http://www.w3.org/2002/07/owl#",
            "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
            "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
            "xsd": "http://www.w3.org/2001/XMLSchema#",
        }
        return write(
            name,
            "".join(f"@prefix {p}: <{iri}> . " for p, iri in prefixes.items()) + f"\n{triples}\n",
        )

    return turtle


@pytest.fixture
def cli():
    def cli(*arguments, module="fowl", **variables):
        command = [sys.executable, "-m", module, *map(str, arguments)]
        return subprocess.run(
            command,
            capture_output=True,
            text=True,
            cwd=ROOT,
            env=os.environ | variables,
            timeout=120,
        )

    return cli


@pytest.fixture
def site():
    """A loopback server. `pages` maps a path to a function from the request to (status, headers, body)."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append(self.path)
            status, headers, body = server.pages.get(self.path, lambda _: (404, {}, b""))(self)
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.pages, server.requests = {}, []
    server.url = f"http://127.0.0.1:{server.server_port}/{os.urandom(4).hex()}"
    server.serve = lambda name, page: server.pages.update(
        {f"/{server.url.rpartition('/')[2]}/{name}": page}
    )
    threading.Thread(
        target=server.serve_forever, kwargs={"poll_interval": 0.02}, daemon=True
    ).start()
    yield server
    server.shutdown()
    server.server_close()
