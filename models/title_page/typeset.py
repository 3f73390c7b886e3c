"""Set made-up pages in type, wear them, and read them with Tesseract.

python models/title_page/typeset.py SHARED_FOLDER WORK_FOLDER --pages 1500
It needs Tesseract with our languages, and some serif fonts. Pages are added to those already there.
"""

import argparse
import io
import os
import pickle
import subprocess
from functools import cache
from pathlib import Path
from random import Random

import numpy as np
from catalogue import load_stocks
from damage import damaged
from example import Example
from made_up import Book
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from rapidfuzz.distance import Levenshtein

FONT_FAMILIES = ("Garamond", "Old Standard", "Libertine", "Liberation Serif", "Didot", "Junicode", "Cardo")
WIDTH, MARGIN, MOST_LINES = 1000, 50, 45
TESSERACT_LANGUAGE = {"cat": "spa"}
LEAST_LIKENESS = 0.6  # below it, the labels cannot be carried over


@cache
def font_files() -> list[str]:
    listing = subprocess.run(
        ["fc-list", ":lang=fr", "file", "family"], capture_output=True, text=True, check=True
    ).stdout
    lines = (line for line in listing.splitlines() if any(family in line for family in FONT_FAMILIES))
    return sorted(line.split(":")[0] for line in lines if "Initials" not in line and "Keyboard" not in line)


def _draw_ornament(draw: ImageDraw.ImageDraw, top: int, random: Random) -> None:
    for _ in range(random.randint(10, 60)):
        left, upper = random.gauss(WIDTH / 2, 70), top + random.uniform(0, 40)
        box = (left, upper, left + random.uniform(6, 30), upper + random.uniform(6, 30))
        draw.arc(box, random.randrange(360), random.randrange(360), fill=0, width=2)


def set_in_type(text: str, random: Random) -> Image.Image:
    image = Image.new("L", (WIDTH, 90 * MOST_LINES), 255)
    draw, top, usual_font = ImageDraw.Draw(image), MARGIN, random.choice(font_files())
    for line in text.split("\n"):
        if not line.strip():
            if random.random() < 0.06:
                _draw_ornament(draw, top, random)
                top += 60
            top += 22
            continue
        file = usual_font if random.random() < 0.75 else random.choice(font_files())
        size = random.choice((20, 26, 34, 46, 60)) if line.isupper() else random.choice((20, 24, 28))
        tracking = random.choice((0, 0, 0, 0.1, 0.3)) * size if line.isupper() else 0
        shrink = min(1, (WIDTH - 2 * MARGIN) / (ImageFont.truetype(file, size).getlength(line) + tracking * len(line)))
        font = ImageFont.truetype(file, max(12, int(size * shrink)))
        advances = [font.getlength(letter) + tracking * shrink for letter in line]
        left = (WIDTH - sum(advances)) / 2
        for letter, advance in zip(line, advances, strict=True):
            draw.text((left, top + random.gauss(0, 0.5)), letter, font=font, fill=random.randint(0, 70))
            left += advance
        top += int(font.size * 1.4)
    return image.crop((0, 0, WIDTH, min(image.height, top + MARGIN)))


def worn(image: Image.Image, random: Random) -> Image.Image:
    """Skew, ink that spread or failed, stains, and the other side of the leaf showing through."""
    image = image.rotate(random.gauss(0, 0.5), Image.Resampling.BILINEAR, fillcolor=255)
    ink = 255 - np.asarray(image.filter(ImageFilter.GaussianBlur(random.uniform(0.4, 1.0))), dtype=np.float32)
    numbers = np.random.default_rng(random.getrandbits(32))
    stains = Image.fromarray(numbers.uniform(0.55, 1.3, (24, 16)).astype(np.float32)).resize(
        image.size, Image.Resampling.BICUBIC
    )
    ink = ink * np.asarray(stains) + np.roll(ink[:, ::-1], 17, axis=0) * random.uniform(0, 0.25)
    ink += numbers.normal(0, random.uniform(4, 20), ink.shape)
    return Image.fromarray(np.where(ink > random.uniform(70, 115), 0, 255).astype(np.uint8))


def read_back(example: Example, random: Random) -> Example | None:
    """The front as Tesseract reads it. The prose after it is left as it was."""
    end = next(start for start, _, role in example.roles if role == "prose")
    front = example.text[:end]
    if front.count("\n") > 2 * MOST_LINES or max(map(len, front.split("\n"))) > 130:
        return None
    picture = io.BytesIO()
    worn(set_in_type(front, random), random).save(picture, "PNG")
    language = TESSERACT_LANGUAGE.get(example.language, example.language) if random.random() < 0.8 else "eng"
    command = ["tesseract", "-", "-", "-l", language, "--psm", random.choice("346"), "--dpi", "200"]
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    done = subprocess.run(command, input=picture.getvalue(), capture_output=True, env=environment, check=True)
    read = done.stdout.decode().strip() + "\n\n"
    if Levenshtein.normalized_similarity(front, read) < LEAST_LIKENESS:
        return None
    steps = (step for step in Levenshtein.opcodes(front, read) if step.tag != "equal")
    return damaged(example, ((step.src_start, step.src_end, read[step.dest_start : step.dest_end]) for step in steps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--pages", type=int, default=1500)
    options = parser.parse_args()
    stocks, path = load_stocks(options.shared), options.work / "typeset.pickle"
    pages = pickle.loads(path.read_bytes()) if path.exists() else []
    random = Random(len(pages))
    while len(pages) < options.pages:
        if page := read_back(Book(stocks, random).write(), random):
            pages.append(page)
            path.with_suffix(".new").write_bytes(pickle.dumps(pages))
            path.with_suffix(".new").replace(path)


if __name__ == "__main__":
    main()
