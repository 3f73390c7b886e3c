"""A TEI file is extracted, reviewed and exported, and its export goes the same way again."""

import json
import re
import shutil
from dataclasses import replace

import pytest
from lxml import etree

from amis_pipeline.linking.link import Link, Member
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.links import add_link, decide_link
from amis_pipeline.workspace.records import reviewed_records
from tests.helpers import FRENCH, SAMPLE, amis, record_of, shared
from tests.readers.tei_making import tei
from tests.workspace.finding import document_id, find

OURS = "[@resp='#amis-pipeline']"
VIAF = "http://viaf.org/viaf/1234"
NAMED = "<title>Le Bief</title><author>Roux, Anne</author>"
FRONT = (
    "<titlePage><docTitle><titlePart type='main'>Le Bief</titlePart></docTitle>"
    "<docImprint><pubPlace>Lyon</pubPlace><publisher>Perrin</publisher></docImprint></titlePage>"
    "<castList><castItem><role>Lisette</role></castItem><castItem><role>Éloi</role></castItem></castList>"
)
BOOK = tei(NAMED, "<bibl><date>1850</date></bibl>", "<creation/>", FRONT)
STRUCTURED = "<monogr><title>Le Bief</title><imprint><date>1850</date></imprint></monogr>"
FULL = "<titleStmt><title>Le Bief</title></titleStmt><publicationStmt><publisher/><date>1850</date></publicationStmt>"
KEPT = "<msDesc><msIdentifier><repository>Archives de Lyon</repository></msIdentifier><p>Un cahier.</p></msDesc>"
SAYS_IT = (
    "<langUsage><p>Français</p></langUsage><textClass><keywords><term type='form'>Roman</term></keywords></textClass>"
    "<particDesc><listPerson><person><persName>LISETTE</persName></person></listPerson></particDesc>"
)
# A curator adds these to every file whose name begins with "full".
ADDED = {
    "translator": "Léon Vidal", "printer": "Imprimerie <Durand> & fils", "editor": "Paul Marin", "illustrator": "Luc Petit",
    "edition_statement": "2e édition", "volume": "II", "series": "Petits romans", "isbn": "9782070360024", "genre": "tale",
    "composition_date": "vers 1848", "premiere_date": "9 février 1849", "shelfmark": "8-Y-12", "production_place": "Vienne",
    "source_language": "espagnol", "file_editor": "Eve Marin", "encoder": "Jo Blanc", "licence": "CC0", "subject": "moulins",
    "file_date": "2021", "production_date": "44 BC", "translation_date": "XIXe siècle",
    "mentioned_person": "Jean Jaurès", "text_rights": "Domaine public", "subtitle": "conte: en prose",
}  # fmt: skip


def indented(text):
    root = etree.fromstring(text)
    etree.indent(root, "\t")
    return etree.tostring(root, encoding="unicode")


def prefixed(text):
    return re.sub(r"<(/?)(?=\w)", r"<\1tei:", text).replace("xmlns=", "xmlns:tei=")


def p4(text):
    doctype = '<!DOCTYPE TEI.2 [<!-- an <odd> one --><!ENTITY who "<name>Jo > Blanc</name>">]>'
    text = text.replace("</titleStmt>", "<respStmt><resp>saisie</resp>&who;</respStmt></titleStmt>")
    return doctype + re.sub("<TEI [^>]*>", "<TEI.2>", text).replace("</TEI>", "</TEI.2>")


CORPUS_HEADER = re.search("<teiHeader>.*</teiHeader>", tei("<title>Recueil</title>"))[0]
FILES = {
    "book.xml": BOOK.encode(),
    "full-bibl.xml": indented(BOOK).encode(),
    "full-struct.xml": tei(NAMED, f"<biblStruct>{STRUCTURED}</biblStruct>", front=FRONT).encode(),
    "full-full.xml": tei(NAMED, f"<biblFull>{FULL}</biblFull>", front=FRONT).encode(),
    "full-prose.xml": tei(NAMED, "<p>Un exemplaire de famille.</p>", SAYS_IT, FRONT).encode(),
    "full-copy.xml": tei(NAMED, KEPT).encode(),
    "full-p4.xml": p4(BOOK).encode(),
    "full-plain.txt": f"LE BIEF\n\nPAR ANNE ROUX\n\n\n{FRENCH}".encode(),
    "first.xml": tei(
        NAMED, "<bibl type='firstEdition'><date>1850</date></bibl>", front=FRONT.replace("</docI", "<date>1850</date></docI")
    ).encode(),
    "says-it.xml": tei("<title type='sub'>roman</title>" + NAMED, "<bibl>Perrin Lyon</bibl>", SAYS_IT, FRONT).encode(),
    "windows.xml": indented(BOOK).replace("\n", "\r\n").encode("utf-8-sig"),
    "wide.xml": BOOK.encode("utf-16"),
    "latin.xml": ('<?xml version="1.0" encoding="ISO-8859-1"?>' + BOOK).encode("latin-1"),
    "prefixed.xml": prefixed(BOOK).encode(),
    "commented.xml": BOOK.replace("<fileDesc>", "<!-- </teiHeader> --><fileDesc n='a > b'>").encode(),
    "corpus.xml": f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{CORPUS_HEADER}{BOOK}{BOOK}</teiCorpus>'.encode(),
    "corpus-of-one.xml": f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{CORPUS_HEADER}{BOOK}</teiCorpus>'.encode(),
    "reconciled.xml": tei(NAMED).encode(),
    "corrected.xml": tei(NAMED + "<author>Jules Garnier</author>", "<bibl><date>1850</date></bibl>").encode(),
    "listed.xml": tei(NAMED + "<author>Jules Garnier</author>", "<bibl><date>1851</date></bibl>").encode(),
}  # fmt: skip


def go_round(corpus, folder, *options, review=None, extracting=()):
    out, exported = folder / "out", folder / "export"
    amis("extract", corpus, "--out", out, "--jobs", 1, *extracting)
    if review:
        with Workspace(out) as workspace:
            review(workspace)
    amis("accept", out, "--min-confidence", 0.5)
    remarks = amis("export", out, "--format", "tei", "--keep-names", "--to", exported, *options).stderr
    return out, exported, remarks


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def accepted_facts(out):
    with Workspace(out) as workspace:
        return {
            re.sub(r"(\.\w+)\.xml$", r"\1", record.source.name): {(f.field, f.scope, f.value) for f in record.facts}
            for _, record in reviewed_records(workspace)
        }


def confidences(out, name):
    rows = json.loads((out / "evidence" / f"{name}.json").read_bytes())["suggestions"]
    return {(row["field"], row["value"]): row["confidence"] for row in rows if row["in_graph"]}


def parsed(path):
    root = etree.parse(path).getroot()
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname
    return root


def curate(workspace):
    document, author = find(workspace, "reconciled.xml", "author")
    add_link(
        workspace,
        Link("authority", "Anne Roux", "service", 0.4, (Member(document, author.fact.node, "Anne Roux"),), VIAF),
    )
    decide_link(workspace, "one", workspace.one("SELECT key FROM links WHERE kind = 'authority'"), "accept")
    for name in (name for name in FILES if name.startswith("full")):
        for field, value in ADDED.items():
            decide(workspace, "one", document_id(workspace, name), Choice("add", value=value, field=field))
        first = Choice("add", value="1849", field="publication_date", scope="first")
        decide(workspace, "one", document_id(workspace, name), first)
    for field, value in (("author", "Marie Leroux"), ("publication_date", "1852"), ("title", "Le bief")):
        document, suggestion = find(workspace, "corrected.xml", field)
        decide(workspace, "one", document, Choice("edit", suggestion.key, value))


@pytest.fixture(scope="module")
def rounds(tmp_path_factory):
    """The corpus, then the workspace and the export of each of two rounds."""
    folder = tmp_path_factory.mktemp("rounds")
    corpus = shutil.copytree(SAMPLE, folder / "corpus")
    for name, data in FILES.items():
        (corpus / name).write_bytes(data)
    (sheet := folder / "sheet.csv").write_text("file,author\nlisted.xml,Anne Roux; Rose Blanc\n")
    first = go_round(corpus, folder / "1", review=curate, extracting=("--metadata", sheet))
    return corpus, first[:2], go_round(first[1], folder / "2")[:2]


@pytest.fixture(scope="module")
def export(rounds):
    return rounds[1][1]


def test_a_second_round_gives_the_same_bytes_and_the_same_facts(rounds):
    _, (first_out, first), (second_out, second) = rounds
    assert contents(second) == contents(first)
    assert accepted_facts(second_out) == accepted_facts(first_out)


def test_a_guess_is_read_back_no_surer_than_it_was(rounds):
    _, (first_out, _), (second_out, _) = rounds
    for name, again in (("book.xml",) * 2, ("fr/journal.xml",) * 2, ("fr/phare.txt", "fr/phare.txt.xml")):
        assert confidences(second_out, again) == confidences(first_out, name)


def test_a_genre_stays_a_genre_and_a_printer_a_printer(export):
    for name in ("full-bibl.xml", "full-plain.txt.xml"):
        record = record_of((export / name).read_bytes())
        assert "tale" in record.values("genre") and record.values("subject") == ["moulins"]
        assert record.values("printer") == [ADDED["printer"]] and ADDED["printer"] not in record.values("publisher")


def test_every_export_is_valid_tei(export, tei_all):
    for name in contents(export).keys() - {"full-p4.xml"}:
        assert tei_all.validate(etree.parse(export / name)), (name, tei_all.error_log)


def test_additions_go_into_the_elements_that_are_there(export):
    header = parsed(export / "book.xml").find("teiHeader")
    assert [len(header.findall(f".//{tag}")) for tag in ("sourceDesc", "profileDesc", "bibl")] == [1, 1, 1]
    assert [(e.tag, e.text) for e in header.findall(f".//bibl/*{OURS}")] == [
        ("publisher", "Perrin"),
        ("pubPlace", "Lyon"),
    ]
    assert header.xpath("string(.//respStmt[@xml:id='amis-pipeline']/name)") == "AMIS pipeline"
    assert parsed(export / "full-struct.xml").findtext(".//monogr/imprint/publisher") == "Perrin"
    assert [bibl.findtext("publisher") for bibl in parsed(export / "first.xml").iter("bibl")] == ["Perrin"]


def test_without_the_marked_elements_a_file_is_as_it_was(rounds):
    corpus, (_, export), _ = rounds
    for name in FILES.keys() - {"full-plain.txt", "full-p4.xml"}:
        before, after = parsed(corpus / name), parsed(export / name)
        for element in after.xpath(f"//*{OURS} | //*[@xml:id='amis-pipeline']"):
            element.getparent().remove(element)
        assert [(e.tag, e.items(), (e.text or "").strip()) for e in after.iter()] == [
            (e.tag, e.items(), (e.text or "").strip()) for e in before.iter()
        ], name


def test_nothing_is_added_that_the_header_says_in_its_own_way(export):
    added = parsed(export / "says-it.xml").xpath(f"//*{OURS}[@cert][not(parent::abstract)]")
    assert ["".join(element.itertext()) for element in added] == ["Éloi"]


def test_additions_follow_the_layout_and_the_encoding_of_the_file(export):
    windows = (export / "windows.xml").read_bytes()
    assert windows.count(b"\n") == windows.count(b"\r\n") and b"</date>\r\n\t\t\t\t\t<publisher " in windows
    assert "<persName>Éloi</persName>".encode() in windows
    assert b"<persName>&#201;loi</persName>" in (export / "latin.xml").read_bytes()
    assert b"<tei:pubPlace " in (export / "prefixed.xml").read_bytes().partition(b"</tei:teiHeader>")[0]
    assert not parsed(export / "full-p4.xml").xpath("//@resp | //@cert | //@ref | //@when | //abstract | //listPerson")


def test_a_value_of_the_header_that_was_corrected_stays_and_is_noted(export):
    header = parsed(export / "corrected.xml")
    assert len(header.findall(".//titleStmt/author")) == 3
    assert "Set aside in review (publication_date): 1850" in [change.text for change in header.iter("change")]
    record = record_of((export / "corrected.xml").read_bytes())
    assert (record.value("title"), record.value("publication_date")) == ("Le bief", "1852")
    assert len(record.values("author")) == 2 and "Marie Leroux" in record.values("author")


def test_a_reconciled_id_joins_the_author_who_is_there(export):
    (author,) = parsed(export / "reconciled.xml").iter("author")
    assert author.findtext(f"idno{OURS}") == VIAF
    (fact,) = record_of((export / "reconciled.xml").read_bytes()).stated("author")
    assert (fact.value, fact.details["same_as"]) == ("Anne Roux", VIAF)


def test_namesakes_that_an_export_added_stay_two():
    added = "".join(
        f"<author resp='#amis-pipeline' cert='1'><persName>Jean Roux</persName><date type='birth'>{year}</date></author>"
        for year in (1790, 1850)
    )
    authors = record_of(tei(f"<title>Le Bief</title>{added}")).stated("author")
    assert len({author.key for author in authors}) == len({author.node for author in authors}) == 2


def test_a_later_review_takes_out_what_it_rejects_and_keeps_what_it_leaves_undecided(rounds, tmp_path):
    _, (_, first), (second_out, _) = rounds
    out = shutil.copytree(second_out, tmp_path / "out")
    amis("decisions", "undo", out)
    with Workspace(out) as workspace:
        for name, field in (("book.xml", "publisher"), ("book.xml", "language"), ("fr/phare.txt.xml", "title")):
            document, suggestion = find(workspace, name, field)
            decide(workspace, "two", document, Choice("reject", suggestion.key))
        for name in ("book.xml", "fr/phare.txt.xml"):
            document, suggestion = find(workspace, name, "publication_place")
            decide(workspace, "two", document, Choice("edit", suggestion.key, "Vienne"))
    amis("export", out, "--format", "tei", "--keep-names", "--to", tmp_path / "third")
    before, after = parsed(first / "book.xml"), parsed(tmp_path / "third/book.xml")
    assert [element.text for element in after.find(".//bibl")] == ["1850", "Vienne"]
    assert before.find(".//langUsage") is not None and after.find(".//langUsage") is None
    assert after.xpath("//person//text()") == before.xpath("//person//text()") != []
    assert parsed(tmp_path / "third/fr/phare.txt.xml").xpath("//titleStmt/title[not(@type='original')]")


def test_an_encoder_who_takes_the_marks_off_has_the_same_roles(export):
    record = record_of(re.sub(r' (resp|cert)="[^"]*"', "", (export / "full-struct.xml").read_text("utf-8")))
    for field in ("translator", "editor", "illustrator", "file_editor", "encoder"):
        assert record.values(field) == [ADDED[field]]
    assert len(record.values("printer")) == 1


def test_the_blocks_of_the_first_release_are_read_as_guesses():
    block = "<profileDesc n='amis'><textClass><keywords><term type='genre'>sermon</term></keywords></textClass></profileDesc>"
    record = record_of(tei().replace("</fileDesc>", f"</fileDesc>{block}"), skip=("genre",))
    assert [(f.field, f.value, f.confidence) for f in record.facts if f.value == "sermon"] == [("genre", "sermon", 0.6)]


@pytest.mark.parametrize(
    "edited",
    [
        "<term type='genre' resp='#amis-pipeline' cert='0.7'>no such form</term>",
        "<term type='genre' resp='#amis-pipeline' cert='1'/>",
        "<note type='no_such_field' resp='#amis-pipeline' cert='1'>x</note>",
        "<note type='premiere_date' resp='#amis-pipeline' cert='high'>never</note>",
        "<note type='author' subtype='no such scope' resp='#amis-pipeline' cert='1'>Anne Roux</note>",
        "<note type='set-aside' resp='#amis-pipeline' cert='1'>rewritten</note>",
    ],
)
def test_a_marked_element_that_was_edited_into_nonsense_states_nothing(edited):
    def stated(profile):
        return [replace(fact, evidence=()) for fact in record_of(tei(profile=profile), skip=("entities",)).facts]

    assert stated(f"<textClass><keywords>{edited}</keywords></textClass>") == stated("")


NARROW = """<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><ref name="any"/></start>
<define name="any"><element><anyName><except><name ns="http://www.tei-c.org/ns/1.0">particDesc</name>
<name ns="http://www.tei-c.org/ns/1.0">notesStmt</name><name ns="http://www.tei-c.org/ns/1.0">msDesc</name></except></anyName>
<zeroOrMore><choice><text/><ref name="any"/>
<attribute><anyName><except><name>resp</name></except></anyName></attribute></choice></zeroOrMore></element></define></grammar>"""


def test_a_schema_decides_what_is_added_and_the_rest_is_reported(rounds, tmp_path):
    out = shutil.copytree(rounds[1][0], tmp_path / "out")
    (schema := tmp_path / "narrow.rng").write_text(NARROW)
    remarks = amis("export", out, "--format", "tei", "--schema", schema, "--to", tmp_path / "to").stderr
    etree.RelaxNG(etree.parse(schema)).assertValid(etree.parse(tmp_path / "to/book.xml.xml"))
    assert parsed(tmp_path / "to/book.xml.xml").find(".//bibl/publisher").get("n").startswith("amis-pipeline 0.")
    assert re.search("^book.xml: narrow.rng has no place for: character .*“Lisette”", remarks, re.MULTILINE)
    assert "full-copy.xml: nothing was added, since the file does not follow narrow.rng" in remarks
    assert (tmp_path / "to/full-copy.xml.xml").read_bytes() == FILES["full-copy.xml"]


@pytest.mark.parametrize("content", [None, "element TEI { text }", "<schema/>"])
def test_a_file_that_is_no_schema_is_named(out, tmp_path, content):
    if content:
        (tmp_path / "ours.rng").write_text(content)
    assert (
        f"amis: {tmp_path}/ours.rng"
        in amis("export", out, "--format", "tei", "--schema", tmp_path / "ours.rng", status=2).stderr
    )


def test_an_original_is_never_replaced_or_removed(tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    (corpus / "book.xml").write_text(BOOK, "utf-8")
    out, _, _ = go_round(corpus, tmp_path)
    in_place = ("export", out, "--format", "tei", "--keep-names", "--to", corpus)
    assert "would replace the original" in amis(*in_place, status=1).stderr
    amis("decisions", "undo", out)
    amis(*in_place)
    assert contents(corpus) == {"book.xml": BOOK.encode()}


def test_valid_eltec_files_stay_valid_and_are_unchanged_by_a_second_round(accepted_tei, tmp_path):
    path, originals, first = shared("schemas/eltec-1.rng"), shared("eval/sets/tei/files"), tmp_path / "first"
    schema = etree.RelaxNG(etree.parse(path))
    remarks = amis("export", accepted_tei, "--format", "tei", "--keep-names", "--schema", path, "--to", first).stderr
    for file in list(first.iterdir()):
        if schema.validate(etree.parse(originals / file.name)):
            schema.assertValid(etree.parse(file))
        else:
            file.unlink()
    assert sum(b"amis-pipeline" in data for data in contents(first).values()) >= 16
    assert "has no place for: summary" in remarks
    second_out, second, _ = go_round(first, tmp_path, "--schema", path)
    assert contents(second) == contents(first)
    before = accepted_facts(accepted_tei)
    assert accepted_facts(second_out) == {name: before[name] for name in contents(first)}
