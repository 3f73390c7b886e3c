"""The reviewed record of a document, with what accepted links add to it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from sqlite3 import Row

from amis_pipeline.core.record import Links, Record
from amis_pipeline.core.text import digest, match_key
from amis_pipeline.graph.labels import edition_label, text_label
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.shared_actors import WORK, memberships, overlapping_links, shared_nodes, with_authorities
from amis_pipeline.workspace.suggestions import unlinked_record

_MOST_SIBLINGS = 100


def _shared_work(workspace: Workspace, document: int) -> str:
    """Where a group grew or was merged with another, its first acceptance names the shared node."""
    links, _ = overlapping_links(workspace, "work", (document, WORK))
    return links[0]["key"] if links else ""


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
    whole = digest(slug, *_edition(record), length=16) if in_a_set else ""
    return Links(slug, {}, _original(record, siblings), whole, tuple(sorted(set(alternates))))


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


def reviewed_record(workspace: Workspace, document: int, include_suggested: bool = False) -> Record:
    record = unlinked_record(workspace, document, include_suggested)
    if not (members := memberships(workspace, document)):
        return record
    work = _shared_work(workspace, document)
    links = _work_links(record, _siblings(workspace, document, record), work) if work else Links()
    labels = _neighbours_labels(workspace, links, include_suggested)
    facts = tuple(with_authorities(fact, members) for fact in record.facts)
    return Record(record.source, facts, replace(links, actors=shared_nodes(workspace, document), labels=labels))


def graph_name(base: str, uid: str) -> str:
    return f"{base}graph/{uid}"


def reviewed_records(
    workspace: Workspace, include_suggested: bool = False, only: Iterable[int] | None = None
) -> Iterator[tuple[Row, Record]]:
    """Each document that has something to say, with its row."""
    wanted = "1" if only is None else f"id IN ({', '.join(str(int(document)) for document in only)})"
    rows = workspace.run(
        f"SELECT id, uid, root, revision FROM documents WHERE present AND (accepted OR ?) AND {wanted} ORDER BY name",
        include_suggested,
    )
    for row in rows.fetchall():
        yield row, reviewed_record(workspace, row["id"], include_suggested)
