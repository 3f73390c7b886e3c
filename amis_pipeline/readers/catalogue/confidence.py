"""How far an entry of a record is trusted."""

SURE = 0.95  # the tag leaves no doubt
LIKELY = 0.8  # cataloguers use the tag in more than one way, or the value was read from a note
UNSURE = 0.6  # enough for the graph, if nothing says otherwise
WEAK = 0.4  # left to the curator
