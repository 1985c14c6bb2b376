name: readout/teleport_5p_analog
seed: 2026
circuit: [auto]
decoder: soft
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: auto
  clones: auto
  seconds: 0.5
direct:
  levels: [2, 3]
  p: [0.001, 0.002, 0.003, 0.004]
  shots:
    2: 30720
    3: {0.001: 16384, 0.002: 4096, default: 1024}
    default: auto
  failures: null
  clones: 0
  seconds: 3.0
noise:
  measure: {rate: 5.0, analog: gaussian}
  prepare:
    paulis: {Y: 1.0}
  idle: {rate: 0.0}
jobs: {share: true, seconds: auto}
compare: {}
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
verify: 1.0
experiment: cnots
thinning: true
refresh: auto
hand_on_weights: false
data: []
waits: false
line: []
confidences: {from_rates: false, analog: true, p: 0.0006000000000000001}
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
