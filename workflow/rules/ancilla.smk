# Post-selected ancillas. Only a config with `ancilla` has these results.

from concatqec.studies.ancilla import settings as ancilla_settings

ANCILLA = CONFIG.settings["ancilla"]
if ANCILLA["accept"]:
    TARGETS += [f"results/{CONFIG.name}/figures/ancilla.png", f"results/{CONFIG.name}/ancilla_paired.csv"]


rule ancilla:
    input:
        model=model_file,
        kernels=compiled_kernels,
    output:
        table="results/{name}/ancilla/accept_{accept}.csv",
        failed="results/{name}/ancilla/accept_{accept}.npz",
    log:
        "results/{name}/logs/ancilla_{accept}.log",
    wildcard_constraints:
        accept=one_of(ANCILLA["accept"]),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(800),
        runtime=minutes(lambda wildcards: ancilla_settings.seconds_for(CONFIG)),
    params:
        settings=setting("ancilla", without="accept"),
        seed=CONFIG.seed,
    shell:
        job(
            "studies.ancilla.estimate:sample",
            "--model {input.model:q} --accept {wildcards.accept} --settings {params.settings:q}"
            " --seed {params.seed} --table {output.table:q} --failed {output.failed:q}",
        )


rule ancilla_figure:
    input:
        expand("results/{{name}}/ancilla/accept_{accept}.csv", accept=ANCILLA["accept"]),
    output:
        **table_and_figure("results/{name}", "ancilla", "ancilla", "ancilla/caption"),
    log:
        "results/{name}/logs/ancilla_figure.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job("studies.ancilla.figure:draw", "--parts {input:q} --table {output.table:q} --figure {output.png:q}")


rule ancilla_paired:
    input:
        parts=rules.ancilla_figure.input,
        failed=expand("results/{{name}}/ancilla/accept_{accept}.npz", accept=ANCILLA["accept"]),
    output:
        reported("results/{name}/ancilla_paired.csv", "ancilla, shot by shot", "paired"),
    log:
        "results/{name}/logs/ancilla_paired.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job(
            "planning.jobs.paired:pair_tables",
            "--parts {input.parts:q} --failed {input.failed:q} --by accept --output {output:q}",
        )
