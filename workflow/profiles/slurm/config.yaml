# snakemake --profile workflow/profiles/slurm. See docs/guides/slurm.md.
executor: slurm
jobs: 200  # in the queue at once

# The one place for your account and partition. Without them, the cluster's defaults apply.
default-resources:
  # slurm_account: my-project
  # slurm_partition: my-partition
  mem_mb: 1000
  disk_mb: 100
  runtime: 10

retries: 3  # each asks for more memory and time, and resumes from the counts saved so far
keep-going: true
latency-wait: 60  # for a shared disk to show a job's files
slurm-init-seconds-before-status-checks: 10  # the shortest time between two looks at the queue
slurm-status-command: squeue  # it is asked first in any case, and saying so spares a warning
