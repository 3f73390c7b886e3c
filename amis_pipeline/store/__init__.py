"""Triple stores: our embedded one, and the user's own."""
