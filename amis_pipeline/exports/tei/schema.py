"""A project's own RELAX NG schema, which says what its headers may hold."""

from pathlib import Path

from lxml import etree

from amis_pipeline.core.errors import UsageError
from amis_pipeline.exports.markup import Element
from amis_pipeline.exports.tei.header_text import HeaderText
from amis_pipeline.readers.opening.xml import parse_with_namespaces

_RNG = {"r": "http://relaxng.org/ns/structure/1.0"}


def _start_at_header(grammar: Element) -> bool:
    """So that a long text is not checked again for each addition, and a fault in the text does not count."""
    starts = grammar.xpath("r:start", namespaces=_RNG)
    headers = grammar.xpath("//r:element[@name='teiHeader']", namespaces=_RNG)
    names = grammar.xpath("r:define[r:element/@name='teiHeader']/@name", namespaces=_RNG)
    if not len(starts) == len(headers) == len(names) == 1:
        return False
    starts[0][:] = [etree.Element(etree.QName(_RNG["r"], "ref"), name=names[0])]
    return True


class Schema:
    def __init__(self, path: Path) -> None:
        self.name = path.name
        try:
            parser = etree.XMLParser(no_network=True, resolve_entities="internal")
            grammar = etree.fromstring(path.read_bytes(), parser, base_url=path.resolve().as_uri())
            self._takes_headers = _start_at_header(grammar)
            self._validator = etree.RelaxNG(grammar)
        except OSError as error:
            raise UsageError(f"{path}: {error.strerror}") from None
        except (etree.XMLSyntaxError, etree.RelaxNGParseError) as error:
            raise UsageError(f"{path} is not a RELAX NG schema in XML syntax (.rng): {error}") from None

    def fault(self, header: HeaderText) -> str:
        """The first thing that it does not allow; empty if there is none."""
        if self._takes_headers:
            checked = list(parse_with_namespaces(header.without_text()).iter("{*}teiHeader"))[-1]
        else:
            checked = parse_with_namespaces(header.whole())
        if self._validator.validate(checked):
            return ""
        return next((f"line {error.line}: {error.message}" for error in self._validator.error_log), "not valid")
