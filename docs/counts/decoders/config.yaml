name: decoders
seed: 2026
circuit: circuit.stim
decoder: flags
series:
  levels: &id001 []
  max_faults: 29
  shots: auto
  failures: null
  seconds: 0.5
direct:
  levels: &id002 [1, 2, 3, 4]
  failures: {3: 500, 4: 100, default: 2000}
  p:
    4: &id003 [0.0002, 0.00024]
    default: &id004 [5.0e-05, 0.0001, 0.00016, 0.0002, 0.00024, 0.0004]
  shots: {3: 50000, 4: 4096, default: 1000000}
  seconds: 3.0
compare:
  hard:
    name: decoders/hard
    seed: 2026
    circuit: hard/circuit.stim
    decoder: hard
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: 500, 4: 100, default: 2000}
      p:
        4: *id003
        default: *id004
      shots: {3: 50000, 4: 4096, default: 1000000}
      seconds: 3.0
    compare: {}
    jobs: {share: true, seconds: auto}
    race:
      decoders: &id005 [hard, knill, flags, soft, pair, joint, tesseract, bposd, bplsd,
        relaybp]
      p: &id006 [0.0002, 0.0004]
      levels: &id007 [2, 3]
      shots: 20000
      peer_levels: &id008
        tesseract: [2]
        default: [2, 3]
      peer_shots: &id009 {default: 1000, 2: 20000, 3: 1000}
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
  knill:
    name: decoders/knill
    seed: 2026
    circuit: knill/circuit.stim
    decoder: knill
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: 500, 4: 100, default: 2000}
      p:
        4: *id003
        default: *id004
      shots: {3: 50000, 4: 4096, default: 1000000}
      seconds: 3.0
    compare: {}
    jobs: {share: true, seconds: auto}
    race:
      decoders: *id005
      p: *id006
      levels: *id007
      shots: 20000
      peer_levels: *id008
      peer_shots: *id009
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
  flags:
    name: decoders/flags
    seed: 2026
    circuit: flags/circuit.stim
    decoder: flags
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: 500, 4: 100, default: 2000}
      p:
        4: *id003
        default: *id004
      shots: {3: 50000, 4: 4096, default: 1000000}
      seconds: 3.0
    compare: {}
    jobs: {share: true, seconds: auto}
    race:
      decoders: *id005
      p: *id006
      levels: *id007
      shots: 20000
      peer_levels: *id008
      peer_shots: *id009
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
  soft:
    name: decoders/soft
    seed: 2026
    circuit: soft/circuit.stim
    decoder: soft
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: 500, 4: 100, default: 2000}
      p:
        4: *id003
        default: *id004
      shots: {3: 50000, 4: 4096, default: 1000000}
      seconds: 3.0
    compare: {}
    jobs: {share: true, seconds: auto}
    race:
      decoders: *id005
      p: *id006
      levels: *id007
      shots: 20000
      peer_levels: *id008
      peer_shots: *id009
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
  pair:
    name: decoders/pair
    seed: 2026
    circuit: pair/circuit.stim
    decoder: pair
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: 5000, 4: 1500, default: 2000}
      p:
        4: [0.0002, 0.0003, 0.00034, 0.0004]
        default: [0.0001, 0.0002, 0.0003, 0.00034, 0.0004]
      shots: {3: 500000, 4: 100000, default: 1000000}
      seconds: 3.0
    compare: {}
    jobs: {share: true, seconds: auto}
    race:
      decoders: *id005
      p: *id006
      levels: *id007
      shots: 20000
      peer_levels: *id008
      peer_shots: *id009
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
  soft_pair:
    name: decoders/soft_pair
    seed: 2026
    circuit: soft_pair/circuit.stim
    decoder: soft_pair
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: 1500, 4: 200, default: 2000}
      p:
        4: [0.0003, 0.00034, 0.0004]
        default: [0.0001, 0.0002, 0.0003, 0.00034, 0.0004]
      shots: {3: 100000, 4: 10240, default: 1000000}
      seconds: 3.0
    compare: {}
    jobs: {share: true, seconds: auto}
    race:
      decoders: *id005
      p: *id006
      levels: *id007
      shots: 20000
      peer_levels: *id008
      peer_shots: *id009
    confidences: {p: 0.00034, from_rates: false}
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
jobs: {share: true, seconds: auto}
race:
  decoders: *id005
  p: *id006
  levels: *id007
  shots: 20000
  peer_levels: *id008
  peer_shots: *id009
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
