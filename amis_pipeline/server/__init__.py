"""The web server: review pages, REST, SPARQL and OAI-PMH, as thin skins over the workspace and the store."""
