"""How far a header is believed. `amis accept` takes 0.9 or more unread, so that needs markup that leaves no doubt."""

CERTAIN = 0.96  # the element that the Guidelines give for this very fact
CITED = 0.95  # the same, in a citation
DESCRIBED = 0.92  # the same, in a description of the text
LIKELY = 0.8  # the markup allows another reading, or the fact was read from prose
UNFAMILIAR = 0.7  # a shape that the Guidelines do not give, read by its sense
DISPUTED = 0.6  # the header says something else too
WEAK = 0.4  # for the curator only: under the threshold of the graph

FIRST_FILE_YEAR = 1971  # of Project Gutenberg's first e-text
# These fields hold many kinds of work, so the header's own words for the role are kept.
WORDED_ROLES = ("encoder", "contributor")
