"""One document, from its bytes to its record."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from amis_pipeline import readers
from amis_pipeline.core.choose import choose
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.document import Document
from amis_pipeline.core.doubt import with_ocr_doubt
from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.nodes import carried_over
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.core.record import Record, Source
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.tei.earlier_export import EarlierExport
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.stages.registry import stages_to_run
from amis_pipeline.stages.stage import Context, Stage


@dataclass(frozen=True)
class Task:
    """All that the work on one document depends on. It can be sent to another machine."""

    source_file: SourceFile
    settings: Settings = field(default_factory=Settings)
    sheet_facts: tuple[Fact, ...] = ()
    thesaurus: tuple[Concept, ...] = ()
    slug: str = ""  # with `known`, what keeps the IRIs of a document that a workspace already has
    known: tuple[Fact, ...] = ()
    lessons: tuple[Fact, ...] = ()  # subjects that curators accepted for similar documents


@contextmanager
def timed(seconds: dict[str, float], step: str) -> Iterator[None]:
    started = time.perf_counter()
    yield
    seconds[step] = time.perf_counter() - started


def _given_by(stage: Stage, context: Context) -> Iterator[Fact]:
    for fact in stage.run(context):
        # A stage that gives parts may say anything of them.
        is_declared = fact.field in stage.gives or (is_part_scope(fact.scope) and "contains" in stage.gives)
        if not is_declared or not 0 <= fact.confidence <= 1:
            raise AmisError(
                f"the stage {stage.name} gave an undeclared field or an impossible confidence: {fact.field}"
            )
        yield replace(fact, stage=stage.name)


def analyse(task: Task, seconds: dict[str, float]) -> tuple[Document, Record]:
    """`seconds` receives the time that each step took."""
    from amis_pipeline.graph.skos import broad_subjects, vocabulary

    source_file, settings = task.source_file, task.settings
    with timed(seconds, "read"):
        document = readers.read(source_file, settings)
    exported = EarlierExport(document.declared, vocabulary())
    candidates = [with_ocr_doubt(fact, document) for fact in (*exported.declared, *task.sheet_facts)]
    for stage in stages_to_run(settings.skip):
        with timed(seconds, stage.name):
            facts = exported.with_decisions(choose(candidates))
            context = Context(
                document=document,
                facts=facts,
                settings=settings,
                vocabulary=vocabulary(),
                thesaurus=task.thesaurus,
                broad_subjects=broad_subjects(),
                lessons=task.lessons,
            )
            candidates += (with_ocr_doubt(fact, document) for fact in _given_by(stage, context))
    source = Source(source_file.name, source_file.sha256, source_file.size, document.media_type, task.slug)
    return document, Record(source, carried_over(exported.with_everything(choose(candidates)), task.known))
