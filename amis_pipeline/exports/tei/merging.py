"""Adding marked elements to a header, and taking out those of an earlier export."""

from collections.abc import Container, Iterator
from copy import deepcopy

from amis_pipeline.core.fact import Fact
from amis_pipeline.exports.markup import Element
from amis_pipeline.exports.tei import elements, routes
from amis_pipeline.exports.tei.elements import TEI, Writer
from amis_pipeline.exports.tei.header_text import HeaderText
from amis_pipeline.exports.tei.routes import Route, Routes
from amis_pipeline.exports.tei.schema import Schema
from amis_pipeline.readers.formats.tei import marks
from amis_pipeline.readers.formats.tei.exported_contents import contents_notes
from amis_pipeline.readers.opening.xml import text_of

_NOT_IN_P4 = ("licence", "p", "language", "person", "place", "repository", "origDate", "origPlace", "biblScope")
# What TEI demands in an element: its path, the children that would do, and the one that is left empty for them.
_DEMANDED = (
    ("fileDesc/titleStmt", "title", "title"),
    ("fileDesc/publicationStmt", "publisher | distributor | authority | p | ab", "publisher"),
    ("fileDesc/sourceDesc", "*", "bibl"),
    ("fileDesc/sourceDesc//msDesc", "msIdentifier", "msIdentifier"),
)


def _is_placeholder(element: Element) -> bool:
    return marks.is_marked(element) and not len(element) and not element.text


class Merger:
    """`header` is the state so far. Each change is kept only if the schema, where there is one, allows it."""

    def __init__(self, header: HeaderText, language: str, schema: Schema | None = None) -> None:
        self.header, self._schema = header, schema
        self._is_p4 = header.element.getroottree().getroot().tag.endswith(".2")
        choices = (False, True) if schema else (False,)
        # Whether to write plainly, and whether to mark in `n`: P4 has few of the attributes that we use.
        self._choices = (True,) if self._is_p4 else choices
        self._writers = [Writer(language, plain) for plain in self._choices]

    def _keep(self, header: HeaderText) -> bool:
        if self._schema and self._schema.fault(header):
            return False
        self.header = header
        return True

    def _put(self, route: Route | None, element: Element, confidence: float | None) -> bool:
        if route is None:
            return False
        for in_n in self._choices:
            outer = deepcopy(element)
            outer.attrib.update({name: value for name, value in marks.mark(confidence, in_n).items() if value})
            for step in reversed(route.missing):
                outer = TEI(step.tag, outer, **step.attributes, **marks.mark(None, in_n))
            if self._keep(self.header.with_child(route.parent, routes.position(route.parent, outer.tag), outer)):
                return True
        return False

    def _elements(self, fact: Fact, is_cited: bool) -> Iterator[Element]:
        section = routes.section_of(fact)
        form = marks.FORMS.get(section, {}).get(fact.field)
        if form and not (self._is_p4 and (form.tag in _NOT_IN_P4 or section == "msDesc")):
            for writer in self._writers:
                yield writer.element(fact, form)
        if section and fact.field in marks.ROLES:
            for writer in self._writers:
                yield writer.responsibility(fact)
        yield from self._notes(fact, "" if is_cited else fact.scope)

    def _notes(self, fact: Fact, scope: str) -> Iterator[Element]:
        return (writer.note(fact, scope) for writer in self._writers)

    def add(self, fact: Fact, scopes: tuple[str, ...]) -> bool:
        """False if no way of writing it is allowed."""
        ways = Routes(self.header, scopes)
        return any(
            self._put(ways.to(fact, element.tag), element, fact.confidence)
            for element in self._elements(fact, is_cited=bool(scopes))
        )

    def list_contents(self, note: Element | None) -> bool:
        """In place of an earlier export's list. False if it is not allowed."""
        for former in contents_notes(self.header.element)[:1]:
            is_alone = marks.is_marked(holder := former.getparent()) and len(holder) == 1
            self.header = self.header.without(holder if is_alone else former)
        return note is None or self._put(routes.follow(self.header.element, routes.NOTES, "note"), note, None)

    def identify(self, path: str, iri: str) -> bool:
        """An idno in the element that names a person. It has no figure, so it is read as part of that element."""
        person = next(iter(self.header.element.xpath(path)), None)
        if person is None or self._is_p4:
            return False
        is_said = iri in map(text_of, person.iter("idno"))
        return is_said or self._put(routes.follow(person, (), "idno"), TEI("idno", iri, type="URI"), None)

    def set_aside(self, fact: Fact, day: str) -> bool:
        header = self.header.element
        if not self._is_p4:
            change = next(filter(None, (routes.follow(header, steps, "change") for steps in routes.CHANGES)), None)
            if self._put(change, elements.set_aside(fact, "change", when=day), marks.CERTAIN):
                return True
        return self._put(routes.follow(header, routes.NOTES, "note"), elements.set_aside(fact, "note"), marks.CERTAIN)

    def remove(self, copy: Element) -> None:
        """With the elements that were made only to hold it."""
        if (element := self.header.find(copy)) is None:
            return
        while (
            marks.is_marked(parent := element.getparent()) and len(parent.xpath("* | text()[normalize-space()]")) == 1
        ):
            element = parent
        not_ours = self._gaps()
        self.header = self.header.without(element)
        self.fill_gaps(but=not_ours)

    def _gaps(self) -> dict[str, str]:
        """From the path of an element to the child that it lacks."""
        header = self.header.element
        return {path: tag for path, enough, tag in _DEMANDED if header.xpath(f"({path})[1][not({enough})]")}

    def fill_gaps(self, but: Container[str] = ()) -> None:
        """An empty element wherever TEI demands one, as in a new header."""
        for path, tag in self._gaps().items():
            if path not in but:
                self._put(Route(self.header.element.xpath(path)[0], ()), TEI(tag), None)

    def _drop_needless_placeholders(self) -> None:
        for path, enough, _ in _DEMANDED:
            children = [child for parent in self.header.element.xpath(path)[:1] for child in parent.xpath(enough)]
            if len(children) > 1 and (unneeded := next(filter(_is_placeholder, children), None)) is not None:
                self._keep(self.header.without(unneeded))

    def finish(self) -> None:
        """Placeholders go where they are needed no more, and a respStmt says whose the marks are."""
        self._drop_needless_placeholders()
        header = self.header.element
        signatures = list(filter(marks.is_signature, header.iter("respStmt")))
        has_marks = any(marks.is_marked(element) and element not in signatures for element in header.iter())
        if signatures and not has_marks:
            self.remove(signatures[0])
        elif has_marks and not signatures:
            self._sign()

    def _sign(self) -> None:
        route = routes.follow(self.header.element, routes.TITLE_STATEMENT, "respStmt")
        is_taken = f'xml:id="{marks.SIGNATURE}"' in self.header.opening + self.header.rest  # by a member of a corpus
        if route and not (route.missing or self._is_p4 or is_taken):
            signature = elements.signature(xml_id=marks.SIGNATURE)
            if self._keep(self.header.with_child(route.parent, len(route.parent), signature)):
                return
        self._put(route, elements.signature(), None)
