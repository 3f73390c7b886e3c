"""The people of a record, in the fields that their relator codes or words call for."""

import re
from collections.abc import Iterable, Iterator

from amis_pipeline.bibliography.identifiers import authority_iris
from amis_pipeline.bibliography.roles import PRINT_ROLES, role_field
from amis_pipeline.core.fact import DOUBTFUL
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, table, widened
from amis_pipeline.readers.catalogue.confidence import LIKELY, UNSURE
from amis_pipeline.readers.catalogue.description import Entry

BODY = {"agent": "organisation"}
_NO_ROLE, _SUPPOSED = "none", "supposed_author"  # as the lexicons' `role_names` call them
# MARC 21's codes beside those that `role_field` knows, and then UNIMARC's.
_CODES_BY_FIELD = {
    "author": "dis lbt lyr 070 480 520",
    _SUPPOSED: "att dub 330",
    "translator": "730",
    "editor": "aft wac wat wam waw wfw cwt 020 075 080 210 212 220 340",
    "illustrator": "etr ltg wde 040 350 360 440 510 760 770",
    "publisher": "bsl 160 650",
    "printer": "610 750",
    "addressee": "rcp 660",
    "scribe": "scr 700",
    "provenance": "fmo 390",
    _NO_ROLE: "ant asn bnd cns dgg dgs dnr dst dte dto fnd his hnr opn own pat rps sgn spn ths "
    "060 090 100 110 190 280 290 295 310 320 400 420 555 595 720 723 727",
}
_CODES = {code: field for field, codes in _CODES_BY_FIELD.items() for code in codes.split()}
# National authority files, beside those that `authority_iris` knows.
_NATIONAL_ID = re.compile(r"https?://(?:id\.loc\.gov|datos\.bne\.es|(?:data|catalogue)\.bnf\.fr/ark:)/[\w/.#-]+")


def field_of_role(role: str, language: str = "") -> str | None:
    """From a code, the address of a code, or a word."""
    bare, names = fold(role).strip(" .,;:()[]").replace("-", " "), table("role_names", widened(language))
    code = re.split(r"[/#]", bare)[-1]
    return _CODES.get(code) or names.get(bare) or names.get(f"{bare}.") or role_field(role.strip(" .,;:"), language)


def _phrases(folded: str, language: str) -> list[str]:
    """Those of "ed. and tr.", or of "traduit par A, préface de B"."""
    return re.split(rf",| (?:{cue('and', widened(language)).pattern}) ", folded)


def fields_of(roles: Iterable[str], otherwise: str, language: str = "") -> list[str]:
    """`otherwise` is for a name with no role. A role that we have no field for makes a contributor."""
    stated = [role for role in roles if role.strip()]
    single = (piece for role in stated for piece in _phrases(fold(role), language))
    known = [field for role in single if (field := field_of_role(role, language))]
    return list(dict.fromkeys(known)) or ["contributor" if stated else otherwise]


def person_entries(
    name: str, fields: Iterable[str], tag: str, ids: Iterable[str] = (), is_body: bool = False
) -> Iterator[Entry]:
    details = {"same_as": "\n".join(dict.fromkeys(ids))} if ids else {}
    details |= BODY if is_body else {}
    for field in fields:
        if field == _SUPPOSED:
            yield Entry("author", name, tag, UNSURE, details=details | DOUBTFUL, is_heading=True)
        elif field == "provenance":
            yield Entry(field, name, tag, LIKELY)
        elif field != _NO_ROLE:
            yield Entry(field, name, tag, details=details, is_heading=True)


def role_in_statement(name: str, statement: str, language: str = "") -> str | None:
    """Older records leave the role to the statement of responsibility: "par A et B ; traduit par C"."""
    surname = fold(name.split(",")[0]).strip(" .")
    for number, clause in enumerate(fold(statement).split(";")):
        if surname and (found := re.search(rf"\b{re.escape(surname)}\b", clause)):
            before = clause[: found.start()]
            nearest_first = (role_field(piece, language) for piece in reversed(_phrases(before, language)))
            field = next((field for field in nearest_first if field in PRINT_ROLES), None)
            is_author = number == 0 and not cue("other_role adapted", widened(language)).search(before)
            return field or ("author" if is_author else None)
    return None


def authority_ids(references: Iterable[str]) -> list[str]:
    """From addresses, "(isni)0000 0001…", "ISNI0000…" and "(DE-588)118…"."""
    iris = []
    for reference in references:
        reference = reference.strip().removeprefix("(uri)").strip().rstrip(".")
        if coded := re.fullmatch(r"\(([\w-]+)\) ?(.+)|(ISNI) ?(.+)", reference):
            scheme, number = filter(None, coded.groups())
            iris += authority_iris(number, "gnd" if scheme == "DE-588" else scheme)
        else:
            iris += [reference] if _NATIONAL_ID.fullmatch(reference) else authority_iris(reference)
    return iris
