import json
from typing import Annotated

import typer

from amis_pipeline.cli.common import AsJson, harmless


def date(
    texts: Annotated[list[str], typer.Argument(metavar="TEXT...")],
    lang: Annotated[str, typer.Option(help="The language, such as fr. By default all are tried.")] = "",
    as_json: AsJson = False,
) -> None:
    """Read dates as printers and cataloguers write them."""
    from amis_pipeline.core.errors import UsageError
    from amis_pipeline.core.languages import language_code
    from amis_pipeline.dates import parse_date
    from amis_pipeline.system.files import printable_name

    language = language_code(lang) if lang else ""
    if language is None:
        raise UsageError(f"--lang {lang} is not a language code")
    for text in map(printable_name, texts):
        found = parse_date(text, language)
        begin, end, edtf = (found.begin, found.end, found.edtf) if found else (None, None, None)
        if as_json:
            print(json.dumps({"text": text, "begin": begin, "end": end, "edtf": edtf}))
        else:
            bounds = " to ".join(bound.split("T")[0] if bound else "…" for bound in (begin, end))
            print(f"{harmless(' '.join(text.split()))}\t" + (f"{edtf}\t{bounds}" if found else "not a date"))
