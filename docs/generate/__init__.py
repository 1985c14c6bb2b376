"""Makes the manual's tables and plots from the counts in docs/counts/. The page for contributors says how."""
