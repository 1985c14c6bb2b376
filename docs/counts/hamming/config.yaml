name: hamming
seed: 2026
circuit: resources/circuits/standard.stim
decoder: joint
series:
  levels: &id001 []
  max_faults: 29
  shots: auto
  failures: null
  seconds: 0.5
direct:
  levels: &id002 [2, 3]
  p: auto
  shots: auto
  failures: null
  seconds: 3.0
scheme: capacity
code:
  stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
    ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
  gauges: []
  logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII, XIXIXIXIIIIIIII,
    IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII, IZIZIZIIIIIIIII,
    IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
noise:
  idle:
    paulis: {X: 1.0}
jobs: {share: true, seconds: auto}
compare:
  hard:
    name: hamming/hard
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: hard
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: [2, 3, 4]
      failures: {4: null, default: null}
      p: [0.011, 0.013, 0.0145, 0.0155, 0.0165, 0.018, 0.021]
      shots: {4: 30000, default: 200000}
      seconds: 3.0
    scheme: capacity
    code:
      stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
        ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII,
        XIXIXIXIIIIIIII, IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII,
        IZIZIZIIIIIIIII, IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
    noise:
      idle:
        paulis: {X: 1.0}
    jobs: {share: true, seconds: auto}
    compare: {}
    published:
      thresholds: {'level by level, arXiv 2601.09131': 0.0156}
    experiment: exrec
    rounds: 10
    thinning: true
    data: []
    waits: false
    line: []
    confidences: {from_rates: false, p: 0.05}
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
  soft:
    name: hamming/soft
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: soft
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: *id002
      failures: {3: null, default: null}
      p: [0.015, 0.02, 0.024, 0.028, 0.032, 0.036]
      shots: {3: 4096, default: 20000}
      seconds: 3.0
    scheme: capacity
    code:
      stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
        ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII,
        XIXIXIXIIIIIIII, IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII,
        IZIZIZIIIIIIIII, IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
    noise:
      idle:
        paulis: {X: 1.0}
    jobs: {share: true, seconds: auto}
    compare: {}
    experiment: exrec
    rounds: 10
    thinning: true
    data: []
    waits: false
    line: []
    confidences: {from_rates: false, p: 0.05}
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
  joint:
    name: hamming/joint
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: *id001
      max_faults: 29
      shots: auto
      failures: null
      seconds: 0.5
    direct:
      levels: [2, 3, 4]
      failures:
        default: null
        2: null
        3: {0.055: null, 0.062: null, default: null}
        4: null
      p:
        default: [0.055, 0.062, 0.068, 0.072]
        3: [0.055, 0.062, 0.064, 0.066, 0.068, 0.072]
        4: [0.062, 0.064, 0.066]
      shots:
        default: auto
        2: 4096
        3: {0.055: 512, 0.062: 512, default: 1024}
        4: 256
      seconds: 3.0
    scheme: capacity
    code:
      stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
        ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII,
        XIXIXIXIIIIIIII, IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII,
        IZIZIZIIIIIIIII, IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
    noise:
      idle:
        paulis: {X: 1.0}
    jobs: {share: true, seconds: auto}
    compare: {}
    certify:
      levels: [2, 3]
      seconds: 20
    published:
      thresholds: {'bidirectional, arXiv 2601.09131': 0.0435, 'trained network, arXiv 2608.28571, second-hand': 0.068}
    experiment: exrec
    rounds: 10
    thinning: true
    data: []
    waits: false
    line: []
    confidences: {from_rates: false, p: 0.05}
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
experiment: exrec
rounds: 10
thinning: true
data: []
waits: false
line: []
confidences: {from_rates: false, p: 0.05}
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
