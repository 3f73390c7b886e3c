"""An XML document that is spread over several files, by XInclude or by external entities.

The batch assembles it once from the disk, to learn which files it needs. A worker assembles it again from the copies
in the parcel, and so never opens a file.
"""

from amis_pipeline.readers.inclusion.files import Files, Neighbours
from amis_pipeline.readers.inclusion.xinclude import Assembly, may_include

__all__ = ["Assembly", "Files", "Neighbours", "may_include"]
