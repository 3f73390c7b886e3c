"""Reading a scanned book: which of its pages, and with which of Tesseract's language packs."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from PIL import Image

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.ocr import language_packs
from amis_pipeline.readers.ocr.installation import how_to_install
from amis_pipeline.readers.ocr.language_packs import LATIN, MAIN_PACKS, InstalledPacks, likely_languages, script_of
from amis_pipeline.readers.ocr.orientation import read_upright
from amis_pipeline.readers.ocr.tesseract import PageReading, detect_script, read_picture
from amis_pipeline.readers.text.layout import PrintedPage

Scan = Callable[[], Image.Image]  # gives a page in grey when it is needed, so that one at a time is in memory
_SURE_OF_A_SCAN = 0.95
_Page = TypeVar("_Page")
_READ_POORLY = "Tesseract read it poorly: the scan may be bad, or in a script whose pack is not installed"
_ENOUGH_TO_TELL = 200  # letters, for a page to tell its own language
_FEWEST_LETTERS = 8  # for a page to be worth trying in another script
_LEGIBLE = 0.7  # in the wrong script, a page is read with less confidence than this
_NOISE = 0.55  # and below this, what language it looks like means nothing
_LIKELY_LANGUAGE, _SURE_LANGUAGE = 0.5, 0.9  # to read a page again, and to warn
_SHARE_TO_WARN = 0.2  # of a book's letters
_CLEARLY_BETTER, _NO_WORSE = 1.3, 0.95  # as multiples of a reading's merit
_MOST_VAIN_TRIALS = 2  # of other scripts, in one book: most illegible pages are only dirty, or pictures
_MOST_SCRIPTS_AT_ONCE = 6


def digitised() -> list[Fact]:
    """What pictures of pages, or their OCR, say of a file's origin."""
    return Declaration("scan", _SURE_OF_A_SCAN).facts("origin", "digitised")


def within_budget(pages: Sequence[_Page], budget: int, warnings: list[str]) -> list[_Page]:
    """The front pages, for the title page, and a quarter from the back, for the colophon."""
    if len(pages) <= budget:
        return list(pages)
    back = budget // 4
    warnings.append(f"{budget} of {len(pages)} scanned pages were read; --ocr-pages reads more")
    return [*pages[: budget - back], *pages[len(pages) - back :]]


class _Book:
    """What its pages have shown so far. Each is first read as the one before was, so most are read once."""

    def __init__(self, installed: InstalledPacks) -> None:
        self._installed = installed
        self._packs = next(iter(installed.one_for_each_script()), installed.names[0])
        self._turn = 0
        self._pack_by_language: dict[str, str] = {}
        self._vain_trials = 0
        self.missing_scripts: list[str] = []

    def read(self, picture: Image.Image) -> PageReading:
        reading = read_upright(picture, self._packs, self._turn)
        is_illegible = reading.letters >= _FEWEST_LETTERS and reading.confidence < _LEGIBLE
        if is_illegible and self._vain_trials < _MOST_VAIN_TRIALS:
            other = self._in_another_script(picture, reading)
            if other and other.confidence >= _NOISE and other.merit > _CLEARLY_BETTER * reading.merit:
                reading = other
            else:
                self._vain_trials += 1
        if reading.letters >= _ENOUGH_TO_TELL:
            reading = self._in_its_language(picture, reading)
            self._packs = reading.packs
        self._turn = reading.turn
        return reading

    def _in_another_script(self, picture: Image.Image, reading: PageReading) -> PageReading | None:
        tried = script_of(reading.packs)
        if detected := detect_script(picture):
            script, turn = detected
            pack = self._installed.for_script(script)
            if not pack and language_packs.is_known_script(script):
                self.missing_scripts.append(script)
            return read_picture(picture, pack, turn) if pack and script != tried else None
        # Too few letters for Tesseract to tell the script: it is given several, and takes the best for each word.
        others = [pack for pack in self._installed.one_for_each_script() if script_of(pack) != tried]
        if not others or reading.letters >= _ENOUGH_TO_TELL:
            return None
        return read_upright(picture, "+".join(others[:_MOST_SCRIPTS_AT_ONCE]), reading.turn)

    def _in_its_language(self, picture: Image.Image, reading: PageReading) -> PageReading:
        languages = likely_languages(reading.text)
        (language, probability), script = languages[0], script_of(reading.packs)
        if probability < _LIKELY_LANGUAGE:
            return reading
        if language in self._pack_by_language:
            packs = [self._pack_by_language[language]]
        else:
            packs = self._installed.for_language(language)
            packs = packs or self._installed.nearest(languages, script) + self._installed.for_whole_script(script)
        best = _best_with(picture, packs, reading)
        self._pack_by_language.setdefault(language, best.packs)
        return best


def _best_with(picture: Image.Image, choices: Sequence[str], reading: PageReading) -> PageReading:
    """The right pack gets the accents right, which hardly shows in the confidence. So it need only be no worse."""
    attempts = [reading if packs == reading.packs else read_picture(picture, packs, reading.turn) for packs in choices]
    best = max(attempts, key=lambda attempt: attempt.merit, default=reading)
    return best if best.merit >= _NO_WORSE * reading.merit else reading


def _own_packs(readings: Sequence[PageReading], installed: InstalledPacks) -> str:
    """Those that read most of the long pages; with no long page, those of the language of all the pages together."""
    letters: Counter[str] = Counter()
    for reading in readings:
        letters[reading.packs] += reading.letters if reading.letters >= _ENOUGH_TO_TELL else 0
    if letters.total():
        return letters.most_common(1)[0][0]
    fullest = max(readings, key=lambda reading: reading.merit)
    scripts = set(map(script_of, fullest.packs.split("+")))
    for language, _ in likely_languages(" ".join(reading.text for reading in readings)):
        for pack in installed.for_language(language):
            if script_of(pack) in scripts:
                return pack
    return fullest.packs


def _packs_for_short_pages(readings: Sequence[PageReading], installed: InstalledPacks) -> str:
    """The book's own; and in the Latin script the main ones too, since a title page is full of foreign names."""
    own = _own_packs(readings, installed)
    if script_of(own) != LATIN:
        return own
    return "+".join([own, *(pack for pack in MAIN_PACKS if pack in installed.names and pack != own)])


def _texts_to_tell(readings: Sequence[PageReading]) -> list[str]:
    """Each long page that is legible; with none, the short ones together."""
    legible = [reading for reading in readings if reading.confidence >= _NOISE]
    long = [reading.text for reading in legible if reading.letters >= _ENOUGH_TO_TELL]
    return long or [" ".join(reading.text for reading in legible)]


def _missing_languages(readings: Sequence[PageReading], installed: InstalledPacks) -> list[str]:
    texts = _texts_to_tell(readings)
    lengths: Counter[str] = Counter()
    for text in texts:
        language, probability = likely_languages(text)[0]
        if probability >= _SURE_LANGUAGE:
            lengths[language] += len(text)
    enough = _SHARE_TO_WARN * sum(map(len, texts))
    return [
        language for language, length in lengths.items() if length >= enough and not installed.for_language(language)
    ]


def _warnings(readings: Sequence[PageReading], missing_scripts: Sequence[str], installed: InstalledPacks) -> list[str]:
    found = [language_packs.missing_language_warning(language) for language in _missing_languages(readings, installed)]
    letters = sum(reading.letters for reading in readings)
    illegible = sum(reading.letters for reading in readings if reading.confidence < _LEGIBLE)
    if illegible > _SHARE_TO_WARN * letters:
        found += map(language_packs.missing_script_warning, dict.fromkeys(missing_scripts))
    if not found and illegible > letters - illegible:
        return [_READ_POORLY]
    return found


def recognise(scans: Mapping[int, Scan], warnings: list[str]) -> dict[int, PrintedPage]:
    """Both are by page number."""
    if not scans:
        return {}
    installed = InstalledPacks.find()
    if not installed.names:
        raise InputError(f"it is a scan, and reading scans needs Tesseract. {how_to_install('fra', 'spa')}")
    book, numbers = _Book(installed), list(scans)
    # The middle tells the language better than the front, which has notices, plates and few words.
    middle = len(numbers) // 2
    readings = {number: book.read(scans[number]()) for number in numbers[middle:] + numbers[:middle]}
    packs = _packs_for_short_pages(list(readings.values()), installed)
    for number, reading in readings.items():
        if 0 < reading.letters < _ENOUGH_TO_TELL:
            readings[number] = _best_with(scans[number](), [packs], reading)
    warnings += _warnings(list(readings.values()), book.missing_scripts, installed)
    return {number: PrintedPage(number, reading.lines, reading.turn) for number, reading in readings.items()}
