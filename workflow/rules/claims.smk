# The paper's claims, beside what a run found.

from concatqec.studies.claims.papers_model import is_papers_model

EXAMINED = [name for name, run in RUNS.items() if 4 in run.direct_levels and is_papers_model(run.model)]
for name in RUNS:
    SECTIONS[name]["studies.claims.summary:section"] = [f"results/{name}/claims.csv"]
if not CONFIG.compared:
    CLOSING_LINES["studies.claims.summary:closing_lines"] = f"results/{CONFIG.name}/claims.csv"


rule failing_shots:
    input:
        model="results/{run}/model.json",
        kernels=compiled_kernels,
        counts="results/{run}/counts.csv",
    output:
        "results/{run}/failing_shots.csv",
    log:
        "results/{run}/logs/failing_shots.log",
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(800),
        runtime=minutes(120),
    params:
        folder=subpath(input.model, parent=True),
        seed=lambda wildcards: RUNS[wildcards.run].seed,
    shell:
        job("studies.claims.job:examine", "--folder {params.folder:q} --seed {params.seed} --output {output:q}")


rule claims:
    input:
        model="results/{run}/model.json",
        kernels=compiled_kernels,
        tables=rules.curves.output,
        certificates=lambda wildcards: CERTIFICATES[wildcards.run],
        examined=lambda wildcards: [f"results/{run}/failing_shots.csv" for run in EXAMINED if run == wildcards.run],
    output:
        claims=reported("results/{run}/claims.csv", "the paper's claims", "claims/caption"),
    log:
        "results/{run}/logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(600),
        runtime=minutes(60),
    params:
        folder=subpath(input.model, parent=True),
    shell:
        job(
            "studies.claims.job:judge",
            "--folder {params.folder:q} --certificates {input.certificates:q} --examined {input.examined:q}",
        )
