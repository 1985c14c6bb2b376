# A device with four bad qubits that the decoder is not told about. See docs/results/decoders.md#feedback.
name: feedback
series: {levels: []}
direct: {levels: []}
noise:
  qubits: {A/0/3: 20, A/2/1: 20, B/1/2: 20, B/3/3: 20}
feedback:
  p: 1e-4
  cycles: [1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6]
  shots: 2e4
  memory: 2e5
  drift:  # a second device, on which those four recover while four others go bad
    qubits: {A/1/3: 20, A/3/2: 20, B/0/1: 20, B/2/3: 20}
    from: 6e5
    to: 8e5
    cycles: [1e3, 1e5, 3e5, 6e5, 7e5, 8e5, 9e5, 1e6, 1.2e6, 1.5e6]
