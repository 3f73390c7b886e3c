"""What the formats share on their way from blocks of text to a Document."""
