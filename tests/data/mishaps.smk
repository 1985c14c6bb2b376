# Jobs to which tests/test_slurm.py lets things happen. Each is named after its mishap.

from concatqec.planning import cluster

cluster.prepare(workflow)

PARTITIONS = {
    "hidden": "hidden",
    "preempted": "preemptible",
    "requeued": "requeueing",
    "too_long": "short",
    "refused": "none",
}
CLUSTERS = {"elsewhere": "other", "anywhere": "other,main"}


# The first attempt writes half its output, and then waits until the test lets it go on.
rule job:
    output:
        "{name}.txt",
    log:
        "{name}.log",
    resources:
        mem_mb=100,
        runtime=lambda wildcards, attempt: 1 if (wildcards.name, attempt) == ("timed_out", 1) else 20,
        cpus_per_task=lambda wildcards: 24 if wildcards.name in ("preempted", "requeued") else 1,
        slurm_partition=lambda wildcards: PARTITIONS.get(wildcards.name, "normal"),
        slurm_extra=lambda wildcards: "--hold" if wildcards.name == "held" else "",
        clusters=lambda wildcards: CLUSTERS.get(wildcards.name, ""),
    shell:
        """
        echo half >{output}
        echo started >>{log}.starts
        until [ -e {wildcards.name}.go ] || [ $(wc -l <{log}.starts) -gt 1 ]; do sleep 0.5; done
        [ {wildcards.name} != broken ] 2>{log}
        echo whole >{output}
        """
