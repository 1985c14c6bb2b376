# Knill's scheme on C4/C6, as more of a CNOT's faults are losses that only a measurement finds, beside erasures that are
# heralded at once. A CNOT goes wrong with chance p in every model. `loss` is for each of its two qubits, so it is half
# the share that the label gives. See docs/results/teleport.md.
name: loss
scheme: teleport
code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
rounds: 4
noise: {prepare: {paulis: {Y: 1}}, measure: {paulis: {Y: 1}}, idle: {rate: 0}}
direct:
  levels: [2, 3]
  p: [0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.015]
  shots: {2: 16384, 3: {0.002: 32768, 0.004: 8192, 0.012: 1024, 0.015: 512, default: 2048}}
compare:
  pauli: {}
  lost_0.25: {noise: {cnot: {rate: 0.75, loss: 0.125}}}
  lost_0.5: {noise: {cnot: {rate: 0.5, loss: 0.25}}}
  lost_1: {noise: {cnot: {rate: 0, loss: 0.5}}}
  erased_0.25: {noise: {cnot: {rate: 0.75, erasure: 0.25}}}
  erased_0.5: {noise: {cnot: {rate: 0.5, erasure: 0.5}}}
  erased_1: {noise: {cnot: {rate: 0, erasure: 1}}}
