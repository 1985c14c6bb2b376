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
# At p = 2% a logical gate of level 3 takes some 5e7 CNOTs, so a model goes only as far as its crossing needs.
compare:
  pauli: {}
  lost_0.25: {noise: {cnot: {rate: 0.75, loss: 0.125}}}
  lost_0.5:
    noise: {cnot: {rate: 0.5, loss: 0.25}}
    direct: {p: [0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.015, 0.018], shots: {2: {0.018: 2048}, 3: {0.018: 256}}}
  lost_1:
    noise: {cnot: {rate: 0, loss: 0.5}}
    direct:
      p: [0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.015, 0.02, 0.022]
      shots: {2: {0.02: 2048, 0.022: 2048}, 3: {0.02: 192, 0.022: 192}}
  erased_0.25: {noise: {cnot: {rate: 0.75, erasure: 0.25}}}
  erased_0.5:
    noise: {cnot: {rate: 0.5, erasure: 0.5}}
    direct: {p: [0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.015, 0.02], shots: {2: {0.02: 2048}, 3: {0.02: 128}}}
  erased_1:
    noise: {cnot: {rate: 0, erasure: 1}}
    direct: {p: [0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.015, 0.02], shots: {2: {0.02: 2048}, 3: {0.02: 64}}}
