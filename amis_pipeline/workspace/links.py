"""Links in the workspace: suggesting them, and deciding on them."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from sqlite3 import Row
from typing import Any

from amis_pipeline.core.errors import ConflictError, NotFoundError, UsageError
from amis_pipeline.core.text import digest
from amis_pipeline.linking.link import Link, Member
from amis_pipeline.system.files import json_bytes, write_atomically
from amis_pipeline.workspace.believed import PEOPLE, believed_facts
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.shared_actors import seats_of_link

LINKS_FORMAT = 1
BY_HAND = "by-hand"  # the reason of a link that nothing suggested
_KEY_LENGTH = 16
_STATUSES = {"accept": "accepted", "reject": "rejected", "reset": "pending"}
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


def _stored_key(workspace: Workspace, link: Link) -> str:
    """A link is known by its members, so one that was decided is not suggested again."""
    uids = (
        workspace.one("SELECT uid FROM documents WHERE id = ?", member.document) + member.node
        for member in link.members
    )
    key = digest(link.kind, link.iri, *sorted(uids), length=_KEY_LENGTH)
    columns = asdict(link) | {"members": _as_json(link.members)}
    if not workspace.one("SELECT 1 FROM links WHERE key = ?", key):
        workspace.insert("links", key=key, current=0, **columns)
    return key


def _as_json(members: Iterable[Member]) -> str:
    return json.dumps([asdict(member) for member in members], ensure_ascii=False)


def add_link(workspace: Workspace, link: Link) -> None:
    workspace.run("UPDATE links SET current = 1 WHERE key = ?", _stored_key(workspace, link))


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


def _described(workspace: Workspace, member: dict[str, Any]) -> dict[str, Any]:
    """With what helps a curator to tell whether it belongs: its book, and an actor's roles, dates and ids."""
    book = workspace.run(
        "SELECT name AS file, title, author, language, year FROM documents WHERE id = ?", member["document"]
    ).fetchone()
    described = {**member, **dict(book)}
    if member["node"]:
        sql = "SELECT field, birth, death, ids FROM stated WHERE document = ? AND node = ?"
        rows = workspace.run(sql, member["document"], member["node"]).fetchall()
        described["roles"] = list(dict.fromkeys(row["field"] for row in rows))
        described["ids"] = sorted(set("\n".join(row["ids"] for row in rows).split()))
        for event in ("birth", "death"):
            described[event] = max((row[event] for row in rows), default="")
    return described


def describe_link(workspace: Workspace, row: Row) -> dict[str, Any]:
    joined = seats_of_link(workspace, row["key"])
    members = []
    for member in json.loads(row["members"]):
        is_included = row["status"] != "accepted" or (member["document"], member["node"]) in joined
        members.append(_described(workspace, member) | {"included": is_included})
    return dict(row) | {"members": members}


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
    ).fetchall()
    total = workspace.one(f"SELECT count(*) FROM links WHERE {where}", kind, status)
    return total, [describe_link(workspace, row) for row in rows]


def _settle(action: Action, key: str, status: str, members: Iterable[Member]) -> None:
    entry = action.append(None, key, status, _as_json(members))
    action.stand(None, key, entry, entry)


def _members(stored: str) -> list[Member]:
    return [Member(**member) for member in json.loads(stored)]


def decide_link(
    workspace: Workspace, curator: str, key: str, verdict: str, without: Sequence[int] = (), seen: int = 0
) -> Action:
    """`without` leaves members out, by position. `seen` is the link's `latest` when the curator looked."""
    status = _STATUSES[verdict]
    with acting(workspace, curator, f"{verdict} link") as action:
        row = workspace.run("SELECT * FROM links WHERE key = ?", key).fetchone()
        if row is None:
            raise NotFoundError(f"there is no link {key}")
        if row["status"] != "pending" and row["latest"] > seen:
            raise ConflictError(f"this link has been {row['status']} meanwhile")
        members = [member for position, member in enumerate(_members(row["members"])) if position not in without]
        fewest = 1 if row["kind"] == "authority" else 2
        if status == "accepted" and len(members) < fewest:
            raise UsageError("too few members are left to link")
        _settle(action, key, status, members)
    return action


def undecided_links(workspace: Workspace, kind: str, min_confidence: float, keys: Sequence[str] = ()) -> list[Row]:
    """An authority's candidates are rivals for one name, so they are taken only if `keys` names them."""
    refresh_links(workspace)
    rows = workspace.run(
        """SELECT key, kind, members FROM links WHERE current AND status = 'pending' AND ? IN ('', kind)
        AND confidence >= ? ORDER BY confidence DESC, key""",
        kind,
        min_confidence,
    )
    if keys:
        return [row for row in rows if row["key"] in keys]
    return [row for row in rows if row["kind"] != "authority"]


def accept_links(
    workspace: Workspace, curator: str, kind: str, min_confidence: float, keys: Sequence[str] = ()
) -> Action:
    with acting(workspace, curator, "accept links") as action:
        for row in undecided_links(workspace, kind, min_confidence, keys):
            _settle(action, row["key"], "accepted", _members(row["members"]))
    return action


def link_by_hand(action: Action, kind: str, label: str, members: Iterable[Member]) -> None:
    link = Link(kind, label, BY_HAND, 1.0, tuple(sorted(set(members))))
    if len(link.members) < 2:
        raise UsageError("too few members are left to link")
    _settle(action, _stored_key(action.workspace, link), "accepted", link.members)


def leave_links(action: Action, kind: str, document: int, node: str) -> None:
    """Takes one member out of its accepted links. A link that is left with a single member is rejected."""
    rows = action.workspace.run(
        """SELECT l.key, d.content FROM linked m JOIN links l ON l.key = m.link JOIN decisions d ON d.id = l.standing
        WHERE m.document = ? AND m.node = ? AND l.kind = ? ORDER BY l.standing""",
        document,
        node,
        kind,
    ).fetchall()
    for key, content in rows:
        members = _members(content)
        others = [member for member in members if (member.document, member.node) != (document, node)]
        if len(others) > 1:
            _settle(action, key, "accepted", others)
        else:
            _settle(action, key, "rejected", members)
