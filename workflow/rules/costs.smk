# The acceptance of ancillas and the gates that they cost, for the runs that make rejected ones again.

from concatqec.model.counts import PHYSICAL_CNOTS

WITH_RETRIES = [
    f"results/{name}" for name, run in RUNS.items() if PHYSICAL_CNOTS in run.model.scheme.counters and run.direct_levels
]
if WITH_RETRIES:
    TARGETS.append(f"results/{CONFIG.name}/costs.csv")


rule costs:
    input:
        expand("{folder}/{file}", folder=WITH_RETRIES, file=["model.json", "counts.csv"]),
    output:
        **table_and_figure("results/{name}", "costs", "costs", "costs/caption"),
    log:
        "results/{name}/logs/costs.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        folder=subpath(output.table, parent=True),
        runs=lambda wildcards: WITH_RETRIES,
    shell:
        job("studies.costs.job:draw", "--folder {params.folder:q} --runs {params.runs:q}")
