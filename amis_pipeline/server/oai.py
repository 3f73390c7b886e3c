"""OAI-PMH 2.0 over the accepted records."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from sqlite3 import Row

from fastapi import APIRouter, Request, Response
from starlette.concurrency import run_in_threadpool

from amis_pipeline.exports import dublin_core, edm, lido
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.markup import XSI, Content, Element, Markup, xml_bytes
from amis_pipeline.exports.repository import Repository
from amis_pipeline.server.services import Opened, Served
from amis_pipeline.workspace.database import Workspace, now
from amis_pipeline.workspace.records import reviewed_record

router = APIRouter()
PAGE = 50
_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_X = Markup({None: _NAMESPACE, "xsi": XSI})
_SCHEME = "http://www.openarchives.org/OAI/2.0/oai-identifier"
_DESCRIPTION = Markup({None: _SCHEME, "xsi": XSI})
_NO_DOMAIN = "amis"  # stands in where none is set. Harvesters hold such identifiers, so they always resolve
_SAMPLE_UID = "0123456789abcdef"
_FORMATS = {"oai_dc": dublin_core, "lido": lido, "edm": edm}
_LISTING = ({"metadataPrefix"}, {"from", "until", "set"})
_ARGUMENTS: dict[str, tuple[set[str], set[str]]] = {  # verb: (required, optional)
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_ROWS = "SELECT id, uid, changed_at, present AND accepted AS alive FROM documents WHERE ever_accepted"
_PLAIN_ARGUMENT = re.compile(r"[\w.!~*'():/@-]+", re.ASCII)


class _ProtocolError(Exception):
    """Its arguments are the protocol's code and a message."""


def _stamp(text: str, time_of_day: str) -> str:
    stamp = text + time_of_day if len(text) == len("YYYY-MM-DD") else text
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", stamp) and datetime.fromisoformat(stamp):
            return stamp
    except ValueError:
        pass
    raise _ProtocolError("badArgument", "a date must be YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ")


def _identifier(repository: Repository, uid: str) -> str:
    return f"oai:{repository.domain or _NO_DOMAIN}:{uid}"


def _header(row: Row, identifier: str) -> Element:
    return _X(
        "header",
        _X("identifier", identifier),
        _X("datestamp", row["changed_at"]),
        status="" if row["alive"] else "deleted",
    )


def _record(workspace: Workspace, repository: Repository, row: Row, identifier: str, prefix: str) -> Element:
    if not row["alive"]:
        return _X("record", _header(row, identifier))
    record = reviewed_record(workspace, row["id"])
    item = Item(record, row["uid"], workspace.settings.base, prefix, repository=repository)
    return _X("record", _header(row, identifier), _X("metadata", _FORMATS[prefix].element(item)))


def _find(workspace: Workspace, repository: Repository, identifier: str) -> Row:
    uid = identifier.rpartition(":")[2]
    is_ours = identifier in (_identifier(repository, uid), f"oai:{_NO_DOMAIN}:{uid}")
    if is_ours and (row := workspace.run(f"{_ROWS} AND uid = ?", uid).fetchone()):
        return row
    raise _ProtocolError("idDoesNotExist", "there is no such record")


def _selection(given: dict[str, str]) -> tuple[str, str, str, int]:
    """The format, the two dates, and the last id sent. A token holds all four, so it never expires."""
    if "resumptionToken" in given:
        token = re.fullmatch(
            rf"({'|'.join(_FORMATS)})_([\dTZ:-]{{20}})_([\dTZ:-]{{20}})_([0-9]{{1,15}})", given["resumptionToken"]
        )
        if not token:
            raise _ProtocolError("badResumptionToken", "this token is not one of ours")
        return token[1], token[2], token[3], int(token[4])
    start, end = (
        _stamp(given.get("from", "0001-01-01"), "T00:00:00Z"),
        _stamp(given.get("until", "9999-12-31"), "T23:59:59Z"),
    )
    if start > end or len({len(given[name]) for name in ("from", "until") if name in given}) > 1:
        raise _ProtocolError("badArgument", "from and until must be in order, and of one granularity")
    return given["metadataPrefix"], start, end, 0


def _listing(workspace: Workspace, repository: Repository, given: dict[str, str]) -> Iterator[Element]:
    prefix, start, end, after = _selection(given)
    rows = workspace.run(
        f"{_ROWS} AND changed_at BETWEEN ? AND ? AND id > ? ORDER BY id LIMIT ?", start, end, after, PAGE + 1
    ).fetchall()
    if not rows:
        raise _ProtocolError("noRecordsMatch", "no accepted record matches")
    for row in rows[:PAGE]:
        identifier = _identifier(repository, row["uid"])
        if given["verb"] == "ListRecords":
            yield _record(workspace, repository, row, identifier, prefix)
        else:
            yield _header(row, identifier)
    if len(rows) > PAGE or after:
        yield _X("resumptionToken", f"{prefix}_{start}_{end}_{rows[PAGE - 1]['id']}" if len(rows) > PAGE else None)


def _check_names(verb: str, names: list[str]) -> None:
    """Of the arguments beside the verb."""
    required, optional = _ARGUMENTS[verb]
    resumes = names == ["resumptionToken"] and verb in ("ListIdentifiers", "ListRecords", "ListSets")
    if len(set(names)) < len(names) or not (resumes or required <= set(names) <= required | optional):
        raise _ProtocolError("badArgument", "an argument is missing, repeated or unknown")


def _check(pairs: list[tuple[str, str]]) -> dict[str, str]:
    given = dict(pairs)
    names = [name for name, _ in pairs]
    if given.get("verb") not in _ARGUMENTS or names.count("verb") > 1:
        raise _ProtocolError("badVerb", f"the verbs are {', '.join(_ARGUMENTS)}")
    names.remove("verb")
    _check_names(given["verb"], names)
    for name, value in pairs:
        if name != "resumptionToken" and not _PLAIN_ARGUMENT.fullmatch(value):
            raise _ProtocolError("badArgument", "an argument is empty or holds characters that it cannot have")
    if given["verb"] == "ListSets" or "set" in given:
        raise _ProtocolError("noSetHierarchy", "this repository has no sets")
    if given.get("metadataPrefix", "lido") not in _FORMATS:
        raise _ProtocolError("cannotDisseminateFormat", f"the formats are {', '.join(_FORMATS)}")
    return given


def _identify(workspace: Workspace, repository: Repository) -> Iterator[Element]:
    facts = {
        "repositoryName": repository.name,
        "baseURL": _base_url(repository),
        "protocolVersion": "2.0",
        "adminEmail": repository.admin_email,
        "earliestDatestamp": workspace.one("SELECT min(changed_at) FROM documents") or now(),
        "deletedRecord": "persistent",
        "granularity": "YYYY-MM-DDThh:mm:ssZ",
    }
    yield from (_X(name, value) for name, value in facts.items())
    if repository.domain:
        sample = workspace.one("SELECT uid FROM documents WHERE ever_accepted ORDER BY id LIMIT 1") or _SAMPLE_UID
        scheme = {
            "scheme": "oai",
            "repositoryIdentifier": repository.domain,
            "delimiter": ":",
            "sampleIdentifier": _identifier(repository, sample),
        }
        parts = (_DESCRIPTION(name, value) for name, value in scheme.items())
        yield _X("description", _DESCRIPTION("oai-identifier", parts, xsi_schemaLocation=f"{_SCHEME} {_SCHEME}.xsd"))


def _base_url(repository: Repository) -> str:
    return f"{repository.address.rstrip('/')}/oai"


def _content(workspace: Workspace, repository: Repository, given: dict[str, str]) -> Content:
    if given["verb"] == "Identify":
        return list(_identify(workspace, repository))
    row = _find(workspace, repository, given["identifier"]) if "identifier" in given else None
    if given["verb"] == "ListMetadataFormats":
        return [
            _X(
                "metadataFormat",
                _X("metadataPrefix", prefix),
                _X("schema", module.SCHEMA),
                _X("metadataNamespace", module.NAMESPACE),
            )
            for prefix, module in _FORMATS.items()
        ]
    if row:
        return _record(workspace, repository, row, given["identifier"], given["metadataPrefix"])
    return list(_listing(workspace, repository, given))


def _respond(workspace: Workspace, repository: Repository, pairs: list[tuple[str, str]]) -> bytes:
    url = _base_url(repository)
    echoed, started = {}, now()
    try:
        given = _check(pairs)
        with workspace.still():
            body, echoed = _X(given["verb"], _content(workspace, repository, given)), given
    except _ProtocolError as error:
        body = _X("error", error.args[1], code=error.args[0])
    location = f"{_NAMESPACE} {_NAMESPACE}OAI-PMH.xsd"
    return xml_bytes(
        _X("OAI-PMH", _X("responseDate", started), _X("request", url, **echoed), body, xsi_schemaLocation=location)
    )


@router.api_route("/oai", methods=["GET", "POST"])
async def oai(request: Request, workspace: Opened, services: Served) -> Response:
    arguments = await request.form() if request.method == "POST" else request.query_params
    pairs = [(name, str(value)) for name, value in arguments.multi_items()]
    repository = replace(services.repository, address=services.repository.address or str(request.base_url))
    return Response(await run_in_threadpool(_respond, workspace, repository, pairs), media_type="text/xml")
