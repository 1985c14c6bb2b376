# Published thresholds and failure rates beside ours, for the runs that give them.

PUBLISHED = {
    f"results/{name}": run.settings["published"]["thresholds"]
    for name, run in RUNS.items()
    if run.settings["published"]["thresholds"]
}
PUBLISHED_RATES = {
    f"results/{name}": run.settings["published_rates"]
    for name, run in RUNS.items()
    if run.settings["published_rates"]["points"]
}
if PUBLISHED:
    TARGETS.append(f"results/{CONFIG.name}/published.csv")
if PUBLISHED_RATES:
    TARGETS.append(f"results/{CONFIG.name}/published_rates.csv")


rule published:
    input:
        expand("{folder}/{file}", folder=PUBLISHED, file=["model.json", "r_i.csv", "curves.csv", "thresholds.csv"]),
    output:
        **table_and_figure("results/{name}", "published", "published thresholds", "published/thresholds"),
    log:
        "results/{name}/logs/published.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        runs=lambda wildcards: json.dumps(PUBLISHED),
    shell:
        job(
            "studies.published.thresholds:draw",
            "--runs {params.runs:q} --table {output.table:q} --figure {output.png:q}",
        )


rule published_rates:
    input:
        expand("{folder}/{file}", folder=PUBLISHED_RATES, file=["model.json", "counts.csv"]),
    output:
        **table_and_figure("results/{name}", "published_rates", "published rates", "published/rates"),
    log:
        "results/{name}/logs/published_rates.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        runs=lambda wildcards: json.dumps(PUBLISHED_RATES),
    shell:
        job("studies.published.rates:draw", "--runs {params.runs:q} --table {output.table:q} --figure {output.png:q}")
