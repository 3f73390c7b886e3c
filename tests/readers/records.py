"""Small catalogue records, and what they say."""

import unicodedata
from collections import defaultdict
from xml.sax.saxutils import escape

from amis_pipeline.core.choose import choose
from amis_pipeline.readers.catalogue import read_descriptions
from amis_pipeline.readers.catalogue.origin import Origin
from amis_pipeline.readers.opening.sniff import kind_of_file

BOOK = "00000nam a2200000 a 4500"


def _fields(lines):
    """From "245 10$aTitle" to (tag, indicators or data, subfields)."""
    for line in filter(None, map(str.strip, lines.splitlines())):
        first, *subfields = line[4:].split("$")
        yield line[:3], first.replace("#", " "), subfields


def marcxml(lines, leader=BOOK, space="http://www.loc.gov/MARC21/slim"):
    parts = [f'<m:record xmlns:m="{space}"><m:leader>{leader}</m:leader>']
    for tag, first, subfields in _fields(lines):
        coded = "".join(f'<m:subfield code="{piece[0]}">{escape(piece[1:])}</m:subfield>' for piece in subfields)
        data = f'<m:datafield tag="{tag}" ind1="{first[0]}" ind2="{first[1]}">{coded}</m:datafield>'
        parts.append(data if subfields else f'<m:controlfield tag="{tag}">{first}</m:controlfield>')
    return "".join(parts) + "</m:record>"


def iso_2709(lines, encode=str.encode, leader=BOOK):
    directory = body = b""
    for tag, first, subfields in _fields(lines):
        data = encode("\x1f".join([first, *subfields])) + b"\x1e"
        directory += f"{tag}{len(data):04}{len(body):05}".encode()
        body += data
    base = len(leader) + len(directory) + 1
    return (
        f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}".encode() + directory + b"\x1e" + body + b"\x1d"
    )


def accents_first(codes):
    """An encoder for MARC-8 or ISO 5426, given the bytes of the grave, the acute and the circumflex."""
    accents = dict(zip("\u0300\u0301\u0302", codes, strict=True))

    def encode(text):
        data = bytearray()
        for character in unicodedata.normalize("NFD", text):
            data.insert(len(data) - (character in accents), accents.get(character, ord(character)))
        return bytes(data)

    return encode


def facts_of(content, name="record"):
    data = content.encode() if isinstance(content, str) else content
    (description,) = read_descriptions(data, kind_of_file(name, data))
    return [fact for fact in choose(Origin(name).facts(description)) if fact.in_graph]


def summary(facts):
    """All that would enter the graph, so that a value on a wrong level shows."""
    values = defaultdict(list)
    for fact in facts:
        values[f"{fact.field}@{fact.scope}" if fact.scope else fact.field].append(fact.value)
    return {field: " | ".join(listed) for field, listed in values.items()}


def said_by(content):
    return summary(facts_of(content))
