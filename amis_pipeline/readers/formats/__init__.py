"""One module or package a format. Each has `read(source_file, settings) -> Document`, or serves one that does."""
