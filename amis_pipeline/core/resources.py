"""Where the shipped models and ontology files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent


def engine_version() -> str:
    from importlib.metadata import version

    return version("amis-pipeline")


def resource(path: str) -> Path:
    """A wheel holds `models/` and `ontology/` inside the package; a checkout holds them beside it."""
    bundled = PACKAGE / "bundled"
    return (bundled if bundled.is_dir() else PACKAGE.parent) / path
