"""A variant of a problem for each student, and question banks made of variants."""

# Here, so that the command line can state it without loading SymPy.
DEFAULT_SEED = "0"
