import json
from http.server import BaseHTTPRequestHandler
from urllib.parse import parse_qs

import pytest

from amis_pipeline.workspace.decisions import Choice, decide
from tests.helpers import amis, answering

NOON = "Wed, 01 Jan 2020 12:00:00 GMT"


def service(troubles=None, redirect=301):
    """A handler, and the names that it has answered. `troubles` gives (status, Retry-After) by a batch's number."""
    answered, posts = [], []

    class Service(BaseHTTPRequestHandler):
        def date_time_string(self, timestamp=None):
            return NOON

        def reply(self, status, body=None, **headers):
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name.replace("_", "-"), value)
            self.end_headers()
            self.wfile.write(json.dumps(body or {}).encode())

        def do_GET(self):
            if self.path != "/api":
                return self.reply(redirect, Location="/api" if self.path == "/old" else self.path)
            return self.reply(200, {"identifierSpace": "http://example.org/person/"})

        def do_POST(self):
            form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
            if self.path != "/api":
                return self.reply(redirect, Location="/api")
            posts.append(form)
            if trouble := (troubles or {}).get(len(posts)):
                return self.reply(trouble[0], Retry_After=trouble[1])
            queries = json.loads(form["queries"][0])
            answered.extend(query["query"] for query in queries.values())
            return self.reply(200, {key: {"result": [{"id": "7", "name": q["query"]}]} for key, q in queries.items()})

    return Service, answered


@pytest.fixture
def reconcile(workspace):
    """Over enough names for more than one batch."""
    for letter in "ABCDEFGHIJK":
        decide(workspace, "one", 1, Choice("add", field="illustrator", value=f"Anne {letter}oux"))
    return lambda url, *options, **expected: amis("reconcile", workspace.folder, "--service", url, *options, **expected)


@pytest.mark.parametrize("asked", ["1", NOON.replace(":00 ", ":01 ")])
def test_it_waits_as_long_as_a_busy_service_asks(reconcile, asked):
    handler, answered = service({2: (429, asked)})
    with answering(handler) as url:
        done = reconcile(f"{url}/api")
    assert "429 Too Many Requests" in done.stderr and "Waiting 1 s" in done.stderr
    assert f"for {len(answered)} names" in done.stdout


@pytest.mark.parametrize("status", [301, 302, 303, 308])
def test_a_redirect_keeps_the_queries(reconcile, status):
    handler, answered = service(redirect=status)
    with answering(handler) as url:
        reconcile(f"{url}/old")
        assert "in a circle" in reconcile(f"{url}/circle", status=1).stderr
    assert "Anne Koux" in answered


def test_a_run_that_was_stopped_goes_on_from_there(reconcile, workspace):
    handler, answered = service({2: (429, "3600")})
    with answering(handler) as url:
        assert "a pause of 3,600 s. Run the command again" in reconcile(f"{url}/api", status=1).stderr
        assert workspace.one("SELECT count(*) FROM links WHERE kind = 'authority'") == len(answered) == 10
        summary = reconcile(f"{url}/api").stdout
        names = list(answered)
        assert len(set(names)) == len(names) > 10 and f"{len(names)} candidates for {len(names)} names" in summary
        assert reconcile(f"{url}/api").stdout == summary and answered == names
        reconcile(f"{url}/api", "--again")
        assert answered == names * 2
