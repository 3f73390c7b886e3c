"""The SQLite workspace in an output folder: suggestions, decisions and links."""
