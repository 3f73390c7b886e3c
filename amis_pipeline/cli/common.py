"""Options and output that several commands share."""

import getpass
import re
import shlex
import subprocess
import sys
from enum import StrEnum, auto
from pathlib import Path
from typing import Annotated

import typer


class Include(StrEnum):
    ACCEPTED = auto()
    SUGGESTED = auto()


DEFAULT_OUT = Path("amis-out")
Out = Annotated[Path, typer.Argument(help="The folder that `amis extract` made.")]
Curator = Annotated[str, typer.Option(help="The name that the log records. By default, your login name.")]
Included = Annotated[Include, typer.Option("--include", help="suggested adds the facts that nobody has decided on.")]
Timeout = Annotated[
    float | None, typer.Option(min=1, metavar="SECONDS", help="For each answer. By default 15 for the first, then 60.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
Config = Annotated[Path | None, typer.Option(help="A settings file. By default amis.toml, in the corpus or here.")]
Ner = Annotated[str | None, typer.Option(help="A spaCy pipeline or a transformers model to find names with.")]
Skip = Annotated[list[str] | None, typer.Option(metavar="STAGE", help="Switch a stage off. May be repeated.")]


def curator_name(given: str) -> str:
    try:
        return given or getpass.getuser()
    except (KeyError, OSError):
        return "curator"


def harmless(text: str) -> str:
    """A file's name must not be able to send commands to the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


def say(line: str) -> None:
    print(harmless(line), file=sys.stderr)


def typed(*words: str | Path) -> str:
    """A command as this system's terminal wants it."""
    quoted = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return quoted([str(word) for word in words])


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
