"""HTML, with Dublin Core and citation meta tags. EPUB and Markdown read their text through it."""

import re
from collections.abc import Iterator

from lxml import etree

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.structure import Role, Tag
from amis_pipeline.readers.opening.xml import Element, decode_markup, text_of
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import Block, from_blocks
from amis_pipeline.readers.text.flow import Dialect, flatten
from amis_pipeline.readers.text.properties import labelled_facts, office_facts

_BLOCKS = frozenset(
    [
        "body",
        "div",
        "p",
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "li",
        "dt",
        "dd",
        "tr",
        "pre",
        "blockquote",
        "section",
        "article",
        "header",
        "footer",
        "nav",
        "main",
        "aside",
        "figure",
        "figcaption",
        "address",
        "center",
        "hr",
        "table",
        "hgroup",
    ]
)
_NOT_READ = frozenset(["script", "style", "head", "template", "noscript", "svg", "button", "select", "rt"])
_SIZES = {"h1": 2.0, "h2": 1.5, "h3": 1.2, "body": 1.0}
_ZONES = {"toc": Zone.CONTENTS, "colophon": Zone.COLOPHON, "preface": Zone.PREFACE, "foreword": Zone.PREFACE,
          "abstract": Zone.ABSTRACT, "landmarks": Zone.BOILERPLATE}  # fmt: skip
_HEADING = re.compile("h([1-6])")
_META = re.compile(r"(?i)(?:dc|dcterms|citation)[._:](.+)")
_SELF_CLOSED = re.compile(r"<(title|script|style|a|div|span|p)\b([^<>]*)/>")


def _zone_of(element: Element, outer: Zone | None) -> Zone | None:
    kinds = f"{element.get('epub:type', '')} {element.get('role', '').removeprefix('doc-')}".split()
    default = Zone.BOILERPLATE if element.tag == "nav" else outer
    return next((_ZONES[kind] for kind in kinds if kind in _ZONES), default)


def _tag_of(element: Element) -> Tag | None:
    if heading := _HEADING.fullmatch(element.tag):
        return Tag(Role.HEADING, level=int(heading[1]))
    return Tag(Role.BYLINE) if "byline" in element.get("class", "").split() else None


_HTML = Dialect(
    _BLOCKS,
    frozenset(("br", "td", "th")),
    lambda element: element.tag in _NOT_READ or "pagenum" in element.get("class", ""),
    _zone_of,
    lambda element: _SIZES.get(element.tag, 0.0),
    _tag_of,
)


def parse_html(text: str) -> Element:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(_SELF_CLOSED.sub(r"<\1\2></\1>", text).encode(errors="replace"), parser)
    if any("depth" in entry.message for entry in parser.error_log):
        raise InputError("its elements nest deeper than the limit of 256")
    return etree.Element("html") if root is None else root


def html_blocks(root: Element) -> list[Block]:
    return flatten(root, _HTML)


def _declared(root: Element) -> Iterator[Fact]:
    for meta in root.iter("meta"):
        name, content = meta.get("name") or meta.get("property") or "", meta.get("content", "")
        where = Evidence(f"{name}: {content}"[:400], xpath=root.getroottree().getpath(meta))
        if scholarly := _META.fullmatch(name):
            yield from labelled_facts(scholarly[1], content, Declaration("meta-tag", 0.92, where=where))
        elif name.lower() == "author":
            yield from office_facts({"author": content}, "meta-tag", where)
    for title in root.findall("head/title"):
        yield from office_facts({"title": text_of(title)}, "title-element", Evidence("", xpath="/html/head/title"))
    yield from Declaration("lang-attribute", 0.4).facts("language", root.get("lang", ""))


def read(source_file: SourceFile, settings: Settings) -> Document:
    root = parse_html(decode_markup(source_file.data))
    return from_blocks("text/html", html_blocks(root), _declared(root))
