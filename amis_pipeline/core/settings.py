"""The settings that decide what an extraction gives."""

import re
import tomllib
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from amis_pipeline.core import limits
from amis_pipeline.core.errors import UsageError

CONFIG_NAME = "amis.toml"
REPOSITORY_TABLE = "repository"
# Variables of the environment. The key is no setting, so that it is never stored, shown or sent to a cluster.
SUMMARISER_MODEL = "AMIS_SUMMARISER_MODEL"
SUMMARISER_KEY = "AMIS_SUMMARISER_KEY"
SUMMARISER_CONTEXT = "AMIS_SUMMARISER_CONTEXT"
_BASE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:(?:[^\s<>\"{}|\\^`\x00-\x1f]*[/:#])?")
_PATHS = ("thesaurus", "metadata")
_IN_WORDS = {tuple: "a list of names", str: "text in quotes", bool: "true or false", int: "a whole number"}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field is a key of `amis.toml` and an option of `amis extract`."""

    base: str = "urn:amis:"
    skip: tuple[str, ...] = ()
    ner: str = ""
    summariser: str = ""
    thesaurus: str = ""
    metadata: str = ""
    thorough: bool = False
    ocr_pages: int = limits.OCR_PAGES
    timeout: int = limits.SECONDS_A_FILE

    def __post_init__(self) -> None:
        if not _BASE.fullmatch(self.base):
            raise UsageError(f"base {self.base!r} must be an IRI that ends in / : or #, like https://example.org/id/")
        for name in ("ocr_pages", "timeout"):
            if getattr(self, name) < 1:
                raise UsageError(f"{name} must be 1 or more")
        if self.asks_a_server and re.search("[@?#]", self.summariser):
            raise UsageError(f"the summariser's URL may hold no password and no query; put a key in {SUMMARISER_KEY}")

    @property
    def asks_a_server(self) -> bool:
        return "://" in self.summariser

    @property
    def seconds_a_file(self) -> int:
        """A summariser's server has `timeout` to itself, on top of the time for reading."""
        return 2 * self.timeout if self.asks_a_server else self.timeout


def read_toml(path: Path) -> dict[str, Any]:
    try:
        raw = path.read_bytes()
        return tomllib.loads(raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except (OSError, ValueError) as error:
        raise UsageError(f"{path}: {error}") from None


def find_config(config: Path | None, corpus: Path) -> Path | None:
    return config or next((p for p in (corpus / CONFIG_NAME, Path(CONFIG_NAME)) if p.is_file()), None)


def _checked(path: Path, key: str, value: Any) -> Any:
    types = {field.name: type(field.default) for field in fields(Settings)}
    if key not in types:
        raise UsageError(f"{path}: unknown setting {key!r}; the settings are {', '.join(types)}")
    if type(value) is list and all(isinstance(item, str) for item in value):
        value = tuple(value)
    if type(value) is not types[key]:
        raise UsageError(f"{path}: {key} must be {_IN_WORDS[types[key]]}")
    if key in _PATHS and value:
        return str(path.parent / str(value))
    return value


def _read_config(path: Path) -> dict[str, Any]:
    return {key: _checked(path, key, value) for key, value in read_toml(path).items() if key != REPOSITORY_TABLE}


def load_settings(config: Path | None, corpus: Path, defaults: Settings | None = None, **options: Any) -> Settings:
    """Options win over the file: the one named, else `amis.toml` in the corpus, else in the current folder."""
    found, defaults = find_config(config, corpus), defaults or Settings()
    settings = replace(defaults, **_read_config(found)) if found else defaults
    # That file may have come with a stranger's corpus.
    is_vouched_for = config or options.get("summariser") is not None or settings.summariser == defaults.summariser
    if settings.asks_a_server and not is_vouched_for:
        raise UsageError(
            f"{found} would send the texts to {settings.summariser}. If you want that, name the file with --config"
        )
    return replace(settings, **{key: value for key, value in options.items() if value is not None})
