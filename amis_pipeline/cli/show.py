from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import Config, Ner, Skip, harmless

_HEADINGS = {"work": "Work", "expression": "Expression (the text)", "manifestation": "Manifestation (the edition)",
             "item": "Item (the copy)", "digital_object": "Digital object (the file)"}  # fmt: skip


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
    from amis_pipeline.core.settings import load_settings
    from amis_pipeline.core.text import shorten

    record = extract(file, load_settings(config, file.parent, skip=tuple(skip) if skip else None, ner=ner))
    print(harmless(record.source.name))
    for level, facts in groupby(record.facts, key=lambda fact: fact.level):
        print(f"\n{_HEADINGS[level]}")
        for fact in facts:
            label = fact.field.replace("_", " ") + (f" ({fact.scope})" if fact.scope else "")
            print(f"{' ' if fact.in_graph else '?'} {label:26} {fact.confidence:.2f}  {fact.value}")
            for seen in fact.evidence[:1] if evidence else ():
                where = seen.xpath or (
                    f"page {seen.page}" if seen.page else f"at {seen.start}" if seen.start is not None else ""
                )
                print(f"{'':35}“{shorten(seen.quote, 80)}” ({', '.join(filter(None, (fact.method, where)))})")
