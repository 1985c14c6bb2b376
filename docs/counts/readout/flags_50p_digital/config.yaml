name: readout/flags_50p_digital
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
  levels: [2, 3]
  p: [0.0001, 0.00015, 0.0002, 0.00025, 0.0003]
  shots: {2: 1000000, 3: 100000, default: auto}
  failures: {2: 5000, 3: 600, default: auto}
  clones: 0
  seconds: 3.0
noise:
  measure: {rate: 50.0, analog: gaussian}
jobs: {share: true, seconds: auto}
compare: {}
confidences: {analog: false, from_rates: true, p: 0.0002}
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
