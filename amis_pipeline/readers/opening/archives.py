"""ZIP files: the container of one EPUB, DOCX or ODT, or a bundle of texts. Nothing is ever unpacked to the disk."""

import io
import re
import stat
import unicodedata
import zipfile
import zlib
from contextlib import suppress

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.xml import Element, parse_xml
from amis_pipeline.system.files import not_a_device

_UTF_8_FLAG = 0x800
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*]')


def _too_large() -> InputError:
    return InputError(f"it unpacks to over the limit of {limits.UNPACKED_BYTES // limits.MEGABYTE} MB")


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most: int) -> bytes:
    try:
        with archive.open(member) as file:
            return file.read(most)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(f"{member.filename} is damaged in its container ({error})") from None
    except RuntimeError:
        raise InputError("it is encrypted with a password") from None


class Archive:
    """A container that unpacks no more than the limit, in all."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.names = set(self._zip.namelist())
        self._allowance = limits.UNPACKED_BYTES

    def read(self, name: str) -> bytes:
        if name not in self.names:
            raise InputError(f"its container lacks {name}")
        member = self._zip.getinfo(name)
        self._allowance -= member.file_size
        if self._allowance < 0:
            raise _too_large()
        return _unpacked(self._zip, member, member.file_size + 1)

    def xml(self, name: str) -> Element:
        return parse_xml(self.read(name))


def _written_name(member: zipfile.ZipInfo) -> str:
    """A Mac writes UTF-8 without saying so, and Windows its own code page."""
    if member.flag_bits & _UTF_8_FLAG:
        return member.filename
    with suppress(UnicodeError):
        raw = member.filename.encode("cp437")
        with suppress(UnicodeError):
            return raw.decode()
        return raw.decode("cp850")
    return member.filename


def _safe_name(member: zipfile.ZipInfo) -> str:
    """One that stays under the archive's own name, and that any system can give a file."""
    steps = unicodedata.normalize("NFC", _written_name(member)).replace("\\", "/").split("/")
    return "/".join(not_a_device(safe) for step in steps if (safe := _UNSAFE.sub("_", step).rstrip(". ")))


class Bundle:
    """An archive of texts, whose files have safe and distinct names."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise InputError("its ZIP container is truncated or damaged") from None
        files = [member for member in self._zip.infolist() if not member.filename.endswith(("/", "\\"))]
        if len(files) > limits.ARCHIVE_FILES:
            raise InputError(f"it holds more files than the limit of {limits.ARCHIVE_FILES:,}; unpack it first")
        if sum(member.file_size for member in files) > limits.UNPACKED_BYTES:
            raise InputError(
                f"it unpacks to over the limit of {limits.UNPACKED_BYTES // limits.MEGABYTE} MB; unpack it first"
            )
        self.members: dict[str, zipfile.ZipInfo] = {}
        taken: dict[str, int] = {}
        for member in files:
            name = _safe_name(member) or "_"
            while (key := name.casefold()) in taken:
                taken[key] += 1
                name = re.sub(r"(\.[^./]*)?$", rf"-{taken[key]}\1", name, count=1)
            taken[key] = 1
            self.members[name] = member

    def is_link(self, name: str) -> bool:
        return stat.S_ISLNK(self.members[name].external_attr >> 16)

    def read(self, name: str, most: int = -1) -> bytes:
        member = self.members[name]
        # With the other methods, Python cannot stop part-way through a file that lies about its size.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("it is packed by a method that is not read; unpack the archive first")
        return _unpacked(self._zip, member, member.file_size + 1 if most < 0 else most)
