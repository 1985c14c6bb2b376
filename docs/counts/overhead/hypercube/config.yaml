name: overhead/hypercube
seed: 2026
circuit: [auto]
decoder: flags
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: auto
  clones: auto
  seconds: 0.5
direct:
  levels: [1, 2, 3, 4]
  p: [0.0001, 0.001]
  sigma: auto
  shots:
    1: {0.001: 8388608, default: 16777216}
    2: {0.001: 524288, default: 1048576}
    3: {0.001: 2048, default: 32768}
    4: {0.001: 64, default: 2048}
    default: auto
  failures: 10000
  clones: 0
  seconds: 3.0
overhead:
  p: [0.001, 0.0001]
  targets: [1.0e-06, 1.0e-09, 1.0e-10, 1.0e-12, 1.0e-15]
  seconds: 60.0
noise:
  prepare:
    paulis: {Y: 1.0}
  measure:
    paulis: {Y: 1.0}
  idle: {rate: 0.1}
waits: true
experiment: memory
rounds: 4
compare: {}
scheme: teleport
code:
  stabilizers: [XXXXXX, ZZZZZZ]
  gauges: []
  logicals: [IXXIII, XXIIII, IIIIXX, IIIXXI, ZZIIII, IZZIII, IIIZZI, IIIIZZ]
verify: 3.0
rare:
  levels: [3]
  p: [0.0001]
  repeats: 4
  population: 40
  moves: 3
thinning: true
refresh: auto
hand_on_weights: false
data: []
line: []
confidences: {from_rates: false, analog: true, p: 0.003}
ties: []
correlated: larger
inner: null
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
certify:
  levels: []
  seconds: 60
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
