"""From settings to tasks: what is read once for a whole corpus."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.inputs import Input
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.names.backends import check_tagger
from amis_pipeline.pipeline import Task
from amis_pipeline.stages.registry import stages_to_run

if TYPE_CHECKING:
    from amis_pipeline.readers.sheets.metadata import Sheet


@dataclass
class Plan:
    settings: Settings
    thesaurus: tuple[Concept, ...] = ()
    sheet_facts: dict[str, tuple[Fact, ...]] = field(default_factory=dict)
    unplaced: list[str] = field(default_factory=list)

    def task(self, found: Input) -> Task:
        said = self.sheet_facts.get(found.name, ()) + found.catalogued
        return Task(found.load(), self.settings, said, self.thesaurus)


def _read_metadata(path: Path, inputs: list[Input], is_the_corpus: bool) -> "Sheet":
    from amis_pipeline.readers.catalogue.files import catalogue_format, read_catalogue
    from amis_pipeline.readers.sheets.metadata import read_sheet

    if kind := catalogue_format(path):
        return read_catalogue(path, kind, {found.name: found.path for found in inputs}, is_the_corpus)
    return read_sheet(path, (found.name for found in inputs))


def make_plan(settings: Settings, inputs: list[Input], is_the_corpus: bool = False) -> Plan:
    """Wrong settings are refused here, before any work is done. `is_the_corpus` says that there are no other inputs."""
    stages_to_run(settings.skip)
    check_tagger(settings.ner)
    if settings.summariser:
        from amis_pipeline.stages.abstractive import check_summariser

        check_summariser(settings)
    plan = Plan(settings)
    if settings.thesaurus:
        from amis_pipeline.graph.skos import read_thesaurus

        try:
            plan.thesaurus = read_thesaurus(Path(settings.thesaurus))
        except InputError as error:
            raise UsageError(str(error)) from None
    if settings.metadata:
        sheet = _read_metadata(Path(settings.metadata), inputs, is_the_corpus)
        plan.sheet_facts, plan.unplaced = sheet.facts, sheet.unplaced
    return plan


def single_task(path: Path, settings: Settings) -> Task:
    corpus = find_inputs(path, (Path(settings.metadata),) if settings.metadata else ())
    inputs, reasons = corpus.inputs, corpus.failed | corpus.skipped
    if not inputs and path.name in reasons:
        raise InputError(reasons[path.name])
    if len(inputs) != 1:
        raise UsageError(f"{path}: it holds {len(inputs)} documents; name one")
    return make_plan(settings, inputs).task(inputs[0])
