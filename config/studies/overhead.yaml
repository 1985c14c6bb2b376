# What each code costs to keep a logical qubit, beside the surface code, on one machine. docs/results/overhead.md has
# the results, and overhead_deep.yaml measures more levels on a cluster.
name: overhead
overhead: {p: [1e-3, 1e-4], targets: [1e-6, 1e-9, 1e-10, 1e-12, 1e-15]}
# A preparation or a result is flipped with chance p, and a two-qubit gate has one of 15 Paulis with chance p.
# Every live qubit that has no operation idles, with a tenth of that.
noise: {prepare: {paulis: {Y: 1}}, measure: {paulis: {Y: 1}}, idle: {rate: 0.1}}
waits: true
experiment: memory
rounds: 4
series: {levels: []}
direct: {levels: [1, 2, 3, 4]}
compare:
  paper: {}
  C4C6: &c4c6
    scheme: teleport
    code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
    verify: 3
    overhead: {seconds: 150}
  C4C6, knill: {<<: *c4c6, decoder: knill, verify: auto}  # it rejects only what it would have to guess
  C4C6, Hamming:
    <<: *c4c6
    code:
      - resources/codes/c4.yaml
      - resources/codes/c6.yaml
      - resources/codes/c6.yaml
      - resources/codes/hamming15.yaml
      - resources/codes/hamming31.yaml
      - resources/codes/hamming63.yaml
  Steane: {scheme: teleport, code: resources/codes/steane.yaml, direct: {levels: [1, 2, 3]}, overhead: {seconds: 150}}
  hypercube:
    scheme: teleport
    code: resources/codes/hypercube.yaml
    verify: 3
    direct: {p: {4: [1e-3]}}  # too dear to be chosen automatically, but its retries are most of the cost
    rare: {levels: [3], p: [1e-4], repeats: 4, population: 40, moves: 3}
  surface: config/surface.yaml
