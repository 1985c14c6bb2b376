# What the runs that have an inner code say of it.

for name, run in RUNS.items():
    if run.model.scheme.has_inner:
        SECTIONS[name]["studies.inner.job:section"] = [f"results/{name}/counts.csv"]
        CLOSING_LINES["studies.inner.job:closing_lines"] = f"results/{CONFIG.name}"
