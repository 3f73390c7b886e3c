"""From a path to bytes, a recognised format, and decoded text or parsed XML."""
