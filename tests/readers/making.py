"""Small files of each format."""

import io
import zipfile

from tests.helpers import FRENCH

TITLE_PAGE = ["LE MOULIN NEUF", "PAR", "ANNE ROUX", "LYON", "LIBRAIRIE VIDAL", "1850"]
BODY = [
    f"{FRENCH[:93]}",
    "Sa fille était reſtée ſur le pont, car elle atten-",
    "dait depuis le matin une lettre qui ne venait pas.",
]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def epub(metadata, **more):
    package = (
        f'<package xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf"><metadata>{metadata}</metadata>'
        '<manifest><item id="c" href="one%20.xhtml" media-type="application/xhtml+xml"/></manifest>'
        '<spine><itemref idref="c"/></spine></package>'
    )
    container = '<container><rootfiles><rootfile full-path="b/p.opf"/></rootfiles></container>'
    chapter = f"<html><head><title/></head><body><p>{FRENCH}</p></body></html>"
    return zipped({"META-INF/container.xml": container, "b/p.opf": package, "b/one .xhtml": chapter, **more})


def alto(lines):
    strings = ("".join(f'<String CONTENT="{word}"/>' for word in line.split()) for line in lines)
    return f"<alto><Layout><Page><TextBlock>{''.join(f'<TextLine>{s}</TextLine>' for s in strings)}</TextBlock></Page></Layout></alto>"


def page_xml(lines):
    rows = "".join(f"<TextLine><TextEquiv><Unicode>{line}</Unicode></TextEquiv></TextLine>" for line in lines)
    return f'<PcGts><Page><TextRegion id="r">{rows}</TextRegion></Page></PcGts>'


def hocr(lines):
    return f"<html><body><div class='ocr_page'>{''.join(f'<span class=ocr_line>{line}</span>' for line in lines)}</div></body></html>"


def _set_in_type(lines):
    shown = (f"/F {size} Tf 0 -{size * (1.2 if size < 12 else 2.5)} Td ({text}) Tj " for size, text in lines)
    return f"BT 50 780 Td {''.join(shown)}ET"


def pdf(pages, info=""):
    """`pages` holds a list of (type size, text) for each page."""
    return drawn_pdf([_set_in_type(lines) for lines in pages], info)


def drawn_pdf(streams, info="", geometry="/MediaBox[0 0 595 842]", encoding="/WinAnsiEncoding"):
    """`streams` holds each page's drawing operators. The font is /F."""
    kids = " ".join(f"{5 + 2 * n} 0 R" for n in range(len(streams)))
    font = f"<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding{encoding}>>"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(streams)}>>",
        font,
        f"<<{info}>>",
    ]
    for number, stream in enumerate(streams):
        objects.append(
            f"<</Type/Page/Parent 2 0 R{geometry}/Resources<</Font<</F 3 0 R>>>>/Contents {6 + 2 * number} 0 R>>"
        )
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
    text, offsets = "%PDF-1.4\n", []
    for number, content in enumerate(objects, 1):
        offsets.append(len(text))
        text += f"{number} 0 obj\n{content}\nendobj\n"
    table = "".join(f"{offset:010} 00000 n \n" for offset in offsets)
    trailer = f"trailer\n<</Size {len(objects) + 1}/Root 1 0 R/Info 4 0 R>>\nstartxref\n{len(text)}\n%%EOF"
    return f"{text}xref\n0 {len(objects) + 1}\n0000000000 65535 f \n{table}{trailer}".encode("cp1252")


PDF_PAGES = [
    [(26 if not n else 14, line) for n, line in enumerate(TITLE_PAGE)],
    [(11, FRENCH[n : n + 75]) for n in (0, 75, 150)],
]
