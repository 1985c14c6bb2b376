"""How do our thresholds and failure rates compare with those that others have published?"""
