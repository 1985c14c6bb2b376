# The error budget of each level. Only a config with `budget` has these results.

from concatqec.studies.budget import settings as budget_settings

BUDGET_LEVELS = {name: sorted(run.settings["budget"]["levels"]) for name, run in RUNS.items()}
TARGETS += [f"results/{name}/budget.csv" for name, levels in BUDGET_LEVELS.items() if levels]


rule budget_of_level:
    input:
        model=model_file,
        kernels=compiled_kernels,
    output:
        f"{WORK}/budget/{{run}}/level{{level}}.csv",
    log:
        "results/{run}/logs/budget_{level}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(lambda wildcards: config_of(wildcards).model.decoder.megabytes),
        runtime=minutes(lambda wildcards: budget_settings.seconds_for(config_of(wildcards), int(wildcards.level))),
    params:
        settings=setting("budget", without="levels"),
        seed=lambda wildcards: config_of(wildcards).seed,
    shell:
        job(
            "studies.budget.estimate:sample",
            "--model {input.model:q} --level {wildcards.level} --settings {params.settings:q} --seed {params.seed}"
            " --output {output:q}",
        )


rule budget:
    input:
        lambda wildcards: expand(rules.budget_of_level.output, run=wildcards.run, level=BUDGET_LEVELS[wildcards.run]),
    output:
        **table_and_figure("results/{run}", "budget", "error budget", "budget/caption"),
    log:
        "results/{run}/logs/budget.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job("studies.budget.figure:draw", "--parts {input:q} --table {output.table:q} --figure {output.png:q}")
