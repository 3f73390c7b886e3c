"""Reading dates as printers and cataloguers write them."""

from amis_pipeline.dates.find import FoundDate, find_dates
from amis_pipeline.dates.parse import parse_date

__all__ = ["FoundDate", "find_dates", "parse_date"]
