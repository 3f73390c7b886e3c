"""People's names, as catalogues, title pages and prose write them."""

from amis_pipeline.bibliography.people.bylines import name_end, names_at
from amis_pipeline.bibliography.people.life_dates import without_life
from amis_pipeline.bibliography.people.lists import split_names
from amis_pipeline.bibliography.people.name import Name, is_anonymous, is_organisation, read_name

__all__ = [
    "Name",
    "is_anonymous",
    "is_organisation",
    "name_end",
    "names_at",
    "read_name",
    "split_names",
    "without_life",
]
