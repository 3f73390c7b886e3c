"""`amis reattach`: a curator says that a file is a former document, whose IRIs and review it then has."""

import json
import os
from pathlib import Path

from amis_pipeline.batch.job import rendered
from amis_pipeline.batch.output import note_doubts, write_outputs
from amis_pipeline.batch.run import Watcher, exclusive
from amis_pipeline.core.choose import in_display_order
from amis_pipeline.core.nodes import carried_over
from amis_pipeline.core.record import Record, Source
from amis_pipeline.workspace import doubts, intake
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import refresh_links
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.notes import move_notes
from amis_pipeline.workspace.pages import stored_pages
from amis_pipeline.workspace.placing import known_facts
from amis_pipeline.workspace.result import Result
from amis_pipeline.workspace.slugs import part_twins
from amis_pipeline.workspace.suggestions import suggestions_of


def _read_as(workspace: Workspace, file: int, document: int) -> tuple[Result, str]:
    """What was extracted from one document's file, with another's IRIs; and the file's corpus."""
    row = workspace.run("SELECT * FROM documents JOIN contents ON document = id WHERE id = ?", file).fetchone()
    slug = workspace.one("SELECT slug FROM documents WHERE id = ?", document)
    facts = in_display_order(s.original for s in suggestions_of(workspace, file) if s.current)
    source = Source(row["name"], row["sha256"], row["size"], row["media_type"], slug)
    record = Record(source, carried_over(facts, known_facts(workspace, document)))
    turtle, evidence, _ = rendered(record, workspace.settings.base)
    names, warnings, seconds = (json.loads(row[column]) for column in ("proper_names", "warnings", "seconds"))
    identifiers = tuple(value for (value,) in workspace.run("SELECT value FROM identifiers WHERE document = ?", file))
    pages = stored_pages(workspace, file)
    result = Result(record, turtle, evidence, row["text"], names, tuple(warnings), seconds, identifiers, pages)
    return result, os.fsdecode(row["root"])


def reattach(out: Path, curator: str, name: str, former_name: str, watcher: Watcher) -> Action:
    """If the former document has a file of its own, the two files change places."""
    with Workspace(out) as workspace, exclusive(out, watcher):
        file = doubts.present_document(workspace, name)
        former = doubts.former_document(workspace, former_name, file)
        is_exchange = workspace.one("SELECT present FROM documents WHERE id = ?", former)
        moves = {former: _read_as(workspace, file, former)}
        if is_exchange:
            moves[file] = _read_as(workspace, former, file)
        with acting(workspace, curator, "reattach") as action:
            for document, (result, root) in moves.items():
                # With no task key, the next extraction writes the files again, should this stop before it does.
                intake.store(workspace, result, root, "", document)
            if not is_exchange:
                doubts.adopt_decisions(action, file, former)
                move_notes(workspace, file, former)
                workspace.run("DELETE FROM identifiers WHERE document = ?", file)
            for document in (file, former):
                doubts.dismiss_doubts(workspace, document)
            part_twins(workspace)
        for result, _ in moves.values():
            write_outputs(out, result)
        refresh_links(workspace)
        note_doubts(out, doubts.open_doubts(workspace))
    return action


def keep_apart(out: Path, name: str, watcher: Watcher) -> int:
    """The file is a document of its own. Returns how many questions that answers."""
    with Workspace(out) as workspace, exclusive(out, watcher):
        count = doubts.dismiss_doubts(workspace, doubts.present_document(workspace, name))
        note_doubts(out, doubts.open_doubts(workspace))
    return count
