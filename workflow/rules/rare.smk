# Failure rates too low to sample. Each repeat is a job, so raising `repeats` runs only the new ones.

from concatqec.studies.rare.settings import RarePlan

RARE = RarePlan(RUNS, WORK)
RARE_TABLES = {run: [f"results/{run}/rare.csv"] if RARE.repeats(run) else [] for run in RUNS}
for name, paths in RARE_TABLES.items():
    TARGETS += paths
    SECTIONS[name]["studies.rare.job:section"] = paths


rule rare_repeat:
    input:
        lambda wildcards: folders.model_path(WORK, RARE.requests[wildcards.request]["model"]),
    output:
        f"{WORK}/rare/{{request}}/{{repeat}}.json",
    log:
        f"{WORK}/logs/rare/{{request}}-{{repeat}}.log",
    priority: 1.5  # among the sampling jobs, so that the short ones come last and all cores end together
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(lambda wildcards: RARE.megabytes(wildcards.request)),
        runtime=minutes(lambda wildcards: RARE.seconds(wildcards.request)),
    params:
        request=lambda wildcards: json.dumps(RARE.requests[wildcards.request]),
    shell:
        job(
            "studies.rare.job:run_repeat",
            "--model {input:q} --request {params.request:q} --repeat {wildcards.repeat} --output {output:q}",
        )


rule rare:
    input:
        lambda wildcards: RARE.repeats(wildcards.run),
    output:
        reported("results/{run}/rare.csv", "rare events", "rare/caption"),
    log:
        "results/{run}/logs/rare.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(200),
        runtime=minutes(2),
    shell:
        job("studies.rare.job:tabulate", "--repeats {input:q} --output {output:q}")
