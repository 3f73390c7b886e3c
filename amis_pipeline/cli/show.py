from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from amis_pipeline.cli.common import Config, Ner, Skip, harmless

if TYPE_CHECKING:
    from amis_pipeline.core.fact import Evidence, Fact

_HEADINGS = {"work": "Work", "expression": "Expression (the text)", "manifestation": "Manifestation (the edition)",
             "item": "Item (the copy)", "digital_object": "Digital object (the file)"}  # fmt: skip
_LONGEST_QUOTE = 80


def _where(seen: "Evidence") -> str:
    if seen.xpath:
        return seen.xpath
    if seen.page:
        return f"page {seen.page}"
    return "" if seen.start is None else f"at {seen.start}"


def _print(fact: "Fact", label: str, with_evidence: bool) -> None:
    from amis_pipeline.core.text import shorten

    mark = " " if fact.in_graph else "?"
    doubt = " (doubtful attribution)" if fact.is_doubtful else ""
    print(f"{mark} {label:26} {fact.confidence:.2f}  {fact.value}{doubt}")
    if with_evidence and fact.evidence:
        seen = fact.evidence[0]
        source = ", ".join(filter(None, (fact.method, _where(seen))))
        print(f"{'':35}“{shorten(seen.quote, _LONGEST_QUOTE)}” ({source})")


def _print_parts(facts: "Iterable[Fact]", with_evidence: bool) -> None:
    from amis_pipeline.core.parts import FIRST_LINE, part_of

    by_part: dict[str, list[Fact]] = {}
    for fact in filter(part_of, facts):
        by_part.setdefault(part_of(fact), []).append(fact)
    if by_part:
        print("\nContents (its parts)")
    for number, (entry, *described) in enumerate(by_part.values(), 1):
        remark = " (first line)" if FIRST_LINE in entry.details else ""
        _print(entry, f"part {number}{remark}", with_evidence)
        for fact in described:
            _print(fact, f"  {fact.field.replace('_', ' ')}", with_evidence=False)


def show(
    file: Annotated[Path, typer.Argument(help="A text, or a folder of its pages.")],
    evidence: Annotated[bool, typer.Option(help="Quote what each fact rests on.")] = True,
    skip: Skip = None,
    ner: Ner = None,
    config: Config = None,
) -> None:
    """Print what is suggested for one text, level by level. A ? marks a rival or a weak candidate."""
    from itertools import groupby

    from amis_pipeline.api import extract
    from amis_pipeline.core.parts import part_of
    from amis_pipeline.core.settings import load_settings

    record = extract(file, load_settings(config, file.parent, skip=tuple(skip) if skip else None, ner=ner))
    print(harmless(record.source.name))
    for level, facts in groupby((fact for fact in record.facts if not part_of(fact)), key=lambda fact: fact.level):
        print(f"\n{_HEADINGS[level]}")
        for fact in facts:
            _print(fact, fact.field.replace("_", " ") + (f" ({fact.scope})" if fact.scope else ""), evidence)
    _print_parts(record.facts, evidence)
