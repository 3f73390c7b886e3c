"""RTF, and what the properties of a file are worth."""

import pytest

from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.text.properties import is_junk
from tests.readers.corpora import values
from tests.readers.making import epub
from tests.readers.scanning import document_of

RTF = (
    r"{\rtf1\ansi\ansicpg1252{\fonttbl{\f0\fcharset0 Times;}{\f1\fcharset204 Times;}}{\stylesheet{\s1 Titre;}}"
    r"{\info{\title L'\'e9t\'e9}{\creatim\yr2004\mo3\dy9\hr1}}{\header Page}" + "\r\n"
    r"\f0 L\rquote\'e9t\u233? {\f1 \'e4\'e0}{\footnote Note}{\pict " + "0a" * 99 + r"}\par Fin.}"
)


def test_rtf():
    document = document_of(RTF)
    assert document.text == "L’été да\n\nFin."
    assert [(fact.field, fact.value) for fact in document.declared] == [("title", "L'été"), ("file_date", "2004-03-09")]
    with pytest.raises(InputError, match="truncated"):
        document_of(RTF[:-4])


@pytest.mark.parametrize("title", ["Printemps tardif", "Documents sur Lyon", "Scandale", "Python en Grèce", "Catch-22"])
def test_a_title_that_only_looks_like_a_default(title):
    assert not is_junk(title)


@pytest.mark.parametrize(
    "value", ["Document1", "Sans titre 2", "Microsoft Word - bief", "bief.docx", "calibre (6.2.0)", "Admin"]
)
def test_a_default(value):
    assert is_junk(value)


def test_the_creators_of_an_epub():
    roles = "".join(f'<meta refines="#a" property="role">{role}</meta>' for role in ("aut", "ill"))
    others = (
        '<dc:creator>Léon Vidal, Paul Marin</dc:creator><dc:contributor opf:role="dte">Jules Garnier</dc:contributor>'
    )
    facts = document_of(epub(f'<dc:creator id="a">Anne Roux</dc:creator>{roles}{others}')).declared
    assert [(fact.field, fact.value) for fact in facts] == [
        ("author", "Anne Roux"), ("illustrator", "Anne Roux"), ("author", "Léon Vidal"), ("author", "Paul Marin"),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("stamp", "expected"),
    [
        ("1901-12-31T23:00:00+00:00", ["1902"]),
        ("1867-12-31T23:50:39+00:00", ["1868"]),
        ("1902-01-01T05:00:00Z", ["1902"]),
        ("1902-06-14T22:00:00Z", ["1902-06-15"]),
        ("0100-12-31T23:00:00+00:00", []),
    ],
)
def test_a_date_that_was_shifted_to_utc(stamp, expected):
    assert values(document_of(epub(f"<dc:date>{stamp}</dc:date>")).declared, "publication_date") == expected
