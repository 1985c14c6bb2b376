name: yoshida/C4C6
seed: 2026
circuit: [auto]
decoder: knill
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: auto
  seconds: 0.5
direct:
  levels: [1, 2]
  p:
    1: [0.0001, 0.0003162, 0.0005623, 0.001]
    2: [0.0001, 0.0003162, 0.0005623]
    default: auto
  shots:
    1: 1000000
    2: {0.0003162: 1000000, 0.0005623: 500000, default: 3000000}
    default: auto
  failures: null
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
experiment: experiment.stim
noise:
  prepare:
    paulis: {Y: 1.0}
  measure:
    paulis: {Y: 1.0}
jobs: {share: true, seconds: auto}
published_rates:
  source: Yoshida, Tamiya and Yamasaki
  points:
    1:
      0.0001: {rate: 0.003307, sigma: 1.3e-05}
      0.0003162: {rate: 0.010064, sigma: 2.4e-05}
      0.0005623: {rate: 0.016917, sigma: 3.3e-05}
      0.001: {rate: 0.027763, sigma: 4.8e-05}
    2:
      0.0001: {rate: 1.25e-05, sigma: 1.5e-06}
      0.0003162: {rate: 0.000131, sigma: 1.8e-05}
      0.0005623: {rate: 0.00033, sigma: 0.00013}
compare: {}
rounds: 10
thinning: true
verify: auto
refresh: auto
hand_on_weights: false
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
