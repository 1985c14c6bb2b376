# The deep run: level 4 with at least 100 failures down to p = 3e-5. docs/guides/workflow.md gives its cost.
#   snakemake --profile workflow/profiles/slurm --configfile config/cluster.yaml
name: cluster

series:
  shots: {1: 1e8, 2: 1e8, 3: {1: 1e6, 2: 1e6, 3: 1e8, 4: 2e10, 5: 5e9, 6: 2e9, default: 5e8}}
  failures: null

direct:
  p:
    4: [3e-5, 4e-5, 5e-5, 7e-5, 1e-4, 1.4e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4, 3e-4, 4e-4, 1e-3]
    default: [1e-5, 2e-5, 3e-5, 5e-5, 1e-4, 1.4e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4, 3e-4, 4e-4, 1e-3, 3e-3]
  # The three lowest points stop at 100 failures, and have about three times the shots that this should take.
  shots:
    4: {3e-5: 1e11, 4e-5: 1e10, 5e-5: 2e9, 7e-5: 2e8, 1e-4: 1e8, default: 1e7}
    3: {1e-5: 2e9, default: 3e8}
    default: 1e8
  failures: {4: {3e-5: 100, 4e-5: 100, 5e-5: 100, default: null}, default: null}

# The rare-event curve overlaps the lowest direct points, so each checks the other.
certify: {levels: [1, 2, 3, 4]}
rare: {levels: [4], p: [3e-6, 5e-6, 1e-5, 2e-5, 3e-5, 5e-5, 7e-5], repeats: 32}
