name: overhead/paper
seed: 2026
circuit: circuit.stim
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
    1: 16777216
    2: 16777216
    3: {0.001: 1048576, default: 8388608}
    4: {0.001: 32768, default: 131072}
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
waits: false
experiment: memory
rounds: 4
compare: {}
scheme: cycles
thinning: true
verify: auto
refresh: auto
hand_on_weights: false
code:
  stabilizers: [XXXX, ZZZZ]
  gauges: [XXII, IIXX, ZIZI, IZIZ]
  logicals: [XIXI, ZZII]
data: [0, 1, 2, 3]
line: []
confidences: {from_rates: false, analog: true, p: 0.0002}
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
rare:
  levels: []
  p: [3.0e-06, 5.0e-06, 1.0e-05, 2.0e-05, 3.0e-05, 5.0e-05, 7.0e-05, 0.0001]
  repeats: 8
  population: 100
  moves: 50
sweep: {}
