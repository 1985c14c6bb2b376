# From the model to counts.csv.
#
# The counts themselves are no rule's output, so Snakemake never deletes them. A job adds what is missing to the store
# and leaves a marker, named by a hash of its work.
#
# No input is `ancient`: when such an input's job runs again, Snakemake skips all that follows it, even what is missing.

TARGETS += expand("results/{run}/counts.csv", run=RUNS)
WITH_INNER_MODEL = [name for name, run in RUNS.items() if len(sampled_models(run.model)) > 1]


checkpoint pilot:
    input:
        model=folders.model_path(WORK, "{model}"),
        kernels=folders.kernel_path(WORK, "{model}"),
    output:
        folders.pilot_path(WORK, "{model}", "{seed}"),
    log:
        f"{WORK}/logs/pilot/{{model}}-{{seed}}.log",
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(1000),
        runtime=minutes(60),
    shell:
        job("planning.jobs.sampling:pilot", "--model {input.model:q} --seed {wildcards.seed} --output {output:q}")


rule sample_series:
    input:
        model=lambda wildcards: work_of(wildcards).model_path,
        kernels=lambda wildcards: work_of(wildcards).kernels,
        inner_code=lambda wildcards: work_of(wildcards).after,
    output:
        touch(f"{WORK}/series/{{job}}.done"),
    log:
        f"{WORK}/logs/series/{{job}}.log",
    priority: lambda wildcards: work_of(wildcards).priority
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(lambda wildcards: work_of(wildcards).megabytes),
        runtime=minutes(lambda wildcards: work_of(wildcards).seconds),
    params:
        work=work_json,
    shell:
        job("planning.jobs.sampling:sample", "--work - <<< {params.work:q}")


use rule sample_series as sample_direct with:
    output:
        touch(f"{WORK}/direct/{{job}}.done"),
    log:
        f"{WORK}/logs/direct/{{job}}.log",


checkpoint review_failures:
    input:
        lambda wildcards: work_of(wildcards).after,
    output:
        f"{WORK}/review/{{job}}.json",
    log:
        f"{WORK}/logs/review/{{job}}.log",
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(lambda wildcards: work_of(wildcards).megabytes),
        runtime=minutes(lambda wildcards: work_of(wildcards).seconds),
    params:
        work=work_json,
    shell:
        job("planning.jobs.sampling:review", "--output {output:q} --work - <<< {params.work:q}")


# Snakemake never finds an existing file stale while it waits for a checkpoint, so this one is named by a hash.
rule gather:
    input:
        model=lambda wildcards: draft_of(wildcards).model_path,
        jobs=lambda wildcards: work_of(wildcards).after,
    output:
        folders.table_path(WORK, "{table}"),
    log:
        f"{WORK}/logs/gather/{{table}}.log",
    wildcard_constraints:
        table=one_of(PLAN.tables.values()),
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(lambda wildcards: draft_of(wildcards).megabytes),
        runtime=minutes(lambda wildcards: draft_of(wildcards).seconds),
    params:
        work=work_json,
        run=lambda wildcards: PLAN.run_of(wildcards.table),
    shell:
        job("planning.jobs.sampling:gather", "--name {params.run:q} --output {output:q} --work - <<< {params.work:q}")


rule inner_counts:
    input:
        gathered_table,
    output:
        table=reported("results/{run}/inner_counts.csv", "counts of the inner code", "counts"),
        checksum="results/{run}/inner_counts.csv.sha256",
    log:
        "results/{run}/logs/inner_counts.log",
    priority: FIRST
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(200),
        runtime=minutes(1),
    shell:
        job("planning.jobs.sampling:inner_counts", "--table {input:q} --output {output.table:q}")


# Whoever reads a run's counts also reads those of its inner code, so they come first.
rule counts:
    input:
        table=gathered_table,
        inner=lambda wildcards: [f"results/{wildcards.run}/inner_counts.csv"] * (wildcards.run in WITH_INNER_MODEL),
    output:
        table=reported("results/{run}/counts.csv", "counts", "counts"),
        checksum="results/{run}/counts.csv.sha256",
        pieces="results/{run}/pieces.json",
    log:
        "results/{run}/logs/counts.log",
    priority: FIRST
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(200),
        runtime=minutes(1),
    shell:
        job(
            "planning.jobs.sampling:counts",
            "--table {input.table:q} --output {output.table:q} --pieces {output.pieces:q}",
        )
