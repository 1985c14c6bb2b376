name: paper
seed: 2026
circuit: circuit.stim
decoder: flags
series:
  levels: [1, 2, 3]
  max_faults: 29
  shots:
    1: 500000
    2: 1000000
    3: {1: 1000000, 2: 1000000, 3: 1000000, 4: 440000000, 5: 50000000, 6: 24000000,
      7: 12000000, default: 10000000}
    default: auto
  failures:
    1: null
    2: null
    3: {4: null, default: 2000}
    default: auto
  clones:
    1: 0
    2: 0
    3: {4: 32, 5: 16, 6: 12, 7: 8, default: 0}
    default: auto
  seconds: 0.5
direct:
  levels: [1, 2, 3, 4]
  p:
    1: [1.0e-05, 3.0e-05, 0.0001, 0.00018, 0.0002, 0.00022, 0.00024, 0.0003, 0.001,
      0.003]
    2: [1.0e-05, 3.0e-05, 0.0001, 0.00018, 0.0002, 0.00022, 0.00024, 0.0003, 0.001,
      0.003]
    3: [3.0e-05, 5.0e-05, 7.0e-05, 0.0001, 0.00014, 0.00018, 0.0002, 0.00022, 0.00024,
      0.0003, 0.0004, 0.001]
    4: [6.0e-05, 8.0e-05, 0.0001, 0.00012, 0.00014, 0.00018, 0.0002, 0.00022, 0.00024,
      0.0003, 0.0004, 0.001]
    default: auto
  shots:
    1: 100000000
    2: 50000000
    3: 20000000
    4: {6.0e-05: 12000000, 8.0e-05: 11000000, 0.0001: 2400000, 0.00012: 2000000, 0.001: 100000,
      default: 1000000}
    default: auto
  failures:
    1: 50000
    2: 50000
    3: 50000
    4: {6.0e-05: null, 8.0e-05: null, 0.0001: null, default: 8000}
    default: auto
  clones:
    1: 0
    2: 0
    3: 0
    4: {6.0e-05: 32, 8.0e-05: 9, 0.0001: 5, default: 0}
    default: auto
  seconds: 3.0
certify:
  levels: [1, 2, 3, 4]
  seconds: 80
rare:
  levels: [4]
  p: [3.0e-06, 5.0e-06, 1.0e-05, 2.0e-05, 3.0e-05, 5.0e-05, 7.0e-05]
  repeats: 5
  population: 100
  moves: 40
scheme: cycles
experiment: exrec
rounds: 10
thinning: true
verify: auto
refresh: auto
hand_on_weights: false
code:
  stabilizers: [XXXX, ZZZZ]
  gauges: [XXII, IIXX, ZIZI, IZIZ]
  logicals: [XIXI, ZZII]
data: []
waits: false
line: []
noise: {}
confidences: {from_rates: false, p: 0.0002}
ties: []
correlated: larger
compare: {}
jobs: {seconds: auto, share: auto}
plot: {p_min: null, p_max: null, rate_min: null, confidence: false}
ancilla:
  accept: []
  levels: [2, 3]
  p: [0.00018, 0.00021, 0.00024, 0.00028]
  shots: 100000
budget:
  levels: []
  p: 0.0002
  shots: 2000000
  failures: 20000
feedback:
  cycles: []
  p: 0.0001
  shots: 10000
  repeats: 6
  memory: 1000000.0
  drift:
    cycles: []
    qubits: {}
    from: 0.0
    to: 10000000.0
paired: {seconds: 1.0}
published:
  thresholds: {}
published_rates:
  source: published
  points: {}
race:
  decoders: []
  p: [0.0002, 0.0004, 0.0008]
  levels: [2, 3]
  shots: 10000
  peer_levels: [2]
  peer_shots: 1000
sweep: {}
