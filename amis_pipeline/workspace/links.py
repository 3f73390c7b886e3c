"""Links in the workspace: suggesting them, and deciding on them."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from amis_pipeline.core.errors import ConflictError, NotFoundError, UsageError
from amis_pipeline.core.text import digest
from amis_pipeline.linking.link import Link
from amis_pipeline.system.files import json_bytes, write_atomically
from amis_pipeline.workspace.believed import PEOPLE, believed_facts
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import Action, acting

LINKS_FORMAT = 1
ACTOR_FIELDS = tuple(name for name in PEOPLE if name != "mentioned_person")


def _suggest(workspace: Workspace) -> Iterator[Link]:
    from amis_pipeline.linking.actors import actor_links
    from amis_pipeline.linking.works import Book, work_links

    originals = {document: fact.value for document, fact in believed_facts(workspace, ["original_title"])}
    rows = workspace.run(
        """SELECT id, sha256, title, author, language, proper_names FROM documents JOIN contents ON document = id
        WHERE present ORDER BY name"""
    )
    books = [
        Book(n, sha256, list(filter(None, (title, originals.get(n)))), author.split("; "), language, json.loads(names))
        for n, sha256, title, author, language, names in rows
    ]
    yield from work_links(books)
    yield from actor_links(believed_facts(workspace, ACTOR_FIELDS))


def add_link(workspace: Workspace, link: Link) -> None:
    """A link is known by its members, so one that was decided is not suggested again."""
    uids = (
        workspace.one("SELECT uid FROM documents WHERE id = ?", member.document) + member.node
        for member in link.members
    )
    key = digest(link.kind, link.iri, *sorted(uids), length=16)
    columns = asdict(link) | {"members": json.dumps([asdict(member) for member in link.members], ensure_ascii=False)}
    if not workspace.one("SELECT 1 FROM links WHERE key = ?", key):
        workspace.insert("links", key=key, **columns)
    workspace.run("UPDATE links SET current = 1 WHERE key = ?", key)


def _write_file(workspace: Workspace) -> None:
    names = dict(workspace.run("SELECT id, name FROM documents WHERE present").fetchall())
    groups = defaultdict(list)
    for kind, members in workspace.run("SELECT kind, members FROM links WHERE current AND status != 'rejected'"):
        listed = sorted({(names[m["document"]], m["label"]) for m in json.loads(members) if m["document"] in names})
        groups[kind].append([file if kind == "work" else {"file": file, "name": name} for file, name in listed])
    content = {f"{kind}s": sorted(groups[kind], key=str) for kind in ("work", "actor")}
    write_atomically(workspace.folder / "links.json", json_bytes({"format": LINKS_FORMAT, **content}))


def refresh_links(workspace: Workspace) -> None:
    if workspace.recall("links_current") and (workspace.folder / "links.json").exists():
        return
    revision, links = workspace.revision, list(_suggest(workspace))
    with workspace.transaction():
        workspace.run("DELETE FROM links WHERE latest = 0 AND kind != 'authority'")
        workspace.run("UPDATE links SET current = 0 WHERE kind != 'authority'")
        for link in links:
            add_link(workspace, link)
        _write_file(workspace)
        workspace.remember("links_current", workspace.revision == revision)


def list_links(
    workspace: Workspace, kind: str, status: str, limit: int, offset: int = 0
) -> tuple[int, list[dict[str, Any]]]:
    refresh_links(workspace)  # a curator may have corrected a name since
    where = "(current OR status = 'accepted') AND ? IN ('', kind) AND ? IN ('', status)"
    rows = workspace.run(
        f"SELECT * FROM links WHERE {where} ORDER BY status != 'pending', kind DESC, confidence, label, key LIMIT ? OFFSET ?",
        kind,
        status,
        limit,
        offset,
    )
    links = [dict(row) for row in rows]
    for link in links:
        joined = {tuple(row) for row in workspace.run("SELECT document, node FROM linked WHERE link = ?", link["key"])}
        link["members"] = [
            member
            | dict(
                workspace.run(
                    "SELECT name AS file, language FROM documents WHERE id = ?", member["document"]
                ).fetchone()
            )
            | {"included": link["status"] != "accepted" or (member["document"], member["node"]) in joined}
            for member in json.loads(link["members"])
        ]
    return workspace.one(f"SELECT count(*) FROM links WHERE {where}", kind, status), links


def decide_link(
    workspace: Workspace, curator: str, key: str, verdict: str, without: Sequence[int] = (), seen: int = 0
) -> Action:
    """`without` leaves members out, by position. `seen` is the link's `latest` when the curator looked."""
    status = {"accept": "accepted", "reject": "rejected", "reset": "pending"}[verdict]
    with acting(workspace, curator, f"{verdict} link") as action:
        row = workspace.run("SELECT * FROM links WHERE key = ?", key).fetchone()
        if row is None:
            raise NotFoundError(f"there is no link {key}")
        if row["status"] != "pending" and row["latest"] > seen:
            raise ConflictError(f"this link has been {row['status']} meanwhile")
        members = [member for n, member in enumerate(json.loads(row["members"])) if n not in without]
        if status == "accepted" and len(members) < (1 if row["kind"] == "authority" else 2):
            raise UsageError("too few members are left to link")
        entry = action.append(None, key, status, json.dumps(members, ensure_ascii=False))
        action.stand(None, key, entry, entry)
    return action
