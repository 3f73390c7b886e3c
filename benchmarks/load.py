"""Twenty clients read and decide for a minute, on loopback. None may meet an error or lose a decision."""

import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx

from amis_pipeline.workspace.database import Workspace
from benchmarks.measuring import extract, scratch, server

CLIENTS, SECONDS = 20, 60
READS = (
    "/api/v1/documents",
    "/api/v1/works",
    "/sparql?query=ASK%7B?s%20?p%20?o%7D",
    "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc",
)


def curate(address: str, number: int) -> tuple[list[int], list[tuple[int, str, str]]]:
    """Every status met, and every decision confirmed."""
    rng, statuses, confirmed, deadline = random.Random(number), [], [], time.monotonic() + SECONDS
    with httpx.Client(base_url=address, headers={"X-Curator": f"client {number}"}, timeout=60) as client:
        total = client.get("/api/v1/overview").json()["documents"]
        client.event_hooks["response"] = [lambda response: statuses.append(response.status_code)]
        while time.monotonic() < deadline:
            client.get(rng.choice(READS))
            document = client.get(path := f"/api/v1/documents/{rng.randint(1, total)}").json()
            key, verdict = rng.choice(document["suggestions"])["key"], rng.choice(("accept", "reject"))
            answer = client.post(f"{path}/decisions", json={"verdict": verdict, "key": key, "seen": document["seen"]})
            if answer.is_success:
                confirmed.append((answer.json()["action"], key, f"{verdict}ed"))
    return statuses, confirmed


def main(corpus: Path) -> int:
    with scratch() as out:
        extract(corpus, out)
        with server(out) as address, ThreadPoolExecutor(CLIENTS) as threads:
            results = list(threads.map(curate, [address] * CLIENTS, range(CLIENTS)))
        with Workspace(out) as workspace:
            logged = {tuple(row) for row in workspace.run("SELECT action, key, status FROM decisions")}
    statuses, confirmed = ([item for result in results for item in result[part]] for part in (0, 1))
    errors, lost = sum(status not in (200, 409) for status in statuses), len(set(confirmed) - logged)
    print(
        f"{len(statuses):,} requests, {len(confirmed):,} decisions, "
        f"{statuses.count(409)} refused as conflicts, {errors} errors, {lost} lost"
    )
    return 1 if errors or lost else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
