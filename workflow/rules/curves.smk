# From counts.csv to the terms of the series, the curves and the thresholds.
# CERTIFICATES and RARE_TABLES come from the studies `certify` and `rare`, and are empty unless the config asks for those.

TARGETS += expand("results/{run}/curves.csv", run=RUNS)


rule exact_terms:
    input:
        model=model_file,
        kernels=compiled_kernels,
    output:
        "results/{run}/exact.csv",
    log:
        "results/{run}/logs/exact_terms.log",
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(600),
        runtime=minutes(60),
    params:
        levels=lambda wildcards: list(RUNS[wildcards.run].series_levels),
    shell:
        job("planning.jobs.curves:exact_terms", "--model {input.model:q} --levels {params.levels} --output {output:q}")


rule curves:
    input:
        model="results/{run}/model.json",
        counts="results/{run}/counts.csv",
        exact="results/{run}/exact.csv",
        certificates=lambda wildcards: CERTIFICATES[wildcards.run],
        rare=lambda wildcards: RARE_TABLES[wildcards.run],
    output:
        reported("results/{run}/curves.csv", "curves", "curves"),
        reported("results/{run}/r_i.csv", "r_i", "terms"),
        reported("results/{run}/thresholds.csv", "thresholds", "thresholds"),
    log:
        "results/{run}/logs/curves.log",
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=minutes(10),
    params:
        folder=subpath(input.model, parent=True),
        plot=setting("plot"),
    shell:
        job(
            "planning.jobs.curves:write_curves",
            "--folder {params.folder:q} --plot {params.plot:q} --certificates {input.certificates:q}"
            " --rare {input.rare:q}",
        )
