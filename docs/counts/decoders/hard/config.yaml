name: decoders/hard
seed: 2026
circuit: circuit.stim
decoder: hard
series:
  levels: []
  max_faults: 29
  shots: auto
  failures: null
  seconds: 0.5
direct:
  levels: [1, 2, 3, 4]
  failures: {3: 500, 4: 100, default: 2000}
  p:
    4: [0.0002, 0.00024]
    default: [5.0e-05, 0.0001, 0.00016, 0.0002, 0.00024, 0.0004]
  shots: {3: 50000, 4: 4096, default: 1000000}
  seconds: 3.0
compare: {}
jobs: {share: true, seconds: auto}
race:
  decoders: [hard, knill, flags, soft, pair, joint, tesseract, bposd, bplsd, relaybp]
  p: [0.0002, 0.0004]
  levels: [2, 3]
  shots: 20000
  peer_levels:
    tesseract: [2]
    default: [2, 3]
  peer_shots: {default: 1000, 2: 20000, 3: 1000}
scheme: cycles
experiment: exrec
rounds: 10
thinning: true
verify: 1.0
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
rare:
  levels: []
  p: [3.0e-06, 5.0e-06, 1.0e-05, 2.0e-05, 3.0e-05, 5.0e-05, 7.0e-05, 0.0001]
  repeats: 8
  population: 100
  moves: 50
sweep: {}
