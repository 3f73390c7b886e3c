"""The stages there are, ours and other packages', and the order that they run in."""

from collections.abc import Callable, Iterable
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib import import_module
from itertools import dropwhile

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS
from amis_pipeline.stages.stage import Context, Stage
from amis_pipeline.system.plugins import plugins

ENTRY_POINT_GROUP = "amis_pipeline.stages"
_IMPRINT = "publisher printer publication_place publication_date"
_BUILT_IN = {
    "language": ("", "language script"),
    "letter": ("language", "genre author addressee addressee_place composition_date composition_place"),
    "title_page": (
        "language addressee",
        f"title subtitle author translator abridger editor illustrator contributor {_IMPRINT} source_language original_title "
        "adapted_from translation_date composition_date edition_statement volume series isbn other_format text_rights edition_rights",
    ),
    "statements": (
        "language title",
        f"author translator translation_date composition_date composition_place premiere_date premiere_place origin {_IMPRINT}",
    ),
    "genre": ("language title subtitle", "genre"),
    "parts": ("language title subtitle author genre", "contains"),
    "cast": ("language genre contains", "character"),
    "entities": ("language title genre author character", "character mentioned_person mentioned_place"),
    "subjects": ("language title subtitle genre", "subject"),
    "summary": ("language title author translator addressee genre contains character mentioned_place", "summary"),
}


def _imported_on_use(name: str) -> Callable[[Context], Iterable[Fact]]:
    return lambda context: import_module(f"amis_pipeline.stages.{name}").run(context)


def _plugged_in() -> Iterable[Stage]:
    for stage in plugins(ENTRY_POINT_GROUP, Stage):
        if unknown := sorted({*stage.needs, *stage.gives} - FIELDS.keys()):
            raise UsageError(f"the stage {stage.name} names fields that do not exist: {', '.join(unknown)}")
        yield stage


def _given_from(name: str) -> set[str]:
    """By a built-in stage and those that follow it."""
    following = dropwhile(lambda other: other != name, _BUILT_IN)
    return {field for other in following for field in _BUILT_IN[other][1].split()}


@cache
def _all_stages() -> tuple[Stage, ...]:
    stages = {
        name: Stage(name=name, run=_imported_on_use(name), needs=tuple(needs.split()), gives=tuple(gives.split()))
        for name, (needs, gives) in _BUILT_IN.items()
    } | {stage.name: stage for stage in _plugged_in()}

    def precedes(one: Stage, other: Stage) -> bool:
        # A plug-in that refines a built-in stage's field runs after it, not round in a circle.
        refines = one.name not in _BUILT_IN and set(one.needs) & _given_from(other.name)
        return one is not other and bool(set(one.gives) & set(other.needs)) and not refines

    order = TopologicalSorter({s.name: [o.name for o in stages.values() if precedes(o, s)] for s in stages.values()})
    try:
        return tuple(stages[name] for name in order.static_order())
    except CycleError as error:
        raise UsageError(f"these stages need one another: {', '.join(error.args[1][1:])}") from None


def stages_to_run(skip: Iterable[str] = ()) -> list[Stage]:
    skipped = {name.strip().replace("-", "_") for listed in skip for name in listed.split(",")}
    names = [stage.name for stage in _all_stages()]
    if unknown := sorted(skipped - set(names)):
        raise UsageError(f"there is no stage {', '.join(unknown)}; the stages are {', '.join(names)}")
    return [stage for stage in _all_stages() if stage.name not in skipped]
