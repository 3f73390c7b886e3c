"""Markdown, with YAML front matter."""

import re
from collections.abc import Iterator

import yaml
from markdown_it import MarkdownIt

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import clean
from amis_pipeline.readers.formats.html import html_blocks, parse_html
from amis_pipeline.readers.opening.decoding import decode_mended
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import from_blocks
from amis_pipeline.readers.text.properties import labelled_facts

_FRONT_MATTER = re.compile(r"\s*---[ \t]*\n([\w-]+ ?:.{0,50000}?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)", re.DOTALL)


def _entries(front_matter: str) -> dict[str, object]:
    try:
        # BaseLoader keeps every value as text, so that `lang: no` stays Norwegian.
        loaded = yaml.load(front_matter, Loader=yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError):
        loaded = None
    # People write `title: A: B`, which is not YAML and is clear all the same.
    return loaded if isinstance(loaded, dict) else dict(re.findall(r"(?m)^([\w-]+) ?: *(.+)", front_matter))


def _declared(front_matter: str) -> Iterator[Fact]:
    for key, value in _entries(front_matter).items():
        for item in value if isinstance(value, list) else [value]:
            text = item.get("name") or item.get("text") if isinstance(item, dict) else item
            if isinstance(text, str):
                said = Declaration("front-matter", 0.94, where=Evidence(f"{key}: {text}"[:400]))
                yield from labelled_facts(key, text, said)


def read(source_file: SourceFile, settings: Settings) -> Document:
    text = clean(decode_mended(source_file.data))
    front = _FRONT_MATTER.match(text)
    page = MarkdownIt("commonmark", {"breaks": True}).render(text[front.end() :] if front else text)
    blocks = html_blocks(parse_html(page or "<p></p>"))
    for block in blocks:
        block.xpath = None  # the path is in our rendering, not in the user's file
    return from_blocks("text/markdown", blocks, _declared(front[1]) if front else ())
