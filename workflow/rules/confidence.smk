# The calibration of the top-level confidence, and post-selection on it, for the runs with `plot.confidence`.

WITH_CONFIDENCE = [name for name, run in RUNS.items() if run.settings["plot"]["confidence"]]
if WITH_CONFIDENCE:
    TARGETS.append(f"results/{CONFIG.name}/confidence.csv")


rule confidence:
    input:
        expand("results/{run}/{file}", run=WITH_CONFIDENCE, file=["model.json", "counts.csv"]),
    output:
        **table_and_figure("results/{name}", "confidence", "confidence", "confidence/caption"),
    log:
        "results/{name}/logs/confidence.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        runs=expand("results/{run}", run=WITH_CONFIDENCE),
    shell:
        job("studies.confidence.figure:draw", "--runs {params.runs:q} --table {output.table:q} --figure {output.png:q}")
