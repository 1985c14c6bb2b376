name: yoked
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
  levels: [1]
  failures: auto
  clones: auto
  p: [0.001]
  shots: 2000000
  seconds: 3.0
compare:
  patch_plain:
    name: yoked/patch_plain
    seed: 2026
    circuit: surface
    decoder: pymatching
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [2]
      p: [0.001]
      shots: 500000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: stim
    rounds: 20
    noise: {preset: si1000}
    experiment: exrec
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    code: null
    data: []
    waits: false
    line: []
    confidences: {from_rates: false, analog: true, p: 0.001}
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
  patch_correlated:
    name: yoked/patch_correlated
    seed: 2026
    circuit: surface
    decoder: matching
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [2]
      p: [0.001]
      shots: 500000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: stim
    rounds: 20
    noise: {preset: si1000}
    experiment: exrec
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    code: null
    data: []
    waits: false
    line: []
    confidences: {from_rates: false, analog: true, p: 0.001}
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
  patch_confidence:
    name: yoked/patch_confidence
    seed: 2026
    circuit: surface
    decoder: matching
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [2]
      p: [0.001]
      shots: 500000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: stim
    rounds: 20
    noise: {preset: si1000}
    plot: {confidence: true, p_min: null, p_max: null, rate_min: null}
    experiment: exrec
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    code: null
    data: []
    waits: false
    line: []
    confidences: {from_rates: false, analog: true, p: 0.001}
    ties: []
    correlated: larger
    inner: null
    jobs: {seconds: auto, share: auto}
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
  hypercube_d5:
    name: yoked/hypercube_d5
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2]
      p: [0.001]
      shots: {1: 2000000, 2: 500000, default: auto}
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 2
      shots: 500000
      scheme: stim
      circuit: surface
      rounds: 20
      noise: {preset: si1000}
    code:
      stabilizers: [XXXXXX, ZZZZZZ]
      gauges: []
      logicals: [IXXIII, XXIIII, IIIIXX, IIIXXI, ZZIIII, IZZIII, IIIZZI, IIIIZZ]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
  six_hidden_d5:
    name: yoked/six_hidden_d5
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1]
      p: [0.001]
      shots: 2000000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 2
      shots: 500000
      scheme: stim
      circuit: surface
      rounds: 20
      noise: {preset: si1000}
    code:
      stabilizers: [XXXXXX, ZZZZZZ]
      gauges: []
      logicals: [IXXIII, XXIIII, IIIIXX, IIIXXI, ZZIIII, IZZIII, IIIZZI, IIIIZZ]
    confidences: {analog: false, from_rates: false, p: 0.0002}
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    ties: []
    correlated: larger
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
  ten_d5:
    name: yoked/ten_d5
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1]
      p: [0.001]
      shots: 2000000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 2
      shots: 500000
      scheme: stim
      circuit: surface
      rounds: 20
      noise: {preset: si1000}
    code:
      stabilizers: [XXXXXXXXXX, ZZZZZZZZZZ]
      gauges: []
      logicals: [XXIIIIIIII, XIXIIIIIII, XIIXIIIIII, XIIIXIIIII, XIIIIXIIII, XIIIIIXIII,
        XIIIIIIXII, XIIIIIIIXI, IZIIIIIIIZ, IIZIIIIIIZ, IIIZIIIIIZ, IIIIZIIIIZ, IIIIIZIIIZ,
        IIIIIIZIIZ, IIIIIIIZIZ, IIIIIIIIZZ]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
  hamming_d5:
    name: yoked/hamming_d5
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1]
      p: [0.001]
      shots: 2000000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 2
      shots: 500000
      scheme: stim
      circuit: surface
      rounds: 20
      noise: {preset: si1000}
    code:
      stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
        ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII,
        XIXIXIXIIIIIIII, IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII,
        IZIZIZIIIIIIIII, IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
  square16_d3:
    name: yoked/square16_d3
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1]
      p: [0.001]
      shots: 2000000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 1
      shots: 1000000
      scheme: stim
      circuit: surface
      rounds: 12
      noise: {preset: si1000}
    code:
      stabilizers: [XXXXIIIIIIIIIIII, IIIIXXXXIIIIIIII, IIIIIIIIXXXXIIII, IIIIIIIIIIIIXXXX,
        XIIIXIIIXIIIXIII, IXIIIXIIIXIIIXII, IIXIIIXIIIXIIIXI, ZZIIZZIIIIIIIIII, IIZZIIZZIIIIIIII,
        IIIIIIIIZZIIZZII, IIIIIIIIIIZZIIZZ, ZIZIIIIIZIZIIIII, IZIZIIIIIZIZIIII, IIIIZIZIIIIIZIZI]
      gauges: []
      logicals: [XIIIIXIIIIXIIIIX, IXIIIXIIIIIXIIIX, IZIZIIIIIIIIIZIZ, ZIIZIIIIIIIIZIIZ]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
  square64_d3:
    name: yoked/square64_d3
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1]
      p: [0.001]
      shots: 12000
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 1
      shots: 1000000
      scheme: stim
      circuit: surface
      rounds: 12
      noise: {preset: si1000}
    code:
      stabilizers: [XXXXXXXXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIXXXXXXXXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIXXXXXXXXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIXXXXXXXXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXXXXXXXIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXXXXXXXIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXXXXXXXIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXXXXXXX, XIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIII,
        IXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIII, IIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIII,
        IIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIII, IIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIII,
        IIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXII, IIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXI,
        ZZZZIIIIZZZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIZZZZIIIIZZZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIZZZZIIIIZZZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIIIIIZZZZIIIIZZZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZZZIIIIZZZZIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZZZIIIIZZZZIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZZZIIIIZZZZIIII, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZZZIIIIZZZZ,
        ZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIII, IZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIII,
        IIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIII, IIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIII,
        IIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIII, IIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZII,
        IIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZI]
      gauges: []
      logicals: [XIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIX,
        IXIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIX, IIXIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIX,
        IIIXIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIX, IIIIXIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIX,
        IIIIIXIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIX, IIIIIIXIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIX,
        IIIIIIIIXIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIX, IIIIIIIIIXIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIX,
        IIIIIIIIIIXXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXX, IIIIIIIIIIIIXIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIX,
        IIIIIIIIIIIIIXIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIX, IIIIIIIIIIIIIIIIXIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIX,
        IIIIIIIIIIIIIIIIIXIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIX, IIIIIIIIIIIIIIIIIIXIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIX,
        IIIIIIIIIIIIIIIIIIIXIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIX, IIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIX,
        IIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIX, IIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIXIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIX, IIIIIIIIIIIIIIIIIIIIIIIIIXIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIXXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIXIIIIIIIIXIIIIIIIIIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIXIIIIIIIIIXIIIIIIIIIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIXIIIIIIIIIIXIIIIIIIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIXIIIIIIIIIIIXIIIIIIIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIXIIIIXIIIIIIIIIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIXIIIIIXIIIIIIIIIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIXIIIIIIIIIIIIIIIIXIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIXIIIIIIIIIIIIIIIIIXIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIXIIIIIIXIIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIXIIIIIXIIIX, ZIIIIIIZIIIZIIIZIIIIIIIIIIIZIIIZIIIIZZIIIIZZZZIIIIIIIIIIZIZZIIIZ,
        IZIIIIIZIIIZIIIZIIIIIIIIIIIZIIIZIIIIZZIIIIZZZZIIIIIIIIIIIZZZIIIZ, IIZIIIIZIIIZIIIZIIIIIIIIIIIZIIIZIIIIZZIIIIZZZZIIIIIIIIIIIIIZIIIZ,
        ZZZIIIIZIIZIZZIZIIIIIIIIZZIZZZIZZZZZZZIIIIIIIIIIZZIIIIIIIIZIZZIZ, IIIIZIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZIIIIIIIZIZIIIIIIIIIIIIIIII,
        IIIIIZIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZIIIIIIZIIZIIIIIIIIIIIIIIII, IIIIIIZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIZIZIIIIIIIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIZIIIIIZI, IIIIIIIIIZZIIIIIIIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIIZI,
        IIIIIIIIIIIIIIIIIIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIZI, IIIIIIIIIIIZZIZZIIIIIIIIIIIZIIIZIIIIIIIIIIIZZIZZIIIIIIIIIIIZIIIZ,
        IIIIIIIIIIIZIZZZIIIIIIIIIIIZIIIZIIIIIIIIIIIZIZZZIIIIIIIIIIIZIIIZ, IIIIIIIIIIIZIIIZZIIIIIIZIIIZIIIZIIIIZZIIIIZZZZIIIIIIIIIIZIZZIIIZ,
        IIIIIIIIIIIZIIIZIZIIIIIZIIIZIIIZIIIIZZIIIIZZZZIIIIIIIIIIIZZZIIIZ, IIIIIIIIIIIZIIIZIIZIIIIZIIIZIIIZIIIIZZIIIIZZZZIIIIIIIIIIIIIZIIIZ,
        IIIIIIIIZZIZZZIZZZZIIIIZIIZIZZIZZZZZZZIIIIIIIIIIZZIIIIIIIIZIZZIZ, IIIIIIIIIIIIIIIIIIIIZIIZIIIIIIIIIIIIZZIIIIIIIZIZIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIZIZIIIIIIIIIIIIZZIIIIIIZIIZIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIIIIIIIZZIIIIIIIIIIIIIIZZIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIZIIIZIIIIIIIIIZIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIIIZI, IIIIIIIIIIZIIIZIIIIIIIIIIZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIIZI,
        IIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIZI, IIIIIIIIIIIZIIIZIIIIIIIIIIIZZIZZIIIIIIIIIIIZZIZZIIIIIIIIIIIZIIIZ,
        IIIIIIIIIIIZIIIZIIIIIIIIIIIZIZZZIIIIIIIIIIIZIZZZIIIIIIIIIIIZIIIZ, IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZZIIIIIZIIIZZIIZZIIIIIIIIZIZZIIIZ,
        IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIZIIIIZIIIZZIIZZIIIIIIIIIZZZIIIZ, IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIZIIIZIIIZZIIZZIIIIIIIIIIIZIIIZ,
        IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIZIIZIIIZZIIZZIIZZIIIIIIIZIIIZ, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIZIIIIIZIZIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIZIIIIZIIZIIIIIIIIIIIIIIII, IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIZIZZIIIZIIIIIIIIZIZZIIIZ,
        IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIZIIIIIIIIIZZZIIIZIIIIIIIIIZZZIIIZ, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIZIIIIIZIZIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIZIIIIZIIZIIII]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
  hypercube_d3:
    name: yoked/hypercube_d3
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3]
      p: [0.001]
      shots: {1: 2000000, 2: 500000, 3: 100000, default: auto}
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 1
      shots: 1000000
      scheme: stim
      circuit: surface
      rounds: 12
      noise: {preset: si1000}
    code:
      stabilizers: [XXXXXX, ZZZZZZ]
      gauges: []
      logicals: [IXXIII, XXIIII, IIIIXX, IIIXXI, ZZIIII, IZZIII, IIIZZI, IIIIZZ]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
  hamming_d3:
    name: yoked/hamming_d3
    seed: 2026
    circuit: resources/circuits/standard.stim
    decoder: joint
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2]
      p: [0.001]
      shots: {1: 2000000, 2: 30000, default: auto}
      failures: null
      clones: 0
      seconds: 3.0
    compare: {}
    scheme: capacity
    inner:
      level: 1
      shots: 1000000
      scheme: stim
      circuit: surface
      rounds: 12
      noise: {preset: si1000}
    code:
      stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
        ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII,
        XIXIXIXIIIIIIII, IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII,
        IZIZIZIIIIIIIII, IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
    experiment: exrec
    rounds: 10
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    waits: false
    line: []
    noise: {}
    confidences: {from_rates: false, analog: true, p: 0.0002}
    ties: []
    correlated: larger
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
noise: {}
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
