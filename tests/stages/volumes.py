"""Small volumes, letters and plays, and a quick way to read them."""

from amis_pipeline.core.parts import parts_of
from tests.helpers import record_of

SLOW = ("entities", "subjects", "summary", "statements")
VERSES = {
    "Le moulin": ["La roue tourne au bief sous les saules", "Et la farine blanchit les épaules"],
    "La vanne": ["On a fermé la vanne avant la nuit", "Et l'eau retenue ne fait plus de bruit"],
    "Le pont": ["Elle attend sur le pont de pierre", "Une lettre perdue dans la poussière"],
}
REFRAIN = ["Le soir descend sur la rivière", "Et chacun rentre en sa chaumière"]


def read(content, name="book.txt", skip=()):
    return record_of(content, name, skip=(*SLOW, *skip))


def titles(record):
    return [part.title for part in parts_of(record.facts)]


def tei(body, title="Poésies", author="Léonie Marchais", front="", profile=""):
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>'
        f"<title>{title}</title>{f'<author>{author}</author>' if author else ''}</titleStmt>"
        "<publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc>"
        f'<profileDesc><langUsage><language ident="fr"/></langUsage>{profile}</profileDesc></teiHeader>'
        f"<text>{f'<front>{front}</front>' if front else ''}<body>{body}</body></text></TEI>"
    )


def poem(head, lines, kind="poem", before="", after=""):
    verses = "".join(f"<l>{line}</l>" for line in (*lines, *REFRAIN))
    typed = f' type="{kind}"' if kind else ""
    return f"<div{typed}>{f'<head>{head}</head>' if head else ''}{before}<lg>{verses}</lg>{after}</div>"


def poems(kind="poem"):
    return "".join(poem(title, lines, kind) for title, lines in VERSES.items())


def story(hero):
    return (
        f"Ce matin-là, le vieux {hero} descendit au village plus tôt que de coutume, car il avait promis à sa sœur de "
        f"rapporter du sel. Personne ne savait pourquoi {hero} évitait la grande route, ni ce que {hero} cachait dans la "
        "doublure de son manteau, et les enfants le suivaient de loin en se tenant par la main jusqu'au lavoir."
    )
