"""Where Tesseract is, and how to get it."""

import os
import sys
from pathlib import Path

# Its Windows installer does not put it on the PATH. These are a variable, and a folder under the one that it names.
_WINDOWS_FOLDERS = (("PROGRAMFILES", "Tesseract-OCR"), ("LOCALAPPDATA", "Programs/Tesseract-OCR"))


def tesseract_program() -> str | None:
    """Unlike `shutil.which` on Windows, it does not look in the current folder, which may be a stranger's corpus."""
    folders = [Path(folder) for folder in os.get_exec_path()]
    folders += [Path(os.environ[variable], folder) for variable, folder in _WINDOWS_FOLDERS if variable in os.environ]
    name = "tesseract.exe" if os.name == "nt" else "tesseract"
    for folder in folders:
        if folder.is_absolute() and os.access(folder / name, os.X_OK):
            return str(folder / name)
    return None


def how_to_install(*packs: str) -> str:
    if sys.platform == "win32":
        return f"On Windows: run UB Mannheim's installer, and tick the languages {', '.join(packs)}"
    if sys.platform == "darwin":
        return "On macOS: brew install tesseract tesseract-lang"
    packages = " ".join(f"tesseract-ocr-{pack.replace('_', '-')}" for pack in packs)
    return f"On Debian or Ubuntu: sudo apt install tesseract-ocr {packages}"
