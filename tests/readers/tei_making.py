"""Small TEI documents, and what is made of their headers."""

from tests.helpers import FRENCH, record_of

FILE = "<publisher>Atelier</publisher><date>2020</date>"


def tei(
    title="<title>Le Bief</title>",
    source="<p>Born digital.</p>",
    profile="",
    front="",
    body=f"<p>{FRENCH}</p>",
    publication=FILE,
    beside="",
):
    return (
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>{title}</titleStmt>'
        f"<publicationStmt>{publication}</publicationStmt><sourceDesc>{source}</sourceDesc></fileDesc>"
        f"<profileDesc>{profile}</profileDesc></teiHeader>{beside}<text><front>{front}</front><body>{body}</body></text></TEI>"
    )


def read(**pieces):
    return record_of(tei(**pieces), skip=("entities", "subjects", "summary"))


def imprint(record, scope=""):
    return tuple(record.value(field, scope) for field in ("publication_place", "publisher", "publication_date"))


def confidence(record, field, scope=""):
    return record.stated(field, scope)[0].confidence
