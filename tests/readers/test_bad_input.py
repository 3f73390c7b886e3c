import io
import zipfile

from PIL import Image

from amis_pipeline.core import limits
from tests.helpers import FRENCH, amis, report_of
from tests.readers.making import PDF_PAGES, epub, pdf, zipped

LAUGHS = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'11' * 32}>/U<{'22' * 32}>>>/ID[<00><00>]/Root".encode()


def bomb():
    data = io.BytesIO()
    with (
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as member,
    ):
        for _ in range(limits.UNPACKED_BYTES // limits.MEGABYTE + 1):
            member.write(b" " * limits.MEGABYTE)
    return data.getvalue()


def huge_image():
    data = io.BytesIO()
    Image.new("1", (13_000, 13_000)).save(data, "PNG")
    return data.getvalue()


def test_each_bad_file_gets_one_line_and_the_rest_goes_on(tmp_path):
    bad = {
        "empty.txt": (b"", "empty"),
        "noise.bin": (bytes(range(256)) * 9, "not a format"),
        "old.doc": (b"\xd0\xcf\x11\xe0" + b"\0" * 99, "save it as DOCX"),
        "cut.xml": (b"<TEI><teiHeader><fileDesc>", "malformed or truncated XML"),
        "other.xml": (b"<?xml version='1.0'?><recipe>x</recipe>", "<recipe>"),
        "deep.xml": (b"<TEI><text>" + b"<div>" * 5000, "nest deeper"),
        "deep.html": (b"<html><body>" + b"<div>" * 5000 + b"x", "nest deeper"),
        "laughs.xml": (
            f'<!DOCTYPE TEI [<!ENTITY e0 "ha">{LAUGHS}]><TEI><text>&e11;</text></TEI>'.encode(),
            "entities expand",
        ),
        "cut.pdf": (pdf(PDF_PAGES)[:200], "truncated"),
        "locked.pdf": (pdf(PDF_PAGES).replace(b"/Root", LOCK), "encrypted"),
        "cut.epub": (epub("")[:300], "truncated"),
        "drm.epub": (epub("", **{"META-INF/encryption.xml": '<e><CipherReference URI="b/one%20.xhtml"/></e>'}), "DRM"),
        "locked.odt": (
            zipped({"mimetype": "application/vnd.oasis.opendocument.text", "META-INF/manifest.xml": "encryption-data"}),
            "encrypted",
        ),
        "bomb.docx": (bomb(), "unpacks to over"),
        "cut.png": (b"\x89PNG\r\n\x1a\n\0\0", "truncated"),
        "poster.png": (huge_image(), "million pixels"),
        "vast.txt": (b"", "over the limit"),
    }
    for name, (data, _) in {**bad, "good.txt": (FRENCH.encode(), "")}.items():
        (tmp_path / name).write_bytes(data)
    with (tmp_path / "vast.txt").open("wb") as sparse:
        sparse.truncate(limits.FILE_BYTES + 1)
    lines = amis("extract", tmp_path, "--out", tmp_path / "out", status=1).stderr.splitlines()
    report = report_of(tmp_path / "out")
    assert (report["good.txt"]["status"], len(lines)) == ("done", len(bad))
    for name, (_, cause) in bad.items():
        assert report[name]["status"] == "failed" and cause in report[name]["reason"], report[name]
        assert f"{name}: {report[name]['reason']}" in lines
