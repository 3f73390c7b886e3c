"""Which files are one work, and which names are one actor."""
