import io
import zipfile

import pytest

from amis_pipeline import readers
from amis_pipeline.core.document import Zone
from amis_pipeline.core.parts import parts_of
from amis_pipeline.core.settings import Settings
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.validation import as_graph, violations
from amis_pipeline.readers.source_file import SourceFile
from tests.stages.volumes import REFRAIN, VERSES, poem, poems, read, story, tei, titles

TALES = {"Le sel": "Firmin", "La grande route": "Gaspard", "Le lavoir": "Anselme"}
FRONT = "{}\n\nPAR\n\nLÉONIE MARCHAIS\n\nPARIS\nAUBERTIN, ÉDITEUR\n1872"


def candidates(record):
    return [fact.value for fact in record.facts if fact.field == "contains"]


def plain(title, *sections):
    return "\n\n\n\n\n".join([FRONT.format(title), *(f"{heading}\n\n\n{text}" for heading, text in sections)]) + "\n"


def verses():
    return [(title.upper(), "\n".join((*lines, *REFRAIN))) for title, lines in VERSES.items()]


@pytest.mark.parametrize("kind", ["poem", "sonnet", ""])
def test_the_poems_of_a_tei_volume_are_its_parts(kind):
    record = read(tei(f'<div type="book"><head>Livre I</head>{poems(kind)}</div>'), "a.xml")
    assert titles(record) == list(VERSES)
    assert [part.values("genre") for part in parts_of(record.facts)] == [["poem"]] * 3
    assert record.stated("contains")[1].evidence[0].xpath == "/TEI/text/body[1]/div[1]/div[2]/head[1]"
    assert violations(as_graph(map_record(record, "urn:x:").triples)) == []


def test_a_part_has_its_own_author_date_and_place_and_the_whole_has_not():
    body = poem(
        'Le mou-<lb break="no"/>lin',
        VERSES["Le moulin"],
        before="<byline>par <docAuthor>Paul Aubin</docAuthor></byline>",
    )
    closer = (
        '<closer><dateline>Honfleur, <date when="1861-05">mai 61</date></dateline><signed>Anne Roux</signed></closer>'
    )
    record = read(tei(body + poem("II", VERSES["La vanne"], after=closer), author=""), "a.xml")
    first, second = parts_of(record.facts)
    assert (first.title, first.values("author")) == ("Le moulin", ["Paul Aubin"])
    assert second.title == VERSES["La vanne"][0] and second.entry.details["first_line"]
    assert [second.values(f) for f in ("author", "composition_date", "composition_place")] == [
        ["Anne Roux"],
        ["1861-05"],
        ["Honfleur"],
    ]
    assert record.values("author") == record.values("composition_date") == []


def test_two_parts_may_share_a_title():
    record = read(tei("".join(poem("Sonnet", lines) for lines in VERSES.values())), "a.xml")
    assert titles(record) == ["Sonnet"] * 3
    assert (
        len({entry.key for entry in record.stated("contains")}) == len({e.node for e in record.stated("contains")}) == 3
    )


def test_the_texts_of_a_group_are_parts():
    texts = "".join(
        f"<text><body><head>{title}</head><p>{story(hero)}</p></body></text>" for title, hero in TALES.items()
    )
    volume = tei("", "Contes du bief").replace("<body></body>", f"<group>{texts}</group>")
    assert titles(read(volume, "a.xml")) == list(TALES)


def letter_div(number, year="17**", signed="Cécile"):
    return (
        f'<div type="letter"><head>Lettre {number}</head><opener><dateline>Paris, 3 août {year}</dateline>'
        f"<salute>Ma chère Sophie,</salute></opener><p>{story('Firmin')}</p><closer><signed>{signed}</signed></closer></div>"
    )


NO_PARTS = {
    "one poem": tei(poem("Le moulin", VERSES["Le moulin"]), "Le moulin"),
    "cantos": tei("".join(poem(f"Chant {n}", VERSES["Le pont"], "") for n in ("I", "II", "III")), "La meunière"),
    "chapters": tei(
        "".join(f'<div type="chapter"><head>{t}</head><p>{story(h)}</p></div>' for t, h in TALES.items()), "Firmin"
    ),
    "titled chapters": tei(
        "".join(f"<div><head>{title}</head><p>{story('Firmin')}</p></div>" for title in TALES), "Firmin"
    ),
    "quoted poems": tei(
        f"<div><p>{story('Firmin')}</p><floatingText><body>{poems()}</body></floatingText></div>", "Firmin"
    ),
    "poems in front": tei(f"<p>{story('Firmin')}</p>", "Firmin", front=poems()),
    "epistolary novel": tei("".join(map(letter_div, ("I", "II", "III"))), "Cécile : roman"),
}


@pytest.mark.parametrize("name", NO_PARTS)
def test_what_is_no_volume_has_not_even_a_candidate(name):
    assert candidates(read(NO_PARTS[name], "a.xml")) == []


def test_a_volumes_letters_are_read_like_a_single_one():
    body = "".join(letter_div(number, 1857, "Marchais") for number in ("I", "II"))
    first, _ = parts_of(read(tei(body, "Correspondance"), "a.xml").facts)
    fields = ("author", "addressee", "composition_date", "composition_place", "genre")
    assert [first.values(field) for field in fields] == [
        ["Léonie Marchais"],
        ["Sophie"],
        ["1857-08-03"],
        ["Paris"],
        ["letters"],
    ]


def test_a_header_s_parts_are_found_in_the_text_and_not_doubled():
    members = "".join(tei(poem("", lines), title) for title, lines in VERSES.items())
    corpus = (
        tei("").replace("<TEI ", "<teiCorpus ").replace("<text><body></body></text></TEI>", f"{members}</teiCorpus>")
    )
    record = read(corpus, "a.xml")
    assert candidates(record) == list(VERSES) and all(part.span for part in parts_of(record.facts))


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_headings_in_plain_text_open_poems_but_a_title_page_and_a_preface_do_not(line_end):
    text = plain("POÉSIES", ("PRÉFACE", story("Firmin")), *verses())
    record = read(text.replace("\n", line_end))
    assert candidates(record) == titles(record) == list(VERSES)
    assert [entry.evidence[0].start for entry in record.stated("contains")] == [text.index(t.upper()) for t in VERSES]


def test_a_table_of_contents_at_the_end_tells_tales_from_other_headings():
    tales = [(title, f"{story(hero)}\n\nDÉFENSE D'ENTRER\n\n{story(hero)}") for title, hero in TALES.items()]
    table = "\n".join(f"{title} . . . . . {page}" for page, title in enumerate(TALES, 1))
    assert candidates(read(plain("CONTES DU BIEF", *tales, ("TABLE", table)))) == list(TALES)


def test_a_novel_in_plain_text_has_no_parts():
    for headings in (["CHAPITRE I", "CHAPITRE II", "CHAPITRE III"], [title.upper() for title in TALES]):
        assert candidates(read(plain("FIRMIN", *((heading, story("Firmin")) for heading in headings)))) == []


def test_numbered_letters_in_plain_text():
    letters = [
        (
            f"{number}\n\n{to}",
            f"Rouen, {day} mars 1857.\n\nMon cher ami,\n\n{story('Firmin')}\n\nTout à vous,\n\nL. Marchais.",
        )
        for number, to, day in (("I", "À M. PAUL AUBIN", 3), ("II", "AU MÊME", 9), ("III", "À MADAME ANNE ROUX", 20))
    ]
    parts = parts_of(read(plain("CORRESPONDANCE", *letters)).facts)
    assert [(*part.values("addressee"), *part.values("composition_date")) for part in parts] == [
        ("Paul Aubin", "1857-03-03"),
        ("Paul Aubin", "1857-03-09"),
        ("Anne Roux", "1857-03-20"),
    ]


def test_the_signed_articles_of_an_issue_in_markdown():
    writers = ("Paul Aubin", "Anne Roux", "Jules Perrin")
    articles = (
        f"## {title}\n\npar {by}\n\n{story(hero)}" for (title, hero), by in zip(TALES.items(), writers, strict=True)
    )
    record = read("\n\n".join(["# L'Écho du bief", *articles]), "a.md")
    assert [(part.title, *part.values("author")) for part in parts_of(record.facts)] == list(
        zip(TALES, writers, strict=True)
    )


def test_each_play_of_a_volume_has_its_own_cast():
    def play(title, one, other):
        speeches = f"<sp><speaker>{one}</speaker><p>Bonjour.</p></sp><sp><speaker>{other}</speaker><p>Bonsoir.</p></sp>"
        return f'<div><head>{title}</head><div type="act"><head>Acte I</head>{speeches * 3}</div></div>'

    record = read(tei(play("Le sel", "LISE", "FIRMIN") + play("Le pont", "ROSE", "BLAISE"), "Théâtre"), "a.xml")
    assert [sorted(part.values("character")) for part in parts_of(record.facts)] == [
        ["Firmin", "Lise"],
        ["Blaise", "Rose"],
    ]
    assert record.values("character") == []


def epub(contents_item, name, contents):
    page = "".join(f'<p id="t{n}"><b>{n}</b></p><p>{story(hero)}</p>' for n, hero in enumerate(TALES.values()))
    files = {
        "mimetype": "application/epub+zip",
        "META-INF/container.xml": '<container><rootfile full-path="book/a.opf"/></container>',
        "book/a.opf": "<package><metadata><title>Contes du bief</title><language>fr</language></metadata><manifest>"
        f'<item id="t" href="text/all.xhtml" media-type="application/xhtml+xml"/><item id="c" href="{name}" {contents_item}/>'
        '</manifest><spine><itemref idref="t"/></spine></package>',
        "book/text/all.xhtml": f"<html><body>{page}</body></html>",
        f"book/{name}": contents,
    }
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return data.getvalue()


def test_an_epubs_table_of_contents_gives_its_parts():
    links = "".join(f'<li><a href="text/all.xhtml#t{n}">{title}</a></li>' for n, title in enumerate(TALES))
    points = "".join(
        f'<navPoint><navLabel><text>{title}</text></navLabel><content src="text/all.xhtml#t{n}"/></navPoint>'
        for n, title in enumerate(TALES)
    )
    ncx = 'media-type="application/x-dtbncx+xml"'
    for book in (
        epub('properties="nav"', "nav.xhtml", f'<html><body><nav epub:type="toc"><ol>{links}</ol></nav></body></html>'),
        epub(ncx, "toc.ncx", f"<ncx><navMap>{points}</navMap></ncx>"),
    ):
        assert titles(read(book, "a.epub")) == list(TALES)
    assert read(epub(ncx, "toc.ncx", "<ncx><navMap>"), "a.epub").value("title") == "Contes du bief"


@pytest.mark.parametrize(
    "shape", ["{caps}\n\n{text}", "{caps}\n{text}", "{title}\n\n{text}", "{caps}\n\nÀ M. PAUL AUBIN\n\n{text}"]
)
def test_headings_need_no_wide_gap_and_a_dedication_is_none(shape):
    poems = (
        shape.format(caps=caps, title=title, text=text) for title, (caps, text) in zip(VERSES, verses(), strict=True)
    )
    assert titles(read("\n\n".join([FRONT.format("POÉSIES"), *poems]) + "\n")) == list(VERSES)


def test_letters_with_no_heading_are_told_by_their_datelines():
    letters = (
        f"Rouen, {day} mai 1860.\n\nMon cher Paul,\n\n{story('Firmin')}\n\nTout à vous,\n\nL. Marchais"
        for day in (1, 2, 3)
    )
    record = read("\n\n\n\n\n".join([FRONT.format("CORRESPONDANCE"), *letters]))
    assert [part.values("composition_date") for part in parts_of(record.facts)] == [
        [f"1860-05-0{day}"] for day in (1, 2, 3)
    ]
    assert record.values("addressee") == []


def test_a_modern_introduction_does_not_speak_for_the_old_text():
    introduction = (
        "<div><head>Introduction</head><p>Ce livre fut écrit en 1987 à Lyon, dit une thèse de 1990.</p></div>"
    )
    old = tei(poems(), front=introduction).replace("<sourceDesc><p/>", "<sourceDesc><bibl><date>1650</date></bibl>")
    document = readers.read(SourceFile("a.xml", old.encode()), Settings())
    (modern,) = document.zones(Zone.BOILERPLATE)
    assert document.text[modern.start : modern.end].endswith("de 1990.")
    assert not readers.read(SourceFile("a.xml", old.replace("1650", "1995").encode()), Settings()).zones(
        Zone.BOILERPLATE
    )
