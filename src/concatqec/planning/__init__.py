"""What the Snakefile needs: from a config to jobs, and the one entry point that runs a job.

`launch.py` reads the user's config, `plan.py` turns it into sampling jobs, and each rule runs one function of `jobs/`
or of a study through `job.py`. Locally `fork_client.py` hands that to `fork_server.py`, which spares it the imports.
"""
