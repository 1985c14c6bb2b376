name: bacon_shor/flags, two rounds
seed: 2026
circuit: circuit.stim
decoder: flags
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: null
  seconds: 0.5
direct:
  levels: [1, 2]
  failures: {default: null, 1: 5000, 2: 200, 3: 100}
  shots: {default: auto, 1: 2000000, 2: 50000, 3: 8192}
  p: [0.0004, 0.0005, 0.00063, 0.0008]
  seconds: 3.0
code:
  stabilizers: [XXIXXIXXI, IXXIXXIXX, ZZZZZZIII, IIIZZZZZZ]
  gauges: [XXIIIIIII, IXXIIIIII, IIIXXIIII, IIIIXXIII, IIIIIIXXI, IIIIIIIXX, ZIIZIIIII,
    IIIZIIZII, IZIIZIIII, IIIIZIIZI, IIZIIZIII, IIIIIZIIZ]
  logicals: [XIIXIIXII, ZZZIIIIII]
certify:
  levels: [1, 2]
  seconds: 20
compare: {}
scheme: cycles
experiment: exrec
rounds: 10
thinning: true
verify: 1.0
hand_on_weights: false
data: []
waits: false
line: []
noise: {}
confidences: {from_rates: false, p: 0.0002}
ties: []
correlated: larger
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
rare:
  levels: []
  p: [3.0e-06, 5.0e-06, 1.0e-05, 2.0e-05, 3.0e-05, 5.0e-05, 7.0e-05, 0.0001]
  repeats: 8
  population: 100
  moves: 50
sweep: {}
