"""Several models side by side: those of a `compare` or a `sweep`, and shot by shot where they share their faults."""
