name: c4c6/flags, weights
seed: 2026
circuit: [auto]
decoder: flags
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: null
  seconds: 0.5
direct:
  levels: [2, 3, 4]
  failures:
    default: null
    2: null
    3: {0.002: null, 0.003: null, 0.005: null, 0.009: null, 0.01: null, 0.012: null,
      default: null}
    4: {0.002: null, 0.003: null, 0.005: null, 0.008: null, default: null}
  p:
    default: auto
    2: [0.003, 0.005, 0.007, 0.008, 0.009, 0.01, 0.012]
    3: [0.002, 0.003, 0.005, 0.006, 0.007, 0.008, 0.009, 0.01, 0.012]
    4: [0.002, 0.003, 0.005, 0.006, 0.007, 0.008]
  shots:
    default: auto
    2: 16384
    3: {0.002: 65536, 0.003: 32768, 0.005: 16384, 0.009: 2048, 0.01: 2048, 0.012: 1024,
      default: 8192}
    4: {0.002: 16384, 0.003: 8192, 0.005: 4096, 0.008: 1024, default: 1536}
  seconds: 3.0
scheme: teleport
code:
- stabilizers: [XXXX, ZZZZ]
  gauges: []
  logicals: [XXII, IXIX, ZIZI, IIZZ]
- stabilizers: [XXXIIX, XIIXXX, ZZZIIZ, ZIIZZZ]
  gauges: []
  logicals: [XIXXII, IXXIII, IIIZZI, IIZZIZ]
  group: 2
rounds: 4
noise:
  prepare:
    paulis: {Y: 1.0}
  measure:
    paulis: {Y: 1.0}
  idle: {rate: 0.0}
jobs: {share: true, seconds: auto}
compare: {}
hand_on_weights: true
experiment: cnots
thinning: true
verify: 1.0
data: []
waits: false
line: []
confidences: {from_rates: false, p: 0.003}
ties: []
correlated: larger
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
