# The paper's figures, and the page that sums a run up.

TARGETS += expand("results/{run}/{file}", run=RUNS, file=["figures/failure_rate.pdf", "summary.md"])
FIGURES = {
    name: run.model.scheme.figure for name, run in RUNS.items() if isinstance(run.model.scheme, protocols.Illustrations)
}
TARGETS += [f"results/{name}/figures/{figure}.pdf" for name, figure in FIGURES.items()]


rule scheme_figure:
    input:
        model_file,
    output:
        **figure_files("results/{run}", "{scheme}", "1: the {scheme}", "cycle"),
    log:
        "results/{run}/logs/figure_{scheme}.log",
    wildcard_constraints:
        scheme=one_of(set(FIGURES.values())),
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    shell:
        job("planning.jobs.figures:draw_scheme", "--model {input:q} --figure {output.png:q}")


rule figures:
    input:
        model="results/{run}/model.json",
        tables=rules.curves.output,
    output:
        reported("results/{run}/figures/failure_rate.png", "2: logical error rate", "failure_rate"),
        "results/{run}/figures/failure_rate.pdf",
        reported("results/{run}/figures/r_i.png", "r_i", "r_i"),
        "results/{run}/figures/r_i.pdf",
    log:
        "results/{run}/logs/figures.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        folder=subpath(input.model, parent=True),
        plot=setting("plot"),
    shell:
        job("planning.jobs.figures:draw", "--folder {params.folder:q} --plot {params.plot:q}")


rule summary:
    input:
        model="results/{run}/model.json",
        tables=rules.curves.output,
        studies=lambda wildcards: [file for files in SECTIONS[wildcards.run].values() for file in files],
    output:
        reported("results/{run}/summary.md", "summary page", "summary"),
    log:
        "results/{run}/logs/summary.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        folder=subpath(input.model, parent=True),
        sections=lambda wildcards: json.dumps(SECTIONS[wildcards.run]),
    shell:
        job("planning.jobs.figures:summary", "--folder {params.folder:q} --sections {params.sections:q}")
