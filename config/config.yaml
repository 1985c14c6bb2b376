# The paper's model, and the run that rebuilds its tables and figures in about four minutes on two cores.
# Your own config holds only what differs from this one. config/README.md describes every key.
name: paper
seed: 2026
circuit: resources/circuits/standard.stim
decoder: flags

# r_i, the chance of failure with exactly i faults. A point ends at `shots`, or earlier at `failures`.
series:
  levels: [1, 2, 3]
  max_faults: 29
  shots:
    1: 5e5
    2: 1e6
    3: {1: 1e6, 2: 1e6, 3: 1e6, 4: 4.4e8, 5: 5e7, 6: 2.4e7, 7: 1.2e7, default: 1e7}  # r_4 is about 2e-7
    default: auto
  failures: {3: {4: null, default: 2_000}, default: auto}
  clones: {3: {4: 32, 5: 16, 6: 12, 7: 8}}  # of each shot that comes close to failing, where failures are rarest

direct:
  levels: [1, 2, 3, 4]
  p:
    3: [3e-5, 5e-5, 7e-5, 1e-4, 1.4e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4, 3e-4, 4e-4, 1e-3]
    4: [6e-5, 8e-5, 1e-4, 1.2e-4, 1.4e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4, 3e-4, 4e-4, 1e-3]
    default: [1e-5, 3e-5, 1e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4, 3e-4, 1e-3, 3e-3]
  shots:
    1: 1e8
    2: 5e7
    3: 2e7
    4: {6e-5: 1.2e7, 8e-5: 1.1e7, 1e-4: 2.4e6, 1.2e-4: 2e6, 1e-3: 1e5, default: 1e6}
    default: auto
  failures: {4: {6e-5: null, 8e-5: null, 1e-4: null, default: 8_000}, default: 50_000}
  clones: {4: {6e-5: 32, 8e-5: 9, 1e-4: 5}}

# Proved and found fault distances, and level 4 below the reach of sampling. config/studies/rare.yaml goes deeper.
certify: {levels: [1, 2, 3, 4], seconds: 80}
rare:
  levels: [4]
  p: [3e-6, 5e-6, 1e-5, 2e-5, 3e-5, 5e-5, 7e-5]
  repeats: 5
  population: 100
  moves: 40
