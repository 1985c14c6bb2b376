# The many-hypercube tower of [[6,4,2]] codes under bit flips, with perfect syndromes. docs/results/towers.md has the results.
name: hypercube
scheme: capacity
code: resources/codes/hypercube.yaml
noise: {idle: {paulis: {X: 1}}}
decoder: joint
series: {levels: []}
direct: {levels: [2, 3, 4]}
jobs: {share: true} # most points take less time than starting a job
compare:
  soft:
    decoder: soft
    direct:
      p: [0.007, 0.01, 0.013, 0.016, 0.02, 0.025, 0.03]
      shots: 2e4
  joint:
    decoder: joint
    direct:
      p: [0.03, 0.04, 0.05, 0.06, 0.064, 0.068]
      shots: {4: 1536, default: 4096}
    certify: {levels: [3, 4], seconds: 20}
