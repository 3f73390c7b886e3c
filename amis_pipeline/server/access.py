"""Who may reach the server, and as whom."""

import base64
import ipaddress
import secrets
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

from starlette.datastructures import Headers

from amis_pipeline.core.errors import UsageError

_SHORTEST_TOKEN = 16


@dataclass(frozen=True)
class Token:
    secret: str
    may_curate: bool
    name: str


def read_tokens(path: Path) -> tuple[Token, ...]:
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except (OSError, ValueError) as error:
        raise UsageError(f"{path}: {error}") from None
    tokens = []
    for number, line in enumerate(lines, 1):
        if (cells := line.strip().split(None, 2)) and not line.lstrip().startswith("#"):
            if len(cells) < 3 or cells[1] not in ("read", "curate") or len(cells[0]) < _SHORTEST_TOKEN:
                raise UsageError(
                    f"{path}, line {number}: write a token of {_SHORTEST_TOKEN} characters or more, read or curate, and a name"
                )
            tokens.append(Token(cells[0], cells[1] == "curate", cells[2]))
    if not tokens:
        raise UsageError(f"{path}: it holds no token")
    return tuple(tokens)


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _offered_secret(authorization: str) -> bytes:
    """A bearer token, or the password of basic authentication, which is how a browser can send one."""
    scheme, _, value = authorization.partition(" ")
    try:
        return (
            base64.b64decode(value).partition(b":")[2] if scheme.lower() == "basic" else value.strip().encode("latin-1")
        )
    except ValueError:
        return b""


@dataclass(frozen=True)
class Access:
    host: str = "127.0.0.1"
    other_hosts: tuple[str, ...] = ()
    tokens: tuple[Token, ...] = ()
    curator: str = "curator"
    public: bool = False  # whether a client with no token may read the accepted data
    public_queries: int = 1  # how many of their queries may run at once

    def __post_init__(self) -> None:
        if not (self.tokens or self.public) and not all(map(_is_loopback, (self.host, *self.other_hosts))):
            raise UsageError(
                "other machines could reach this server, so it needs --tokens FILE or --public; see docs/store.md"
            )

    def knows_host(self, headers: Headers) -> bool:
        """Stops a web page from reaching the server under a name of its own (DNS rebinding)."""
        try:
            name = urlsplit(f"//{headers.get('host', '')}").hostname or ""
        except ValueError:
            return False
        any_name_goes = not _is_loopback(self.host) and not self.other_hosts  # the tokens do the guarding
        return any_name_goes or _is_loopback(name) or name in (host.lower() for host in (self.host, *self.other_hosts))

    @staticmethod
    def is_own_origin(headers: Headers) -> bool:
        origin = headers.get("origin")
        if origin is not None:
            return origin.partition("://")[2] == headers.get("host")
        return (
            headers.get("sec-fetch-site") in (None, "none", "same-origin")
            or headers.get("sec-fetch-dest") == "document"
        )

    def identify(self, headers: Headers) -> Token | None:
        # Behind a proxy every client comes from this machine, so a public server trusts nobody for that.
        if not self.tokens and not self.public:
            return Token("", True, unquote(headers.get("x-curator", "")).strip() or self.curator)
        offered = _offered_secret(headers.get("authorization", ""))
        return next((token for token in self.tokens if secrets.compare_digest(token.secret.encode(), offered)), None)
