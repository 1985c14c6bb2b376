name: old
series: {levels: []}
direct: {levels: [1, 2], p: [4e-3], shots: 1024}
paired: {seconds: 0}
jobs: {share: true}
compare:
  memory: {experiment: memory, rounds: 3, noise: si1000, decoder: pair, direct: {p: [4e-4]}}
  tower:
    scheme: capacity
    code: resources/codes/hypercube.yaml
    decoder: soft
    series: {levels: [1], max_faults: 2, shots: 1024}
    direct: {p: [0.03]}
    certify: {levels: [2], seconds: 2}
    rare: {levels: [2], p: [1e-3], repeats: 3, population: 10, moves: 2}
  c4c6: {scheme: teleport, code: [resources/codes/c4.yaml, resources/codes/c6.yaml], rounds: 2}
  steane: {scheme: teleport, code: resources/codes/steane.yaml, rounds: 1, direct: {p: [1e-3]}}
