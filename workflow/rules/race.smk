# Decoders on the same shots from Stim, timed. Only a config with `race` has these results.

BENCHMARKED = []
if CONFIG.settings["race"]["decoders"]:
    from concatqec.studies.race.estimate import available_decoders, seconds_for, versions_of

    BENCHMARKED, left_out = available_decoders(CONFIG.settings["race"], conda=SNAKEMAKE.uses_conda)
    if SNAKEMAKE.is_main_process:
        launch.tell(left_out, SNAKEMAKE)

if BENCHMARKED:
    TARGETS += [f"results/{CONFIG.name}/figures/race.png", f"results/{CONFIG.name}/race_paired.csv"]


rule race:
    input:
        model_file,
    output:
        table="results/{name}/race/{decoder}.csv",
        failed="results/{name}/race/{decoder}.npz",
    log:
        "results/{name}/logs/race_{decoder}.log",
    wildcard_constraints:
        decoder=one_of(BENCHMARKED),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(2000),
        runtime=minutes(lambda wildcards: seconds_for(CONFIG.model, wildcards.decoder, CONFIG.settings["race"])),
    params:
        settings=setting("race", without="decoders"),
        seed=CONFIG.seed,
        versions=lambda wildcards: versions_of(CONFIG.model, wildcards.decoder),
    shell:
        job(
            "studies.race.estimate:time_decoder",
            "--model {input:q} --decoder {wildcards.decoder:q} --settings {params.settings:q}"
            " --seed {params.seed} --table {output.table:q} --failed {output.failed:q}",
        )


rule race_figure:
    input:
        expand("results/{{name}}/race/{decoder}.csv", decoder=BENCHMARKED),
    output:
        **table_and_figure("results/{name}", "race", "race", "race/caption"),
    log:
        "results/{name}/logs/race_figure.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job("studies.race.figure:draw", "--parts {input:q} --table {output.table:q} --figure {output.png:q}")


rule race_paired:
    input:
        parts=rules.race_figure.input,
        failed=expand("results/{{name}}/race/{decoder}.npz", decoder=BENCHMARKED),
    output:
        reported("results/{name}/race_paired.csv", "race, shot by shot", "paired"),
    log:
        "results/{name}/logs/race_paired.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job(
            "planning.jobs.paired:pair_tables",
            "--parts {input.parts:q} --failed {input.failed:q} --by decoder --output {output:q}",
        )
