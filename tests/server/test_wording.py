"""Whatever the pages may say exists in their three languages."""

import ast
import json
import re

from amis_pipeline.core.resources import PACKAGE
from amis_pipeline.exports.registry import BUILT_IN

STATIC = PACKAGE / "server/static"
STRINGS = json.loads((STATIC / "strings.json").read_bytes())
MESSAGES = json.loads((STATIC / "messages.json").read_bytes())
PLACE = re.compile(r"\{\d\}")
# These speak only on the command line.
NOT_FOR_THE_PAGES = ("database.py", "migration.py", "doubts.py", "metadata.py")


def sources(*patterns):
    paths = (path for pattern in patterns for path in PACKAGE.glob(pattern))
    return [path.read_text("utf-8") for path in paths if path.name not in NOT_FOR_THE_PAGES]


def test_every_string_exists_in_three_languages():
    scripts, code = "".join(sources("server/static/**/*.js")), "".join(sources("workspace/*.py", "batch/*.py"))
    used = set(re.findall(r'\bt\("([\w. ]+)"', scripts)) | set(re.findall(r'acting\(\w+, \w+, "([\w ]+)"', code))
    used |= set(re.findall(r'^  \S+: "(\w+)",$', (STATIC / "document/keys.js").read_text("utf-8"), re.MULTILINE))
    assert used | {f"format.{built_in.name}" for built_in in BUILT_IN} <= STRINGS.keys()
    for texts in STRINGS.values():
        assert len(texts) == 3 and len({frozenset(PLACE.findall(text)) for text in texts}) == 1, texts
    for english, *others in MESSAGES:
        assert len(others) == 2 and all(set(PLACE.findall(text)) <= set(PLACE.findall(english)) for text in others)


def as_said(node):
    """An error's message, with a word for each value."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "accepted" for part in node.values)
    return node.value if isinstance(node, ast.Constant) else ""


def is_translated(message):
    if any(re.fullmatch(".*".join(map(re.escape, PLACE.split(english))), message) for english, *_ in MESSAGES):
        return True
    _, colon, rest = message.partition(": ")
    return not message.replace("accepted", "").strip(" :") or (bool(colon) and is_translated(rest))


def test_every_error_that_a_page_can_meet_is_translated():
    messages = [
        as_said(node.args[0])
        for source in sources("workspace/*.py", "readers/**/*.py", "server/api/*.py", "system/isolation.py")
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "").endswith("Error") and node.args
    ]
    assert len(messages) > 100 and [message for message in messages if not is_translated(message)] == []
