# The runs of a `compare` or a `sweep`, side by side. Those that differ only in their decoder are also paired shot by shot.

from concatqec.studies.comparison import settings as comparison_settings

PAIRED = comparison_settings.paired_runs(CONFIG)
if CONFIG.compared:
    TARGETS.append(f"results/{CONFIG.name}/comparison.csv")
    SUMMARY_PAGE = "comparison.md"
if PAIRED:
    CLOSING_LINES["studies.comparison.paired:closing_lines"] = f"results/{CONFIG.name}/paired.csv"
if CONFIG.settings["sweep"]:
    TARGETS.append(f"results/{CONFIG.name}/sweep.csv")


rule paired:
    input:
        expand("results/{run}/{file}", run=[run.name for run in PAIRED], file=["model.json", "counts.csv"]),
    output:
        reported("results/{name}/paired.csv", "decoders, shot by shot", "paired"),
    log:
        "results/{name}/logs/paired.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(400 + max((run.model.decoder.megabytes for run in PAIRED), default=0)),
        runtime=minutes(comparison_settings.seconds_for(CONFIG)),
    params:
        runs=[f"results/{run.name}" for run in PAIRED],
        seeds=[run.seed for run in PAIRED],
        seconds=CONFIG.settings["paired"]["seconds"],
    shell:
        job(
            "studies.comparison.paired:pair_runs",
            "--runs {params.runs:q} --seeds {params.seeds} --seconds {params.seconds} --output {output:q}",
        )


rule comparison:
    input:
        tables=expand("results/{run}/{file}", run=RUNS, file=["curves.csv", "thresholds.csv"]),
        paired=rules.paired.output if PAIRED else [],
    output:
        **figure_files("results/{name}", "comparison", "comparison", "comparison/caption"),
        table=reported("results/{name}/comparison.csv", "thresholds compared", "thresholds"),
        page="results/{name}/comparison.md",
    log:
        "results/{name}/logs/comparison.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        plot=setting("plot"),
        runs=expand("results/{run}", run=RUNS),
    shell:
        job(
            "studies.comparison.side_by_side:draw",
            "--runs {params.runs:q} --plot {params.plot:q} --paired {input.paired:q}"
            " --table {output.table:q} --figure {output.png:q}",
        )


rule sweep:
    input:
        expand("results/{run}/thresholds.csv", run=RUNS),
    output:
        **table_and_figure("results/{name}", "sweep", "sweep", "comparison/sweep"),
    log:
        "results/{name}/logs/sweep.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        sweep=setting("sweep"),
    shell:
        job(
            "studies.comparison.sweep:draw",
            "--sweep {params.sweep:q} --thresholds {input:q} --table {output.table:q} --figure {output.png:q}",
        )
