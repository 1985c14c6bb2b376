name: yoshida/Steane, model a, ten rounds
seed: 2026
circuit: [auto]
decoder: hard
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: auto
  seconds: 0.5
direct:
  levels: [2]
  p: [0.0002154, 0.0003162, 0.0005623]
  shots:
    2: {0.0003162: 200000, 0.0005623: 50000, default: 600000}
    default: auto
  failures: null
  seconds: 3.0
scheme: teleport
code:
  stabilizers: [XIXIXIX, IXXIIXX, IIIXXXX, ZIZIZIZ, IZZIIZZ, IIIZZZZ]
  gauges: []
  logicals: [XXXIIII, ZZZIIII]
experiment: experiment.stim
noise:
  prepare:
    paulis: {Y: 1.0}
  measure:
    paulis: {Y: 1.0}
  idle: {rate: 0.1}
jobs: {share: true, seconds: auto}
published_rates:
  source: Yoshida, Tamiya and Yamasaki
  points:
    2:
      0.0002154: {rate: 7.5e-06, sigma: 1.5e-06}
      0.0003162: {rate: 3.96e-05, sigma: 4.3e-06}
      0.0005623: {rate: 0.000398, sigma: 2.5e-05}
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
