"""How books state names, titles and imprints. Shared by readers and stages."""
