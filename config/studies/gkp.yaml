# Towers of GKP qubits, with and without their analog values. docs/results/soft-input.md has the results.
name: gkp
scheme: capacity
code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
noise: {idle: {analog: gkp, paulis: {X: 1}}} # one quadrature
decoder: joint
plot: {confidence: true, p_min: 0.04, p_max: 0.17}
jobs: {share: true} # most points take less time than starting a job
compare:
  c4c6:
    direct: &c4c6
      levels: [3, 5]
      sigma: [0.49, 0.52, 0.55, 0.56, 0.58, 0.6, 0.61, 0.63]
      shots: 3e5
  c4c6_digital:
    confidences: {analog: false}
    direct: *c4c6
  hamming:
    code: resources/codes/hamming15.yaml
    direct:
      levels: [2, 3]
      sigma: [0.49, 0.52, 0.53, 0.535, 0.545]
      shots: {2: 2048, 3: 256}
  hamming_digital:
    code: resources/codes/hamming15.yaml
    confidences: {analog: false}
    direct:
      levels: [2, 3]
      sigma: [0.46, 0.475, 0.482, 0.49]
      shots: {2: 2048, 3: 256}
  hypercube:
    code: resources/codes/hypercube.yaml
    direct:
      levels: [3, 4]
      sigma: [0.49, 0.505, 0.52, 0.53, 0.545]
      shots: {3: 4096, 4: 768}
  hypercube_digital:
    code: resources/codes/hypercube.yaml
    confidences: {analog: false}
    direct:
      levels: [3, 4]
      sigma: [0.45, 0.465, 0.475, 0.49]
      shots: {3: 4096, 4: 768}
