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
        table=reported("results/{name}/costs.csv", "costs", "costs/caption"),
        png=reported("results/{name}/figures/costs.png", "costs", "costs/caption"),
        pdf="results/{name}/figures/costs.pdf",
    log:
        "results/{name}/logs/costs.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(600),
        runtime=minutes(30),
    params:
        folder=subpath(output.table, parent=True),
        runs=lambda wildcards: WITH_RETRIES,
    shell:
        job("studies.costs.job:draw", "--folder {params.folder:q} --runs {params.runs:q}")
