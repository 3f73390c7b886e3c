from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from amis_pipeline.cli.common import Config, Ner, Skip, harmless

if TYPE_CHECKING:
    from amis_pipeline.core.fact import Fact

_HEADINGS = {"work": "Work", "expression": "Expression (the text)", "manifestation": "Manifestation (the edition)",
             "item": "Item (the copy)", "digital_object": "Digital object (the file)"}  # fmt: skip


def _print(fact: "Fact", label: str, with_evidence: bool) -> None:
    from amis_pipeline.core.text import shorten

    doubt = " (doubtful attribution)" if fact.is_doubtful else ""
    print(f"{' ' if fact.in_graph else '?'} {label:26} {fact.confidence:.2f}  {fact.value}{doubt}")
    for seen in fact.evidence[:1] if with_evidence else ():
        where = seen.xpath or (
            f"page {seen.page}" if seen.page else f"at {seen.start}" if seen.start is not None else ""
        )
        print(f"{'':35}“{shorten(seen.quote, 80)}” ({', '.join(filter(None, (fact.method, where)))})")


def show(
    file: Annotated[Path, typer.Argument(help="A text, or a folder of its pages.")],
    evidence: Annotated[bool, typer.Option(help="Quote what each fact rests on.")] = True,
    skip: Skip = None,
    ner: Ner = None,
    config: Config = None,
) -> None:
    """Print what is suggested for one text, level by level. A ? marks a rival or a weak candidate."""
    from collections import defaultdict
    from itertools import groupby

    from amis_pipeline.api import extract
    from amis_pipeline.core.parts import FIRST_LINE, part_of
    from amis_pipeline.core.settings import load_settings

    record = extract(file, load_settings(config, file.parent, skip=tuple(skip) if skip else None, ner=ner))
    print(harmless(record.source.name))
    for level, facts in groupby((fact for fact in record.facts if not part_of(fact)), key=lambda fact: fact.level):
        print(f"\n{_HEADINGS[level]}")
        for fact in facts:
            _print(fact, fact.field.replace("_", " ") + (f" ({fact.scope})" if fact.scope else ""), evidence)
    by_part = defaultdict(list)
    for fact in filter(part_of, record.facts):
        by_part[part_of(fact)].append(fact)
    if by_part:
        print("\nContents (its parts)")
    for number, (entry, *described) in enumerate(by_part.values(), 1):
        _print(entry, f"part {number}" + (" (first line)" if FIRST_LINE in entry.details else ""), evidence)
        for fact in described:
            _print(fact, f"  {fact.field.replace('_', ' ')}", with_evidence=False)
