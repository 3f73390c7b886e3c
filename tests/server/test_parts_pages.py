"""A volume's parts in the API, the review page and the public pages."""

import httpx
import pytest
from playwright.sync_api import expect

from amis_pipeline.workspace.database import Workspace
from tests.helpers import serving
from tests.stages.volumes import poem, tei
from tests.workspace.volume import MILL, POEMS, VOLUME, take_in

MORE = 60


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with Workspace(out := tmp_path_factory.mktemp("volume"), create=True) as workspace:
        take_in(workspace, tei("".join([*POEMS, *(poem(f"Chanson du jour {n}", MILL) for n in range(MORE))])))
    with serving(out, "--no-browser", command="review") as (served, _):
        yield served


def test_a_table_of_contents_is_browsed_accepted_and_undone(page, address):
    page.goto(f"{address}/#/document/{VOLUME}")
    page.locator(".contents .fact").nth(1).click()
    expect(page.locator(".of-part[data-field=author]")).to_contain_text("Anne Roux")
    page.get_by_label("Go to part").fill("63")
    page.keyboard.press("Enter")
    expect(page.locator("mark.current")).to_have_text("Chanson du jour 59")
    page.get_by_role("button", name="Accept the contents").click()
    expect(page.locator(".contents .fact.pending")).to_have_count(0)
    page.keyboard.press("u")
    expect(page.locator(".fact.accepted")).to_have_count(0)


def test_released_routes_speak_of_the_whole_and_public_pages_list_the_parts(address):
    with httpx.Client(base_url=address, headers={"X-Curator": "one"}, timeout=60) as client:
        assert {s["scope"] for s in client.get(f"/api/v1/documents/{VOLUME}").json()["suggestions"]} == {""}
        assert (
            client.post(
                f"/api/v1/documents/{VOLUME}/parts/decisions", json={"verdict": "accept", "keys": ["x"]}
            ).status_code
            == 404
        )
        action = client.post("/api/v1/bulk/accept", json={}).json()["action"]

        def page_of(iri):
            return client.get("/resource", params={"iri": iri}, headers={"Accept": "text/html"}).text.split(
                "<details>"
            )[0]

        (whole,), (bridge,) = (client.get(f"/api/v1/{path}").json()["items"] for path in ("works", "parts?q=pont"))
        listed = page_of(whole["iri"])
        assert listed.index("Anne Roux, 3 mai 1861") < listed.index("Le pont") < listed.index("Chanson du jour 0")
        assert "Poésies" in page_of(bridge["iri"]) and "Léonie Marchais" in page_of(bridge["iri"])
        (author,) = client.get("/api/v1/actors?q=marchais").json()["items"]
        assert "Poésies" in page_of(author["iri"]) and "Le pont" not in page_of(author["iri"])
        client.post(f"/api/v1/actions/{action}/undo")
