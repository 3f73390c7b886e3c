"""Taking an extraction's results into the workspace without losing a decision."""

import json
import os

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Count
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.digests import refresh_digest
from amis_pipeline.workspace.pages import store_pages
from amis_pipeline.workspace.recognition import claim_name
from amis_pipeline.workspace.result import Result
from amis_pipeline.workspace.shared_actors import refresh_shared_actors
from amis_pipeline.workspace.slugs import unused_slug
from amis_pipeline.workspace.suggestions import evidence_digest, fact_columns, touch
from amis_pipeline.workspace.texts import follow_the_text

_SERIOUS_RIVAL = 0.3


def _in_conflict(facts: tuple[Fact, ...]) -> set[str]:
    """The keys of the values that have a serious rival, and of those rivals."""
    serious = [fact for fact in facts if fact.spec.count is not Count.MANY and fact.confidence >= _SERIOUS_RIVAL]
    sides = {(fact.field, fact.scope, fact.in_graph) for fact in serious}
    return {fact.key for fact in serious if (fact.field, fact.scope, not fact.in_graph) in sides}


def _replace_suggestions(workspace: Workspace, document: int, facts: tuple[Fact, ...]) -> None:
    workspace.run("DELETE FROM suggestions WHERE document = ? AND latest = 0", document)
    rows = workspace.run(
        """SELECT s.rowid, s.key, s.status, s.rule, d.evidence FROM suggestions s
        LEFT JOIN decisions d ON d.id = s.standing WHERE s.document = ?""",
        document,
    )
    decided = {row["key"]: row for row in rows}
    in_conflict = _in_conflict(facts)
    for fact in facts:
        columns = fact_columns(fact) | {"conflict": fact.key in in_conflict, "current": True}
        if (row := decided.pop(fact.key, None)) is None:
            workspace.insert("suggestions", document=document, key=fact.key, **columns)
            continue
        if row["status"] != "pending":
            # The verdict stays on the record of the rule that was judged.
            changed = row["evidence"] not in ("", evidence_digest(fact))
            columns |= {"rule": row["rule"], "flagged": changed}
        workspace.update("suggestions", row["rowid"], **columns)
    for row in decided.values():
        vanished = row["status"] == "accepted" and bool(row["evidence"])
        workspace.update("suggestions", row["rowid"], current=False, in_graph=False, conflict=False, flagged=vanished)


def store(workspace: Workspace, result: Result, root: str, task_key: str, document: int | None) -> int:
    """With no `document`, the result is a new one's."""
    source = result.record.source
    with workspace.transaction():
        if document is None:
            uid = unused_slug(workspace, source.sha256)
            document = workspace.insert(
                "documents", uid=uid, slug=source.slug, name=source.name, root=os.fsencode(root), sha256=""
            )
        claim_name(workspace, document, source.name, os.fsencode(root))
        workspace.update(
            "documents",
            document,
            sha256=source.sha256,
            size=source.size,
            media_type=source.media_type,
            task_key=task_key,
            output_bytes=len(result.turtle) + len(result.evidence),
            warnings=json.dumps(result.warnings),
        )
        workspace.run("DELETE FROM identifiers WHERE document = ?", document)
        for identifier in result.identifiers:
            workspace.insert("identifiers", value=identifier, document=document)
        names, seconds = json.dumps(result.proper_names), json.dumps(result.seconds)
        workspace.put("contents", document=document, proper_names=names, seconds=seconds, text=result.packed_text)
        store_pages(workspace, document, result.pages)
        _replace_suggestions(workspace, document, result.record.facts)
        follow_the_text(workspace, document)
        refresh_digest(workspace, document)
        touch(workspace, document)
        refresh_shared_actors(workspace, [document])
        workspace.remember("links_current", False)
    return document
