# What a folder of results was made from, and with what.

TARGETS += expand("results/{folder}/{file}", folder=FOLDERS, file=["config.yaml", "provenance.json"])


# These two update their files, where other rules delete them first, as the run may be reading its config from them.
rule resolved_config:
    input:
        model_file,
        lambda wildcards: expand("results/{{folder}}/{file}", file=config_of(wildcards).saved_names.values()),
        lambda wildcards: list(launch.pilots_of(config_of(wildcards), WORK).values()),
    output:
        update(reported("results/{folder}/config.yaml", "config", "config")),
    log:
        "results/{folder}/logs/resolved_config.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=minutes(5),
    params:
        sources=config_sources,
        work=WORK,
        content=lambda wildcards: launch.content_key(config_of(wildcards)),
    shell:
        job(
            "planning.jobs.provenance:resolved_config",
            "--sources {params.sources:q} --name {wildcards.folder:q} --work {params.work:q} --output {output:q}",
        )


rule saved_file:
    input:
        model_file,
    output:
        update(reported("results/{folder}/{file}", "{file}", "saved_file")),
    log:
        "results/{folder}/logs/saved_{file}.log",
    wildcard_constraints:
        file=one_of({file for each in FOLDERS.values() for file in each.saved_names.values()}),
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=minutes(5),
    params:
        sources=config_sources,
        content=lambda wildcards: launch.content_key(config_of(wildcards)),
    shell:
        job(
            "planning.jobs.provenance:saved_file",
            "--sources {params.sources:q} --name {wildcards.folder:q} --output {output:q}",
        )


rule provenance:
    input:
        "results/{folder}/config.yaml",
        lambda wildcards: expand(
            "results/{run}/counts.csv", run=[wildcards.folder] if wildcards.folder in RUNS else RUNS
        ),
    output:
        reported("results/{folder}/provenance.json", "versions", "provenance"),
    log:
        "results/{folder}/logs/provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(200),
        runtime=minutes(1),
    shell:
        job("planning.jobs.provenance:provenance", "--output {output:q}")
