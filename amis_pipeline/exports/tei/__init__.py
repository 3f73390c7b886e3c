"""TEI: the user's file with marked additions to its header, or a new header for another format."""

import hashlib
from collections import defaultdict
from dataclasses import replace
from functools import partial

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import language_code, language_tag
from amis_pipeline.core.text import shorten
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.tei.contents import contents_note
from amis_pipeline.exports.tei.header_text import HeaderText
from amis_pipeline.exports.tei.merging import Merger
from amis_pipeline.exports.tei.news import News
from amis_pipeline.exports.tei.schema import Schema
from amis_pipeline.readers.formats.tei import MEDIA_TYPE, declared_facts, described
from amis_pipeline.readers.opening.disk import read_file
from amis_pipeline.readers.opening.inclusion import parse_in_place
from amis_pipeline.readers.opening.xml import parse_xml

_LONGEST_VALUE_SHOWN = 40
_NEW = """<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt/>
      <publicationStmt>
        <idno type="sha256">{}</idno>
      </publicationStmt>
      <sourceDesc/>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <p/>
    </body>
  </text>
</TEI>
"""


def _original(item: Item) -> bytes:
    try:
        data = read_file(item.path) if item.path else b""
    except InputError as error:
        raise InputError(f"its original, {item.path}: {error}") from None
    if hashlib.sha256(data).hexdigest() != item.record.source.sha256:
        raise InputError(f"{item.path} has changed since it was read; run amis extract again")
    return data


def _opened(item: Item) -> tuple[HeaderText, list[Fact]]:
    """The header that describes the document, and what the file declares."""
    data = _original(item)
    parser = partial(parse_in_place, path=item.path, corpus=item.corpus) if item.path and item.corpus else parse_xml
    whole = parser(data)
    root, members = described(whole)
    if root.find("teiHeader/fileDesc") is None:
        raise InputError("it has no teiHeader with a fileDesc to add to")
    number = list(whole.iter("teiHeader")).index(root.find("teiHeader"))
    return HeaderText.of(data, number, parser), declared_facts(root, members)


def _language(item: Item, header: HeaderText) -> str:
    """That of the header where it states one, else that of the text."""
    stated = language_code(header.element.xpath("string((ancestor-or-self::*/@xml:lang)[last()])"))
    return language_tag(stated) if stated else item.tag


def _listed(facts: list[Fact]) -> str:
    values = defaultdict(list)
    for fact in facts:
        values[fact.field].append(f"“{shorten(fact.value, _LONGEST_VALUE_SHOWN)}”")
    return "; ".join(f"{field} {', '.join(quoted)}" for field, quoted in values.items())


def _add_news(news: News, merger: Merger) -> list[Fact]:
    """Returns those that have no place."""
    refused = []
    for fact in list(news.lacking(merger.header)):
        if not merger.add(fact, news.scopes(fact)):
            refused.append(fact)
    for fact, iri, path in news.new_identifiers():
        if not merger.identify(path, iri):
            refused.append(replace(fact, value=iri))
    return refused


def _merged(item: Item, header: HeaderText, declared: list[Fact], schema: Schema | None) -> HeaderText:
    news, merger = News(item, header, declared), Merger(header, _language(item, header), schema)
    no_place = f"{schema.name if schema else 'its header'} has no place"
    while outdated := news.outdated(merger.header):
        merger.remove(outdated.element)
    refused = _add_news(news, merger)
    if not news.declares_parts and not merger.list_contents(contents_note(item, _language(item, header))):
        item.remark(f"{no_place} for its table of contents")
    unnoted = []
    for fact, day in list(news.not_kept(merger.header)):
        if not merger.set_aside(fact, day):
            unnoted.append(fact)
    merger.finish()
    if refused:
        item.remark(f"{no_place} for: {_listed(refused)}")
    if unnoted:
        item.remark(f"{no_place} to note that the review set aside: {_listed(unnoted)}")
    return merger.header


def _new(item: Item) -> HeaderText:
    blank = Merger(HeaderText.of(_NEW.format(item.record.source.sha256).encode(), 0), item.tag)
    blank.fill_gaps()
    return blank.header


def render(item: Item) -> bytes:
    is_new, schema = item.record.source.media_type != MEDIA_TYPE, item.schema
    header, declared = (_new(item), []) if is_new else _opened(item)
    if schema and (fault := schema.fault(header)):
        if not is_new:
            item.remark(f"nothing was added, since the file does not follow {schema.name} as it is ({fault})")
            return header.whole()
        item.remark(f"its new header was written in full, since no new header follows {schema.name} ({fault})")
        schema = None
    return _merged(item, header, declared, schema).whole()
