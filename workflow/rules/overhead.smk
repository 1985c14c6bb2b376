# What a model costs: against a target for the runs with `overhead`, and at each direct point where that means anything.

from concatqec.model.counts import PHYSICAL_CNOTS
from concatqec.studies.overhead import settings as overhead_settings

MEASURED = {
    name: [f"{WORK}/overhead/{name}/{level}.json" for level in overhead_settings.levels_of(run)]
    for name, run in RUNS.items()
    if run.settings["overhead"]["p"]
}
WITH_RETRIES = [
    f"results/{name}" for name, run in RUNS.items() if PHYSICAL_CNOTS in run.model.scheme.counters and run.direct_levels
]
if MEASURED:
    TARGETS += [f"results/{CONFIG.name}/{file}" for file in ("overhead.csv", "cheapest.csv", "figures/overhead.png")]
    CLOSING_LINES["studies.overhead.table:closing_lines"] = f"results/{CONFIG.name}/cheapest.csv"
    SUMMARY_PAGE = "cheapest.csv"
    if SNAKEMAKE.is_main_process:
        launch.tell(overhead_settings.notices(RUNS[name] for name in MEASURED), SNAKEMAKE)
if WITH_RETRIES:
    TARGETS.append(f"results/{CONFIG.name}/costs.csv")
TARGETS += [
    f"results/{name}/logical_qubits.csv"
    for name, run in RUNS.items()
    if any(run.model.scheme.logical_qubits(level) > 1 for level in run.direct_levels)
]


rule overhead_rate:
    input:
        model="results/{run}/model.json",
        tables=rules.curves.output,
    output:
        f"{WORK}/overhead/{{run}}/{{level}}.json",
    log:
        "results/{run}/logs/overhead_{level}.log",
    priority: lambda wildcards: 1 + int(wildcards.level) / 10  # the long ones first
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(2000),
        runtime=minutes(lambda wildcards: overhead_settings.seconds_for(config_of(wildcards))),
    params:
        folder=subpath(input.model, parent=True),
        seed=lambda wildcards: RUNS[wildcards.run].seed,
        overhead=setting("overhead"),
        rare=setting("rare"),
    shell:
        job(
            "studies.overhead.rates:measure",
            "--folder {params.folder:q} --level {wildcards.level} --seed {params.seed} --overhead {params.overhead:q}"
            " --rare {params.rare:q} --output {output:q}",
        )


rule overhead:
    input:
        list(MEASURED.values()),
        expand("results/{run}/counts.csv", run=MEASURED),
    output:
        table=reported("results/{name}/overhead.csv", "overhead", "overhead/caption"),
        cheapest=reported("results/{name}/cheapest.csv", "cheapest levels", "overhead/caption"),
    log:
        "results/{name}/logs/overhead.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(2000),
        runtime=minutes(sum(overhead_settings.seconds_for(RUNS[name]) for name in MEASURED)),
    params:
        sources=config_sources,
        content=lambda wildcards: launch.content_key(CONFIG),
        measured=lambda wildcards: json.dumps(MEASURED),
    shell:
        job(
            "studies.overhead.table:tabulate",
            "--sources {params.sources:q} --measured {params.measured:q} --table {output.table:q}"
            " --cheapest {output.cheapest:q}",
        )


rule overhead_figure:
    input:
        rules.overhead.output.table,
    output:
        **figure_files("results/{name}", "overhead", "overhead", "overhead/caption"),
    log:
        "results/{name}/logs/overhead_figure.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job("studies.overhead.figure:draw", "--table {input:q} --figure {output.png:q}")


rule costs:
    input:
        expand("{folder}/{file}", folder=WITH_RETRIES, file=["model.json", "counts.csv"]),
    output:
        **table_and_figure("results/{name}", "costs", "costs", "overhead/costs"),
    log:
        "results/{name}/logs/costs.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        runs=lambda wildcards: WITH_RETRIES,
    shell:
        job("studies.overhead.costs:draw", "--runs {params.runs:q} --table {output.table:q} --figure {output.png:q}")


rule logical_qubits:
    input:
        model="results/{run}/model.json",
        counts="results/{run}/counts.csv",
    output:
        **table_and_figure("results/{run}", "logical_qubits", "a logical qubit", "overhead/logical_qubits"),
    log:
        "results/{run}/logs/logical_qubits.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        folder=subpath(input.model, parent=True),
    shell:
        job(
            "studies.overhead.logical_qubits:draw",
            "--folder {params.folder:q} --table {output.table:q} --figure {output.png:q}",
        )
