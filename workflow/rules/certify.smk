# Certificates of the fault distance, and the picture of the smallest failing set.

from concatqec.studies.certify.settings import certificate_path, certificate_paths

CERTIFICATES = {name: certificate_paths(WORK, run) for name, run in RUNS.items()}
CERTIFIED = {name: paths for name, paths in CERTIFICATES.items() if paths}

if CERTIFIED:
    TARGETS.append(f"results/{CONFIG.name}/distance.csv")
TARGETS += [f"results/{name}/figures/witness.png" for name in CERTIFIED if protocols.can_explain(RUNS[name].model)]
for name, paths in CERTIFIED.items():
    SECTIONS[name]["studies.certify.job:section"] = paths

# This level's long proof goes before sampling. Those of lower levels find its kernels compiled, and fill idle cores.
HIGHEST_CERTIFIED = max(level for run in RUNS.values() for level in (0, *run.settings["certify"]["levels"]))


rule certificate:
    input:
        folders.model_path(WORK, "{model}"),
    output:
        certificate_path(WORK, "{model}", "{level}", "{seed}", "{seconds}"),
    log:
        f"{WORK}/logs/certificate/{{model}}-{{level}}-{{seed}}-{{seconds}}.log",
    priority: lambda wildcards: 3 if int(wildcards.level) == HIGHEST_CERTIFIED else 0
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(1000),
        runtime=minutes(lambda wildcards: 60 + int(wildcards.seconds)),
    shell:
        job(
            "studies.certify.job:certify_level",
            "--model {input:q} --level {wildcards.level} --seed {wildcards.seed} --seconds {wildcards.seconds}"
            " --output {output:q}",
        )


rule distance:
    input:
        list(CERTIFIED.values()),
    output:
        reported("results/{name}/distance.csv", "fault distance", "certify/caption"),
    log:
        "results/{name}/logs/distance.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(100),
        runtime=minutes(1),
    params:
        by_run=lambda wildcards: json.dumps(CERTIFIED),
    shell:
        job("studies.certify.job:tabulate", "--certificates {params.by_run:q} --output {output:q}")


rule witness:
    input:
        model=model_file,
        certificate=lambda wildcards: CERTIFICATES[wildcards.run][-1:],
    output:
        **figure_files("results/{run}", "witness", "witness", "certify/witness"),
    log:
        "results/{run}/logs/witness.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(600),
        runtime=minutes(60),
    shell:
        job(
            "studies.certify.job:draw_witness",
            "--model {input.model:q} --certificate {input.certificate:q} --figure {output.png:q}",
        )
