import os
import subprocess

import httpx
import pytest

from amis_pipeline.core import limits
from tests.helpers import BIN, FRENCH, amis, serving, wait_for


@pytest.fixture
def api(out):
    with serving(out) as (address, _), httpx.Client(base_url=f"{address}/api/v1", timeout=60) as client:
        yield client


def finished(api, job):
    return wait_for(
        lambda: (state := api.get(f"/jobs/{job.json()['id']}").json())["status"] in ("done", "failed") and state
    )


def test_the_api_keeps_to_its_description(api, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    options = (
        "--checks",
        checks,
        "--max-examples",
        "8",
        "--seed",
        "1",
        "--phases",
        "examples,coverage,fuzzing",
        "--no-color",
    )
    done = subprocess.run(
        [BIN / "schemathesis", "run", f"{api.base_url}openapi.json", *options],
        capture_output=True,
        text=True,
        cwd=tmp_path,
    )
    assert done.returncode == 0, done.stdout


def test_post_a_file_follow_its_job_decide_and_find_it(api, out):
    content = f"LE MOULIN NEUF\n\nPAR\nÉLISE ROUX\n\n{FRENCH}"
    job = finished(api, api.post("/jobs", files={"file": ("../../x/..\\moulin.txt", content)}))
    assert job["file"] == "uploads/moulin.txt" and os.listdir(out / "uploads") == ["moulin.txt"]  # noqa: PTH208
    assert finished(api, api.post("/jobs", files={"file": ("moulin.txt", FRENCH)}))["file"] == "uploads/moulin-2.txt"
    (author,) = api.get("/suggestions", params={"document": job["document"], "field": "author"}).json()["items"]
    assert api.get("/actors").json()["total"] == 0
    decisions = f"/documents/{job['document']}/decisions"
    assert api.post(decisions, json={"verdict": "accept", "key": author["key"]}).json()["decided"] == 1
    assert api.post(decisions, json={"verdict": "reject", "key": author["key"]}).status_code == 409
    assert [actor["label"] for actor in api.get("/actors", params={"q": "elise"}).json()["items"]] == ["Élise Roux"]


def test_every_kind_is_paged_and_searched(api):
    api.post("/bulk/accept", json={})
    for kind in ("works", "expressions", "manifestations", "items", "digital-objects"):
        assert "El aljibe" in [row["label"] for row in api.get(f"/{kind}", params={"q": "ALJIBE"}).json()["items"]]
    pages = [api.get("/works", params={"limit": 5, "offset": offset}).json() for offset in (0, 5, 10)]
    assert len({row["iri"] for page in pages for row in page["items"]}) == pages[0]["total"] == 12


def test_a_misspelt_filter_accepts_nothing(api):
    assert api.post("/bulk/accept", json={"min_confidense": 0.9}).status_code == 422
    assert api.get("/overview").json()["decided"] == 0


def test_bad_and_oversized_uploads(api, out):
    assert "empty" in finished(api, api.post("/jobs", files={"file": ("a.txt", b"")}))["reason"]
    assert api.post("/jobs", files={"file": ("big.txt", b"x" * limits.UPLOAD_BYTES)}).status_code == 413
    assert api.post("/bulk/accept", content=iter([b" " * limits.MEGABYTE, b"{}"])).status_code == 413
    assert not list((out / "uploads").iterdir())


@pytest.mark.parametrize(
    "headers", [{"Host": "rebound.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}]
)
def test_another_host_or_origin_is_refused(api, headers):
    assert api.post("/bulk/accept", json={}, headers=headers).status_code == 403


def test_beyond_loopback_it_does_not_start_without_tokens(out):
    assert "--tokens" in amis("serve", out, "--host", "0.0.0.0", status=2).stderr


def test_tokens_give_rights_and_name_the_curator(out, tmp_path):
    (tmp_path / "tokens").write_text(f"# comment\n{'r' * 20} read Harvester\n{'c' * 20} curate Desk two\n")
    with serving(out, "--tokens", tmp_path / "tokens") as (address, _):

        def statuses(**options):
            calls = (("GET", "/api/v1/overview"), ("GET", "/oai"), ("POST", "/api/v1/bulk/accept"))
            return [httpx.request(method, address + path, json={}, **options).status_code for method, path in calls]

        assert statuses() == statuses(headers={"Authorization": "Bearer wrong"}) == [401] * 3
        assert statuses(auth=("", "r" * 20)) == [200, 200, 403]
        assert statuses(headers={"Authorization": f"Bearer {'c' * 20}", "X-Curator": "Someone else"}) == [200] * 3
        assert httpx.get(f"{address}/api/v1/actions", auth=("", "r" * 20)).json()["items"][0]["curator"] == "Desk two"
