# The made-up device of docs/start/device.md. p is its CNOT's error rate, so the device itself sits at p = 1e-4.
name: device
noise:
  cnot:    {rate: 1}
  measure: {rate: 3, paulis: {Y: 1}}  # Y flips a result in either basis
  prepare: {rate: 1, paulis: {Y: 1}}
  idle:    {rate: 0.11, paulis: {X: 1, Y: 1, Z: 9}}
direct: {seconds: 1.5}
budget: {levels: [1, 2, 3], p: 1e-4}
