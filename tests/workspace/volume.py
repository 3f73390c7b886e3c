"""A small volume in a workspace, read in this process."""

import zlib

from amis_pipeline.pipeline import Task, analyse
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.workspace.intake import store
from amis_pipeline.workspace.placing import known_facts
from amis_pipeline.workspace.result import Result
from tests.stages.volumes import VERSES, poem
from tests.workspace.library import QUICK

MILL, SLUICE, BRIDGE = VERSES.values()
SIGNED = "<closer><dateline>Rouen, 3 mai 1861</dateline><signed>Anne Roux</signed></closer>"
POEMS = [poem("Sonnet", MILL), poem("Sonnet", SLUICE, after=SIGNED), poem("Le pont", BRIDGE)]
VOLUME = 1  # its id


def take_in(workspace, content, name="a.xml", sheet_facts=(), change=lambda record: record):
    """As a new reading of the workspace's one document, if it has one."""
    (path := workspace.folder / name).write_text(content, "utf-8")
    slug = workspace.one("SELECT slug FROM documents") or ""
    task = Task(
        SourceFile(name, path.read_bytes()), QUICK, sheet_facts, slug=slug, known=known_facts(workspace, VOLUME)
    )
    document, record = analyse(task, {})
    result = Result(change(record), b"", b"", zlib.compress(document.text.encode()), {}, (), {}, ())
    store(workspace, result, str(workspace.folder), "", VOLUME if slug else None)
