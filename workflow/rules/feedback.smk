# Rates learned from syndromes. Only a config with `feedback` has these results.

from concatqec.studies.feedback import settings as feedback_settings

FEEDBACK = CONFIG.settings["feedback"]
DEVICES = feedback_settings.devices(FEEDBACK)
if DEVICES:
    TARGETS.append(f"results/{CONFIG.name}/figures/feedback.png")


rule feedback:
    input:
        model=model_file,
        kernels=compiled_kernels,
    output:
        "results/{name}/feedback/{device}.csv",
    log:
        "results/{name}/logs/feedback_{device}.log",
    wildcard_constraints:
        device=one_of(DEVICES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(800),
        runtime=minutes(lambda wildcards: feedback_settings.seconds_for(FEEDBACK, wildcards.device)),
    params:
        settings=setting("feedback"),
        seed=CONFIG.seed,
    shell:
        job(
            "studies.feedback.estimate:learn",
            "--model {input.model:q} --device {wildcards.device} --settings {params.settings:q}"
            " --seed {params.seed} --output {output:q}",
        )


rule feedback_figure:
    input:
        expand("results/{{name}}/feedback/{device}.csv", device=DEVICES),
    output:
        **figure_files("results/{name}", "feedback", "feedback", "feedback/caption"),
    log:
        "results/{name}/logs/feedback_figure.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job("studies.feedback.figure:draw", "--parts {input:q} --figure {output.png:q}")
