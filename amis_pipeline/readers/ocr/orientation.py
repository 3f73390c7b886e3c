"""Finding which way up a scanned page is, by reading it each way that it might be.

Tesseract's own detection gives up on a title page, errs on a dirty one, and costs over half as much as a reading.
"""

from PIL import Image

from amis_pipeline.readers.ocr.tesseract import PageReading, read_picture, turned

_QUARTER_TURN = 90
_HALF_TURN = 180
_FULL_TURN = 360
_SURE = 0.8  # upside down, a page of text is read with a confidence of 0.5 at most
_LONGEST_STAMP = 80  # letters: a library's line may stand upright on a page that does not
_FULL_PAGE = 500  # letters: Tesseract finds far fewer on a page that lies on its side
_SAMPLE_LINES = 6
_CLEARLY_BETTER = 1.2
_LEAST_MERIT = 3  # below this, it is a picture's specks that were read
_FAINTEST_INK = 24  # grey levels from the paper


def _is_settled(reading: PageReading) -> bool:
    return reading.confidence >= _SURE and reading.letters > _LONGEST_STAMP


def _is_blank(picture: Image.Image) -> bool:
    levels = [level for level, count in enumerate(picture.histogram()) if count]
    return levels[-1] - levels[0] < _FAINTEST_INK


def _is_upside_down(picture: Image.Image, reading: PageReading) -> bool:
    """A few lines from the middle are enough to tell, which spares reading every poor page twice."""
    upright = turned(picture, reading.turn)
    tops = sorted(int(line.top or 0) for line in reading.lines)
    middle = tops[max(0, (len(tops) - _SAMPLE_LINES) // 2) :][: _SAMPLE_LINES + 1]
    has_many_lines = len(tops) > 2 * _SAMPLE_LINES and middle[0] < middle[-1]
    sample = upright.crop((0, middle[0], upright.width, middle[-1])) if has_many_lines else upright
    return read_picture(sample, reading.packs, _HALF_TURN).confidence > reading.confidence


def read_upright(picture: Image.Image, packs: str, likely_turn: int) -> PageReading:
    if _is_blank(picture):
        return PageReading([], packs, likely_turn)
    best = read_picture(picture, packs, likely_turn)
    for further in (_HALF_TURN, _QUARTER_TURN, _QUARTER_TURN + _HALF_TURN):
        if _is_settled(best):
            break
        turn = (likely_turn + further) % _FULL_TURN
        is_opposite = abs(turn - best.turn) == _HALF_TURN
        if best.letters >= _FULL_PAGE and not (is_opposite and _is_upside_down(picture, best)):
            continue
        other = read_picture(picture, packs, turn)
        if other.merit > max(_LEAST_MERIT, _CLEARLY_BETTER * best.merit):
            best = other
    return best
