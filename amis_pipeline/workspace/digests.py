"""What lists, filters and indexes read of a document, derived from its suggestions."""

from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import KEY_FIELDS, ROUTINE_FIELDS, Kind, Level
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.name_parts import generation, name_words
from amis_pipeline.core.record import Record, Source
from amis_pipeline.core.text import match_key
from amis_pipeline.workspace.believed import PEOPLE, believed_facts
from amis_pipeline.workspace.database import Workspace, sql_list
from amis_pipeline.workspace.suggestions import (
    AWAITS,
    CONFIDENCE,
    LISTED,
    NEEDS_READING,
    PART,
    WITH_DECISIONS,
    WITH_RULES,
    standing_facts,
    suggestions_of,
)

IS_ROUTINE = f"(s.field IN {sql_list(ROUTINE_FIELDS)} AND NOT {NEEDS_READING})"
_CERTAINTY = f"coalesce(min({CONFIDENCE}) FILTER (WHERE {AWAITS}), 1)"
_KEY_CERTAINTY = f"coalesce(min({CONFIDENCE}) FILTER (WHERE {AWAITS} AND s.field IN {sql_list(KEY_FIELDS)}), 1)"
_SORT_KEY_LENGTH = 60
_YEARS_BEFORE_OUR_ERA = 50_000  # added to a year, so that all sort as five digits


def _sort_key(fact: Fact) -> str:
    """People by their surname, and dates by their year."""
    if fact.spec.kind is Kind.DATE and (year := year_of(fact.value)) is not None:
        return f"{year + _YEARS_BEFORE_OUR_ERA} {fact.value}"
    key = match_key(fact.value)
    if fact.spec.kind is Kind.ACTOR and not fact.is_firm and (names := name_words(fact.value)):
        surname = names[-2] if generation(fact.value) else names[-1]
        key = f"{surname} {key}"
    return key[:_SORT_KEY_LENGTH]


def _index_values(workspace: Workspace, document: int, whole: Record) -> None:
    """Of a volume's parts, only the people are indexed."""
    facts = [fact for fact in whole.facts if fact.field not in PEOPLE]
    facts += [fact for _, fact in believed_facts(workspace, PEOPLE, document)]
    rows = workspace.run("SELECT key FROM suggestions WHERE document = ? AND status = 'accepted'", document)
    accepted = {key for (key,) in rows}
    edition = whole.described_edition
    workspace.run("DELETE FROM stated WHERE document = ?", document)
    for fact in facts:
        main_scope = edition if fact.level is Level.MANIFESTATION else ""
        workspace.insert(
            "stated",
            document=document,
            field=fact.field,
            key=fact.key,
            value=fact.value,
            match=comparable(fact.field, fact.value),
            sort_key=_sort_key(fact),
            accepted=fact.key in accepted,
            is_main=fact.scope in ("", main_scope),
            node=fact.node if fact.field in PEOPLE else "",
            birth=fact.details.get("birth", ""),
            death=fact.details.get("death", ""),
            ids=fact.details.get("same_as", ""),
        )


def _searchable(workspace: Workspace, document: int, whole: Record) -> str:
    of_parts = workspace.run(
        f"""SELECT DISTINCT CASE WHEN s.corrected THEN json_extract(d.content, '$.value') ELSE s.match END
        FROM {WITH_DECISIONS} WHERE {LISTED} AND (s.status = 'accepted' OR {AWAITS}) AND {PART} IS NOT NULL""",
        document,
    )
    values = [fact.value for fact in whole.facts if fact.field != "summary"]
    values += [value for (value,) in of_parts]
    return match_key(" ".join([whole.source.name, *values]))


def refresh_digest(workspace: Workspace, document: int) -> None:
    name = workspace.one("SELECT name FROM documents WHERE id = ?", document)
    facts = standing_facts(suggestions_of(workspace, document, parts=()), include_suggested=True)
    whole = Record(Source(name, "", 0, ""), facts)
    counts = workspace.run(
        f"""SELECT count(*) FILTER (WHERE {AWAITS}) AS pending,
            count(*) FILTER (WHERE {AWAITS} AND {IS_ROUTINE}) AS routine,
            count(*) FILTER (WHERE {AWAITS} AND s.conflict) AS conflicts,
            count(*) FILTER (WHERE s.status = 'accepted') AS accepted,
            count(*) FILTER (WHERE s.status != 'pending') AS decided,
            count(*) FILTER (WHERE s.flagged) AS flagged,
            {_CERTAINTY} AS certainty,
            {_KEY_CERTAINTY} AS key_certainty
        FROM {WITH_RULES} WHERE {LISTED}""",
        document,
    ).fetchone()
    workspace.update(
        "documents",
        document,
        title=whole.value("title"),
        author="; ".join(whole.values("author")),
        language=whole.value("language"),
        genre=whole.value("genre"),
        year=year_of(whole.value("publication_date", whole.described_edition)),
        search=_searchable(workspace, document, whole),
        **counts,
    )
    if counts["accepted"]:
        workspace.update("documents", document, ever_accepted=1)
    _index_values(workspace, document, whole)


def rerank(workspace: Workspace) -> None:
    """Carries what rules have learned since into the order of the whole list."""
    with workspace.transaction():
        workspace.run(
            f"""UPDATE documents SET (certainty, key_certainty) =
            (SELECT {_CERTAINTY}, {_KEY_CERTAINTY} FROM {WITH_RULES} WHERE s.document = documents.id)"""
        )
