"""Words belong in the lexicons, and letters are not only Latin-1's. This reads the source to hold the code to it."""

import ast
import re
import tomllib

import pytest

from amis_pipeline.core.resources import PACKAGE
from amis_pipeline.core.text import words

# These read the wording of books. Elsewhere, an English word in a pattern is a format's keyword, such as "title".
READ_BOOKS = ("bibliography/", "dates/", "linking/", "names/", "stages/", "readers/text/zoning.py", "readers/notices/")
FIXED_WORDING = {
    "readers/notices/gutenberg.py": "Project Gutenberg's own header and closing line",
    "readers/notices/scanners.py": "the Internet Archive's stamp",
    "bibliography/identifiers.py": "the names of identifier schemes",
    "stages/abstractive/connection.py": "the error messages of servers",
}
# Some language has these words, but the code means part of an address, a format, an entity or a computer's maker.
NOT_LANGUAGE = {"com", "org", "ark", "doi", "gallica", "data", "datos", "loc", "marc", "article", "apos", "dell"}
ACCENTED_RANGE = re.compile("[\xc0-\u024f]-[\xc0-\u024f]")
NOT_LITERAL = re.compile(r"\\.|\[(?:\\.|[^\]])+\]|\(\?(?:P?<[\w ]+>|[a-z]+[:)])|<[a-z_ ]+>")
SHORTEST_WORD = 3


def lexicon_words(*paths):
    def listings(value):
        return [text for inner in value.values() for text in listings(inner)] if isinstance(value, dict) else [value]

    # The subjects' words are no cues, and nearly any noun is among them.
    lexicons = (tomllib.loads(path.read_text("utf-8")) | {"subject_words": {}} for path in paths)
    texts = [text for lexicon in lexicons for text in listings(lexicon)]
    return {word for text in texts for word in words(text) if len(word) >= SHORTEST_WORD and word.isalpha()}


EVERY_WORD = lexicon_words(*PACKAGE.glob("lexicons/???.toml")) - NOT_LANGUAGE
NOT_ENGLISH = EVERY_WORD - lexicon_words(PACKAGE / "lexicons/eng.toml", PACKAGE / "lexicons/common.toml")


def literal_text(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else " " for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def patterns_in(source):
    """What is handed to `re`, and every raw string."""
    tree, lines = ast.parse(source), source.encode().splitlines()
    parts = {part for node in ast.walk(tree) if isinstance(node, ast.JoinedStr) for part in node.values}
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and node.args and ast.unparse(node.func).startswith("re."):
            yield literal_text(node.args[0])
        elif node not in parts and literal_text(node) and lines[node.lineno - 1][node.col_offset :].startswith(b"r"):
            yield literal_text(node)


def faults_in(source, refused):
    patterns = list(patterns_in(source))
    held = {word for pattern in patterns for word in words(NOT_LITERAL.sub(" ", pattern)) if word in refused}
    return sorted(held | {span for pattern in patterns for span in ACCENTED_RANGE.findall(pattern)})


def test_no_pattern_holds_a_word_of_a_lexicon_or_a_range_of_accented_letters():
    faults = {}
    for path in PACKAGE.rglob("*.py"):
        name = path.relative_to(PACKAGE).as_posix()
        refused = set() if name in FIXED_WORDING else EVERY_WORD if name.startswith(READ_BOOKS) else NOT_ENGLISH
        if found := faults_in(path.read_text("utf-8"), refused):
            faults[name] = found
    assert faults == {}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('re.search("traduit|translated", text)', ["traduit", "translated"]),
        ('CREDIT = rf"\\bchez {name}"', ["chez"]),
        ('re.compile(r"[a-zà-ÿ]+")', ["à-ÿ"]),
        ('re.compile(rf"(?P<title>[{UPPER}]\\w+)")', []),
    ],
)
def test_the_check_sees_words_and_ranges_and_nothing_else(source, expected):
    assert faults_in(source, EVERY_WORD) == expected
