"""What libraries put before a book that they have digitised. It is not the book, but it may describe it."""

from collections.abc import Iterator

from amis_pipeline.readers.notices import gallica, scanners, wikisource
from amis_pipeline.readers.notices.notice import Notice


def find_notices(text: str) -> Iterator[Notice]:
    yield from gallica.notices(text)
    yield from wikisource.notices(text)
    yield from scanners.notices(text)
