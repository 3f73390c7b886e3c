"""Who publishes the records, and where. These settings change no extraction."""

import re
from dataclasses import dataclass, fields, replace
from pathlib import Path

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.settings import REPOSITORY_TABLE, find_config, read_toml

_WIKIDATA = "https://wikidata.reconci.link/en/api"
_HUMAN_IN_WIKIDATA = "Q5"
_DOMAIN = re.compile(r"[A-Za-z][A-Za-z0-9-]*(\.[A-Za-z][A-Za-z0-9-]*)+")  # as the OAI identifier scheme has it
_ADDRESS = re.compile(r"""https?://[\w.:\[\]-]+(/[^\s<>"{}|\\^`?#]*)?""")
_RIGHTS = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:publicdomain/(?:zero|mark)/1\.0|"
    r"licenses/by(?:-nc)?(?:-sa|-nd)?/[1-4]\.[05](?:/(?:[a-z]{2}|igo)(?![\w.-]))?)|"
    r"rightsstatements\.org/(?:vocab|page)/(?:NoC-NC|NoC-OKLR|InC|InC-EDU|InC-OW-EU|CNE)/1\.0)"
)


def europeana_rights(text: str) -> str:
    """The first licence or rights statement in a text that Europeana takes, at the http:// address that it wants."""
    found = _RIGHTS.search(text)
    return f"http://{found[1].replace('/page/', '/vocab/')}/" if found else ""


@dataclass(frozen=True, kw_only=True)
class Repository:
    """Each field is a key of the `[repository]` table of `amis.toml`."""

    name: str = "AMIS pipeline"
    domain: str = ""
    admin_email: str = "nobody@example.invalid"
    address: str = ""
    provider: str = ""
    data_provider: str = ""
    rights: str = ""
    store: str = ""  # where the review pages publish to
    store_protocol: str = "graph-store"
    reconciliation: str = _WIKIDATA  # what the review pages ask, if told to
    reconciliation_type: str = ""

    def __post_init__(self) -> None:
        if self.domain and not _DOMAIN.fullmatch(self.domain):
            raise UsageError(f"domain {self.domain!r} must be a domain name, like texts.example.org")
        if self.address and not _ADDRESS.fullmatch(self.address):
            raise UsageError(f"address {self.address!r} must be the server's URL, like https://texts.example.org/")
        if self.store_protocol not in ("graph-store", "update"):
            raise UsageError(f"store_protocol {self.store_protocol!r} must be graph-store or update")
        if self.rights and not europeana_rights(self.rights):
            raise UsageError(
                f"rights {self.rights!r} must be the address of a licence or statement that Europeana takes, "
                "like https://creativecommons.org/licenses/by/4.0/"
            )

    def type_of_people(self) -> str:
        """As the reconciliation service names it."""
        return self.reconciliation_type or (_HUMAN_IN_WIKIDATA if self.reconciliation == _WIKIDATA else "")


def _read(path: Path) -> Repository:
    values, names = read_toml(path).get(REPOSITORY_TABLE, {}), [field.name for field in fields(Repository)]
    if not isinstance(values, dict):
        raise UsageError(f"{path}: write [{REPOSITORY_TABLE}] as a heading, with its settings below it")
    for key, value in values.items():
        if key not in names:
            raise UsageError(f"{path}: unknown setting {key!r} in [{REPOSITORY_TABLE}]; they are {', '.join(names)}")
        if not isinstance(value, str):
            raise UsageError(f"{path}: {key} must be text in quotes")
    try:
        return Repository(**values)
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None


def load_repository(config: Path | None, corpus: Path, **options: str | None) -> Repository:
    """Options win over the file, which is looked for as `amis extract` looks for it."""
    found = find_config(config, corpus)
    repository = _read(found) if found else Repository()
    return replace(repository, **{key: value for key, value in options.items() if value is not None})
