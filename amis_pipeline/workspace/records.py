"""The reviewed record of a document, with what accepted links add to it."""

from collections.abc import Iterator
from dataclasses import replace
from sqlite3 import Row

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.record import Links, Record
from amis_pipeline.core.sameness import same_name
from amis_pipeline.core.text import digest, match_key
from amis_pipeline.graph.labels import edition_label, text_label
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import unlinked_record

_MOST_SIBLINGS = 100


def _accepted_links(workspace: Workspace, document: int) -> list[Row]:
    """Oldest first. Where a group grew and was accepted again, its first acceptance names the shared node."""
    return workspace.run(
        """SELECT m.node, l.kind, l.iri, l.key, first.key AS slug, first.label FROM linked m JOIN links l ON l.key = m.link
        JOIN links first ON first.key = CASE l.kind WHEN 'authority' THEN l.key ELSE (
            SELECT o.key FROM linked a JOIN linked b USING (document, node) JOIN links o ON o.key = b.link
            WHERE a.link = l.key AND o.kind = l.kind ORDER BY o.standing LIMIT 1) END
        WHERE m.document = ? ORDER BY l.standing""",
        document,
    ).fetchall()


def _is_translation(record: Record) -> bool:
    return bool(record.value("translator") or record.value("source_language"))


def _original(record: Record, siblings: list[Record]) -> str:
    """The text that this one translates, if the files of the work leave no doubt of its language."""
    language, source = record.value("language"), record.value("source_language")
    originals = [s for s in siblings if not _is_translation(s) and s.value("language") not in ("", language)]
    originals = [s for s in originals if source in ("", s.value("language"))]
    is_clear = _is_translation(record) and len({s.value("language") for s in originals}) == 1
    return min(s.source.slug for s in originals) if is_clear else ""


def _edition(record: Record) -> tuple[str, ...]:
    return tuple(match_key(record.value(field)) for field in ("language", "translator", "publisher"))


def _work_links(record: Record, siblings: list[Record], slug: str) -> Links:
    same_edition = [s for s in siblings if _edition(s) == _edition(record)]
    volume, date = match_key(record.value("volume")), record.value("publication_date")
    in_a_set = volume and any(match_key(s.value("volume")) not in ("", volume) for s in same_edition)
    alternates = (
        s.source.slug
        for s in same_edition
        if date and (s.value("publication_date"), match_key(s.value("volume"))) == (date, volume)
        if s.source.media_type != record.source.media_type
    )
    # One work has one author, however its files spell the name.
    known = sorted(
        {name for s in (record, *siblings) for name in s.values("author")}, key=lambda name: (-len(name), name)
    )
    fullest = {f.node: next((n for n in known if same_name(n, f.value)), f.value) for f in record.stated("author")}
    actors = {node: (digest(slug, match_key(name), length=16), name) for node, name in fullest.items()}
    whole = digest(slug, *_edition(record), length=16) if in_a_set else ""
    return Links(slug, actors, _original(record, siblings), whole, tuple(sorted(set(alternates))))


def _siblings(workspace: Workspace, document: int, record: Record) -> list[Record]:
    rows = workspace.run(
        """SELECT DISTINCT d.id FROM linked a JOIN linked b USING (link) JOIN documents d ON d.id = b.document
        WHERE a.document = ? AND a.node = '' AND d.present AND d.slug != ? ORDER BY d.id LIMIT ?""",
        document,
        record.source.slug,
        _MOST_SIBLINGS,
    )
    return [unlinked_record(workspace, sibling, include_suggested=True) for (sibling,) in rows.fetchall()]


def _neighbours_labels(workspace: Workspace, links: Links, include_suggested: bool) -> dict[str, str]:
    """A node of another document has the label here that it has there."""
    labels = {}
    for slug in filter(None, (links.translates, *links.alternates)):
        document = workspace.one("SELECT id FROM documents WHERE slug = ? AND present", slug)
        neighbour = unlinked_record(workspace, document, include_suggested)
        if neighbour.facts:
            labels[slug] = text_label(neighbour) if slug == links.translates else edition_label(neighbour)
    return labels


def _identified(fact: Fact, iris: list[str]) -> Fact:
    return (
        replace(fact, details={**fact.details, "same_as": "\n".join([*fact.listed("same_as"), *iris])})
        if iris
        else fact
    )


def reviewed_record(workspace: Workspace, document: int, include_suggested: bool = False) -> Record:
    record = unlinked_record(workspace, document, include_suggested)
    if not (rows := _accepted_links(workspace, document)):
        return record
    links = Links()
    for row in [row for row in rows if row["kind"] == "work"][:1]:
        links = _work_links(record, _siblings(workspace, document, record), row["slug"])
    actors = {row["node"]: (row["slug"], row["label"]) for row in reversed(rows) if row["kind"] == "actor"}
    authorities = [row for row in rows if row["kind"] == "authority"]
    facts = tuple(
        _identified(fact, [row["iri"] for row in authorities if row["node"] == fact.node]) for fact in record.facts
    )
    labels = _neighbours_labels(workspace, links, include_suggested)
    return Record(record.source, facts, replace(links, actors={**links.actors, **actors}, labels=labels))


def graph_name(base: str, uid: str) -> str:
    return f"{base}graph/{uid}"


def reviewed_records(workspace: Workspace, include_suggested: bool = False) -> Iterator[tuple[Row, Record]]:
    """Each document that has something to say, with its row."""
    rows = workspace.run(
        "SELECT id, uid, root FROM documents WHERE present AND (accepted OR ?) ORDER BY name", include_suggested
    )
    return ((row, reviewed_record(workspace, row["id"], include_suggested)) for row in rows.fetchall())
