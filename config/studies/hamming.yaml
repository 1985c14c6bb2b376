# The tower of [[15,7,3]] Hamming codes under bit flips, with perfect syndromes. docs/results/towers.md has the results.
name: hamming
scheme: capacity
code: resources/codes/hamming15.yaml
noise: {idle: {paulis: {X: 1}}}
decoder: joint
series: {levels: []}
direct: {levels: [2, 3]}
jobs: {share: true} # most points take less time than starting a job
compare:
  hard:
    decoder: hard
    direct:
      levels: [2, 3, 4]
      p: [0.011, 0.013, 0.0145, 0.0155, 0.0165, 0.018, 0.021]
      shots: {4: 3e4, default: 2e5}
    published: {thresholds: {"level by level, arXiv 2601.09131": 0.0156}}
  soft:
    decoder: soft
    direct:
      p: [0.015, 0.02, 0.024, 0.028, 0.032, 0.036]
      shots: {3: 4096, default: 2e4}
  joint:
    decoder: joint
    direct:
      levels: [2, 3, 4]
      p:
        3: [0.055, 0.062, 0.064, 0.066, 0.068, 0.072]
        4: [0.062, 0.064, 0.066]
        default: [0.055, 0.062, 0.068, 0.072]
      shots: {2: 4096, 3: {0.055: 512, 0.062: 512, default: 1024}, 4: 256}
    certify: {levels: [2, 3], seconds: 20}
    published:
      thresholds:
        "bidirectional, arXiv 2601.09131": 0.0435
        "trained network, arXiv 2608.28571, second-hand": 0.068
