"""Finding names in text: the shipped model, other taggers and the gazetteer."""
