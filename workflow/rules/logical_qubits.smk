# The failure rate of a logical qubit, for the runs whose blocks hold several.

TARGETS += [
    f"results/{name}/logical_qubits.csv"
    for name, run in RUNS.items()
    if any(run.model.scheme.logical_qubits(level) > 1 for level in run.direct_levels)
]


rule logical_qubits:
    input:
        "results/{run}/model.json",
        "results/{run}/counts.csv",
    output:
        **table_and_figure("results/{run}", "logical_qubits", "a logical qubit", "logical_qubits/caption"),
    log:
        "results/{run}/logs/logical_qubits.log",
    conda:
        ENVIRONMENT
    resources:
        **DRAWING,
    params:
        folder=subpath(output.table, parent=True),
    shell:
        job("studies.logical_qubits.job:draw", "--folder {params.folder:q}")
