"""Entities that other files declare or hold. They are expanded in the text, so that the parser opens no file."""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass

from amis_pipeline.readers.opening.inclusion.files import Files, UnresolvedError, check_nesting, joined
from amis_pipeline.readers.opening.xml import decode_markup, is_standard_entity, replace_entities

_QUOTED = r"""(?:"[^"]*+"|'[^']*+')"""
_EXTERNAL = rf"(?:SYSTEM|PUBLIC\s+{_QUOTED})\s+(?P<file>{_QUOTED})"
_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_DOCTYPE = re.compile(
    rf"""(?:\s+|{_ASIDE})*+<!DOCTYPE\s+[^\s\[>]+\s*(?:{_EXTERNAL})?\s*"""
    rf"""(?:\[(?P<subset>(?:{_ASIDE}|{_QUOTED}|[^\]"'])*+)\])?\s*>""",
    re.DOTALL,
)
_DECLARATION = re.compile(
    rf"{_ASIDE}|<!ENTITY\s+(?P<parameter>%\s+)?(?P<name>[\w.-]+)\s+(?:(?P<value>{_QUOTED})|{_EXTERNAL})"
    rf"""|<!(?!\[)(?:{_QUOTED}|[^>"'])*+>|%(?P<used>[\w.-]+);""",
    re.DOTALL,
)
_CHARACTER = re.compile(r"&#(?:x([0-9A-Fa-f]{1,6})|(\d{1,7}));")


@dataclass(frozen=True)
class _Entity:
    value: str = ""
    file: str = ""


def _character(reference: re.Match[str]) -> str:
    code = int(reference[1], 16) if reference[1] else int(reference[2])
    return chr(code) if code <= sys.maxunicode else ""


def _entity(declaration: re.Match[str], base: str) -> _Entity:
    if declaration["file"]:
        return _Entity(file=joined(base, declaration["file"][1:-1]))
    value = _CHARACTER.sub(_character, declaration["value"][1:-1])
    # Plain words may stand in an attribute, which a quotation mark would end.
    return _Entity(value if "<" in value else value.replace('"', "&quot;").replace("'", "&apos;"))


class Entities:
    """Those of one file. `whole` collects the names of the files that were read as a part of it."""

    def __init__(self, files: Files, warn: Callable[[str], None], whole: set[str]) -> None:
        self._files, self._warn, self._whole = files, warn, whole
        self._declared: dict[str, _Entity] = {}  # a parameter entity's name begins with %
        self._expanded: dict[str, str] = {}
        self._unread: dict[str, str] = {}  # why a file of declarations was not read
        self._seen: set[str] = set()

    def _text_of(self, file: str) -> str:
        data = self._files.read(file)
        self._whole.add(file)
        return decode_markup(data)

    def _declare_from(self, file: str, open_files: tuple[str, ...]) -> None:
        if file in self._seen:
            return
        self._seen.add(file)
        try:
            check_nesting(open_files, file)
            self._declare(self._text_of(file), (*open_files, file))
        except UnresolvedError as error:
            self._unread[file] = str(error)

    def _declare(self, declarations: str, open_files: tuple[str, ...]) -> None:
        """The first declaration of a name holds."""
        for found in _DECLARATION.finditer(declarations):
            if found["name"]:
                name = f"%{found['name']}" if found["parameter"] else found["name"]
                self._declared.setdefault(name, _entity(found, open_files[-1]))
            elif (used := self._declared.get(f"%{found['used']}")) and found["used"] and used.file:
                self._declare_from(used.file, open_files)

    def _replacement(self, name: str, open_names: tuple[str, ...]) -> str:
        entity = self._declared.get(name)
        if entity is None:
            unread = (f" ({file}: {why})" for file, why in self._unread.items())
            self._warn(f"the entity &{name}; was left out: nothing declares it{next(unread, '')}")
            return ""
        try:
            check_nesting(open_names, name)
            return self._expand(self._text_of(entity.file) if entity.file else entity.value, (*open_names, name))
        except UnresolvedError as error:
            self._warn(f"{entity.file or 'the entity'} (&{name};) was not included: {error}")
            return ""

    def _expand(self, text: str, open_names: tuple[str, ...]) -> str:
        def replaced(reference: re.Match[str]) -> str:
            name = reference["entity"]
            if name is None or (name not in self._declared and is_standard_entity(name)):
                return reference[0]
            if name not in self._expanded:
                self._expanded[name] = self._replacement(name, open_names)
            self._files.spend(len(self._expanded[name]))
            return self._expanded[name]

        return replace_entities(text, replaced)

    def expanded(self, text: str, name: str) -> str:
        """The text of the file `name`, with its entities in their places."""
        doctype = _DOCTYPE.match(text)
        if doctype is None:
            return text if "<!DOCTYPE" in text else self._expand(text, ())
        self._declare(doctype["subset"] or "", (name,))
        if doctype["file"]:
            self._declare_from(joined(name, doctype["file"][1:-1]), (name,))
        if not self._seen and not any(entity.file for entity in self._declared.values()) and self._declared:
            # The parser expands a file's own entities, and has a guard of its own against their growth.
            self._expanded = {own: f"&{own};" for own in self._declared}
        return doctype[0] + self._expand(text[doctype.end() :], ())
