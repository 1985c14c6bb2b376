# overhead.yaml for a cluster: each code is measured one level higher, by splitting with more moves.
#   concatqec run --profile workflow/profiles/slurm --configfile config/studies/overhead_deep.yaml
name: overhead_deep
overhead: {p: [1e-3, 1e-4], targets: [1e-6, 1e-9, 1e-10, 1e-12, 1e-15, 1e-18, 1e-24], seconds: 3600}
noise: {prepare: {paulis: {Y: 1}}, measure: {paulis: {Y: 1}}, idle: {rate: 0.1}}
waits: true
experiment: memory
rounds: 4
series: {levels: []}
direct: {levels: [1, 2, 3, 4], seconds: 3600}
compare:
  paper: {direct: {levels: [1, 2, 3, 4, 5]}}
  C4C6: &c4c6
    scheme: teleport
    code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
    verify: 3
    rare: &rare {levels: [3, 4], p: [1e-3, 1e-4], repeats: 16, population: 100, moves: 50}
  C4C6, verify 5: {<<: *c4c6, verify: 5}  # from level 4 up, that is stricter
  C4C6, knill: {<<: *c4c6, decoder: knill, verify: auto}
  C4C6, Hamming:
    <<: *c4c6
    code:
      - resources/codes/c4.yaml
      - resources/codes/c6.yaml
      - resources/codes/c6.yaml
      - resources/codes/hamming15.yaml
      - resources/codes/hamming31.yaml
      - resources/codes/hamming63.yaml
  Steane:
    scheme: teleport
    code: resources/codes/steane.yaml
    direct: {levels: [1, 2, 3]}
    rare: {<<: *rare, levels: [2, 3]}
  hypercube: {<<: *c4c6, code: resources/codes/hypercube.yaml, direct: {p: {4: [1e-3]}}, rare: {<<: *rare, levels: [3]}}
  surface: {scheme: stim, rounds: 20, direct: {levels: [1, 2, 3, 4, 5, 6]}}
