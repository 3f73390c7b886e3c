"""From settings to tasks: what is read once for a whole corpus."""

from dataclasses import dataclass, field
from pathlib import Path

from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.inputs import Input
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.names.backends import check_tagger, require_transformers
from amis_pipeline.pipeline import Task
from amis_pipeline.stages.registry import stages_to_run


@dataclass
class Plan:
    settings: Settings
    thesaurus: tuple[Concept, ...] = ()
    sheet_facts: dict[str, tuple[Fact, ...]] = field(default_factory=dict)
    unplaced: list[str] = field(default_factory=list)

    def task(self, found: Input) -> Task:
        return Task(found.load(), self.settings, self.sheet_facts.get(found.name, ()), self.thesaurus)


def make_plan(settings: Settings, inputs: list[Input]) -> Plan:
    """Wrong settings are refused here, before any work is done."""
    stages_to_run(settings.skip)
    check_tagger(settings.ner)
    if settings.summariser:
        require_transformers("--summariser")
    plan = Plan(settings)
    if settings.thesaurus:
        from amis_pipeline.graph.skos import read_thesaurus

        try:
            plan.thesaurus = read_thesaurus(Path(settings.thesaurus))
        except InputError as error:
            raise UsageError(str(error)) from None
    if settings.metadata:
        from amis_pipeline.readers.metadata_sheet import read_sheet

        sheet = read_sheet(Path(settings.metadata), (found.name for found in inputs))
        plan.sheet_facts, plan.unplaced = sheet.facts, sheet.unplaced
    return plan


def single_task(path: Path, settings: Settings) -> Task:
    inputs = find_inputs(path).inputs
    if len(inputs) != 1:
        raise UsageError(f"{path}: it holds {len(inputs)} documents; name one")
    return make_plan(settings, inputs).task(inputs[0])
