"""What libraries put before a book that they have digitised. It is not the book, but it may describe it."""

from collections.abc import Iterator

from amis_pipeline.lexicons import widened
from amis_pipeline.lexicons.language_identifier import guessed_language
from amis_pipeline.readers.notices import gallica, scanners, wikisource
from amis_pipeline.readers.notices.notice import Notice


def find_notices(text: str) -> Iterator[Notice]:
    language = widened(guessed_language(text))
    yield from gallica.notices(text)
    yield from wikisource.notices(text, language)
    yield from scanners.notices(text, language)
