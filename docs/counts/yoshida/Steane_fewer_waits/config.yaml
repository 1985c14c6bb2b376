name: yoshida/Steane, fewer waits
seed: 2026
circuit:
- {zero: '# steane.stim with only the waits that the script of Yoshida, Tamiya and
    Yamasaki has.

    RX 0 1 3

    R 2 4 5 6 7

    CX 1 2 3 5 0 4

    TICK

    CX 1 6 0 2 3 4

    I 5

    TICK

    CX 1 5 4 6 2 7

    I 0 3

    TICK

    CX 4 7

    I 0 1 2 3 5 6

    TICK

    CX 5 7

    I 0 1 2 3 4 6

    TICK

    M 7

    I 0 1 2 3 4 6


    '}
decoder: hard
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: auto
  seconds: 0.5
direct:
  levels: [1]
  p: [0.0001, 0.0003162, 0.0005623, 0.001]
  shots:
    1: {0.0001: 4000000, default: 1000000}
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
jobs: {share: true, seconds: auto}
published_rates:
  source: Yoshida, Tamiya and Yamasaki
  points:
    1:
      0.0001: {rate: 8.11e-05, sigma: 2.9e-06}
      0.0003162: {rate: 0.000811, sigma: 9.7e-06}
      0.0005623: {rate: 0.002436, sigma: 1.8e-05}
      0.001: {rate: 0.007182, sigma: 3.4e-05}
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
