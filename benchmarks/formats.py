"""Fifty test books of `pages` in other formats: pandoc makes the EPUB and DOCX, Chromium the PDF, pdftoppm the images."""

import html
import importlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.measuring import EVALUATION, extract, headline, score, scratch

PAGES = EVALUATION / "sets/pages"
KINDS = ("text", "epub", "docx", "pdf", "images")


def as_html(text: str) -> str:
    """Short lines keep their breaks, and wrapped prose is set again."""
    paragraphs = (html.escape(paragraph.strip()) for paragraph in re.split(r"\n\s*\n", text))
    body = (p if max(map(len, p.split("\n"))) > 60 else p.replace("\n", "<br>") for p in paragraphs if p)
    return '<meta charset="utf-8"><body style="font: 12pt serif">' + "".join(
        f"<p>{paragraph}</p>" for paragraph in body
    )


def convert(names: list[str], folder: Path) -> None:
    """Every file keeps its name, since formats are told by content."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        ).new_page()
        for name in names:
            paths = {kind: folder / kind / "files" / name for kind in KINDS}
            source = as_html(shutil.copyfile(PAGES / "files" / name, paths["text"]).read_text("utf-8"))
            for kind in ("epub", "docx"):
                subprocess.run(
                    ["pandoc", "--quiet", "-f", "html", "-t", kind, "-o", paths[kind]],
                    input=source.encode(),
                    check=True,
                )
            page.set_content(source)
            page.pdf(path=paths["pdf"], format="A5", margin=dict.fromkeys(("top", "right", "bottom", "left"), "15mm"))
            _scan(paths["pdf"], paths["images"])


def _scan(pdf: Path, tiff: Path) -> None:
    """The first four pages at 200 dpi, as one TIFF."""
    from PIL import Image

    with scratch() as folder:
        subprocess.run(["pdftoppm", "-gray", "-r", "200", "-l", "4", pdf, folder / "p"], check=True)
        first, *rest = map(Image.open, sorted(folder.iterdir()))
        first.save(tiff, "TIFF", save_all=True, append_images=rest, compression="tiff_lzw")


def main() -> None:
    sys.path.append(str(EVALUATION))
    is_test = importlib.import_module("matching").is_test
    rows = (PAGES / "gold.jsonl").read_text("utf-8").splitlines()
    rows = [row for row in rows if is_test(json.loads(row)["fields"])][::3][:50]
    with scratch() as folder:
        for kind in KINDS:
            (folder / kind / "files").mkdir(parents=True)
            (folder / kind / "gold.jsonl").write_text("\n".join(rows), "utf-8")
        convert([re.findall(r'"file": "(.*?)"', row)[0] for row in rows], folder)
        for kind in KINDS:
            extract(folder / kind / "files", folder / kind / "out")
            print(f"{kind:7} core F1 {headline(score('facts', folder / kind, folder / kind / 'out')):.3f}", flush=True)


if __name__ == "__main__":
    main()
