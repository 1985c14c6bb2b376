name: overhead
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
  levels: [1, 2, 3, 4]
  p: auto
  sigma: auto
  shots: auto
  failures: auto
  clones: auto
  seconds: 3.0
overhead:
  p: &id001 [0.001, 0.0001]
  targets: &id002 [1.0e-06, 1.0e-09, 1.0e-10, 1.0e-12, 1.0e-15]
  seconds: 60.0
noise:
  prepare:
    paulis: {Y: 1.0}
  measure:
    paulis: {Y: 1.0}
  idle: {rate: 0.1}
waits: false
experiment: memory
rounds: 4
compare:
  paper:
    name: overhead/paper
    seed: 2026
    circuit: paper/circuit.stim
    decoder: flags
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3, 4]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: 16777216
        2: 16777216
        3: {0.001: 1048576, default: 8388608}
        4: {0.001: 32768, default: 131072}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 60.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: false
    experiment: memory
    rounds: 4
    compare: {}
    scheme: cycles
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    code:
      stabilizers: [XXXX, ZZZZ]
      gauges: [XXII, IIXX, ZIZI, IZIZ]
      logicals: [XIXI, ZZII]
    data: [0, 1, 2, 3]
    line: []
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
  C4C6:
    name: overhead/C4C6
    seed: 2026
    circuit: [auto]
    decoder: flags
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3, 4]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: 16777216
        2: {0.001: 2097152, default: 4194304}
        3: {0.001: 131072, default: 262144}
        4: {0.001: 16384, default: 32768}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 150.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: true
    experiment: memory
    rounds: 4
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
    verify: 3.0
    thinning: true
    refresh: auto
    hand_on_weights: false
    data: []
    line: []
    confidences: {from_rates: false, analog: true, p: 0.003}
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
  C4C6, knill:
    name: overhead/C4C6, knill
    seed: 2026
    circuit: [auto]
    decoder: knill
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3, 4]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: 16777216
        2: {0.001: 2097152, default: 4194304}
        3: 262144
        4: {0.001: 16384, default: 32768}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 150.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: true
    experiment: memory
    rounds: 4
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
    verify: auto
    thinning: true
    refresh: auto
    hand_on_weights: false
    data: []
    line: []
    confidences: {from_rates: false, analog: true, p: 0.003}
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
  C4C6, Hamming:
    name: overhead/C4C6, Hamming
    seed: 2026
    circuit:
    - auto
    - auto
    - auto
    - {zero: '# |0…0⟩ of the [[15,7]] code, on qubits 0 to 14. Every result must be
        0. It tolerates 1 fault.

        R 0 4 9 14

        RX 3 5 7 12

        TICK

        CX 3 0 5 14 7 9 12 4

        R 11 13

        TICK

        CX 0 11 5 13 7 4

        R 6 10

        TICK

        CX 4 0 12 10 13 6

        R 1 2 8

        TICK

        CX 0 6 3 1 5 10 7 11 9 2 12 8

        R 15 16

        TICK

        CX 0 16 3 8 6 15 7 13 10 2 14 1

        TICK

        CX 1 9 7 15 8 14 10 16

        TICK

        CX 9 16 14 15

        TICK

        M 15 16

        ', plus: '# |+…+⟩ of the [[15,7]] code, on qubits 0 to 14. Every result must
        be 0. It tolerates 1 fault.

        RX 0 4 9 14

        R 3 5 7 12

        TICK

        CX 0 3 4 12 9 7 14 5

        RX 11 13

        TICK

        CX 4 7 11 0 13 5

        RX 6 10

        TICK

        CX 0 4 6 13 10 12

        RX 1 2 8

        TICK

        CX 1 3 2 9 6 0 8 12 10 5 11 7

        RX 15 16

        TICK

        CX 1 14 2 10 8 3 13 7 15 6 16 0

        TICK

        CX 9 1 14 8 15 7 16 10

        TICK

        CX 15 14 16 9

        TICK

        MX 15 16

        '}
    - {zero: '# |0…0⟩ of the [[31,21]] code, on qubits 0 to 30. Every result must
        be 0. It tolerates 1 fault.

        R 3

        RX 22

        TICK

        CX 22 3

        R 7 9 15 17 18

        RX 13 27 28 29

        TICK

        CX 13 17 22 9 27 7 28 18 29 15

        R 0 2 10 19 24 26 30

        TICK

        CX 3 24 7 30 13 26 15 19 18 9 27 10 28 0 29 2

        R 4 8 11 14 20

        TICK

        CX 3 8 13 14 15 11 17 18 27 4 28 2 29 20 30 0

        R 1 6 16 23

        TICK

        CX 0 14 2 30 8 23 11 1 13 16 20 6 22 10 26 24 27 17

        R 5 12 21

        TICK

        CX 9 19 10 20 13 15 14 23 17 11 18 3 22 21 26 5 29 12 30 16

        R 25 31 32 33 34

        TICK

        CX 0 21 11 31 14 32 15 34 16 33 18 12 19 7 20 26 24 6 28 25 29 8

        TICK

        CX 6 25 7 5 8 32 12 33 20 34 21 31 24 4 27 1

        TICK

        CX 4 34 5 32 25 31 27 33

        TICK

        M 31 32 33 34

        ', plus: '# |+…+⟩ of the [[31,21]] code, on qubits 0 to 30. Every result must
        be 0. It tolerates 1 fault.

        RX 3

        R 22

        TICK

        CX 3 22

        RX 7 9 15 17 18

        R 13 27 28 29

        TICK

        CX 7 27 9 22 15 29 17 13 18 28

        RX 0 2 10 19 24 26 30

        TICK

        CX 0 28 2 29 9 18 10 27 19 15 24 3 26 13 30 7

        RX 4 8 11 14 20

        TICK

        CX 0 30 2 28 4 27 8 3 11 15 14 13 18 17 20 29

        RX 1 6 16 23

        TICK

        CX 1 11 6 20 10 22 14 0 16 13 17 27 23 8 24 26 30 2

        RX 5 12 21

        TICK

        CX 3 18 5 26 11 17 12 29 15 13 16 30 19 9 20 10 21 22 23 14

        RX 25 31 32 33 34

        TICK

        CX 6 24 7 19 8 29 12 18 21 0 25 28 26 20 31 11 32 14 33 16 34 15

        TICK

        CX 1 27 4 24 5 7 25 6 31 21 32 8 33 12 34 20

        TICK

        CX 31 25 32 5 33 27 34 4

        TICK

        MX 31 32 33 34

        '}
    - {zero: '# |0…0⟩ of the [[63,51]] code, on qubits 0 to 62. Every result must
        be 0. It tolerates 1 fault.

        RX 16 37 60

        R 17 26 36

        TICK

        CX 16 17 37 26 60 36

        RX 4 23 45

        R 9 28 42 43 51 58

        TICK

        CX 4 28 16 9 23 51 36 43 37 58 45 42

        R 3 5 18 19 54 57

        TICK

        CX 4 19 16 43 23 3 28 5 42 57 45 18 58 54

        R 2 8 15 29 44 49 50 61

        TICK

        CX 4 49 16 54 17 8 23 50 26 2 28 42 37 61 45 15 51 44 60 29

        R 27 31 33 34 38 40 47 52 62

        TICK

        CX 3 38 5 33 8 62 17 40 18 47 19 31 29 26 42 50 44 36 45 27 54 49 60 52 61
        34

        R 1 6 7 11 12 13 20 25 35 55 59 70

        TICK

        CX 2 7 3 20 4 55 5 11 15 62 26 9 28 34 29 6 37 12 40 19 42 70 43 51 44 8 45
        1 47 35 49 27 52 13 57 25 58 59

        R 0 22 32 39 41 46 53

        TICK

        CX 5 32 6 55 8 11 9 35 16 0 18 7 19 57 23 61 27 3 31 22 34 29 36 2 37 39 42
        12 43 1 47 53 50 13 51 25 58 41 59 46 62 38

        R 10 21 24 30 56 65 68

        TICK

        CX 1 65 2 17 3 68 4 56 7 52 11 41 12 20 13 39 16 24 22 30 23 10 25 59 29 47
        35 32 38 33 44 28 57 6 60 21

        R 14 48 63 64 66 67 69

        TICK

        CX 0 48 2 5 6 63 7 24 17 22 20 65 21 14 23 53 28 58 33 68 35 67 36 31 39 66
        41 69 47 64 52 44 59 56 60 18 61 15

        TICK

        CX 5 63 8 46 15 0 17 69 18 10 23 65 24 66 25 30 31 48 42 21 49 14 52 68 55
        40 56 64 58 67

        TICK

        CX 0 63 8 64 14 65 18 68 30 67 42 70 48 66 55 69

        TICK

        M 63 64 65 66 67 68 69 70

        ', plus: '# |+…+⟩ of the [[63,51]] code, on qubits 0 to 62. Every result must
        be 0. It tolerates 1 fault.

        R 16 37 60

        RX 17 26 36

        TICK

        CX 17 16 26 37 36 60

        R 4 23 45

        RX 9 28 42 43 51 58

        TICK

        CX 9 16 28 4 42 45 43 36 51 23 58 37

        RX 3 5 18 19 54 57

        TICK

        CX 3 23 5 28 18 45 19 4 43 16 54 58 57 42

        RX 2 8 15 29 44 49 50 61

        TICK

        CX 2 26 8 17 15 45 29 60 42 28 44 51 49 4 50 23 54 16 61 37

        RX 27 31 33 34 38 40 47 52 62

        TICK

        CX 26 29 27 45 31 19 33 5 34 61 36 44 38 3 40 17 47 18 49 54 50 42 52 60 62
        8

        RX 1 6 7 11 12 13 20 25 35 55 59 70

        TICK

        CX 1 45 6 29 7 2 8 44 9 26 11 5 12 37 13 52 19 40 20 3 25 57 27 49 34 28 35
        47 51 43 55 4 59 58 62 15 70 42

        RX 0 22 32 39 41 46 53

        TICK

        CX 0 16 1 43 2 36 3 27 7 18 11 8 12 42 13 50 22 31 25 51 29 34 32 5 35 9 38
        62 39 37 41 58 46 59 53 47 55 6 57 19 61 23

        RX 10 21 24 30 56 65 68

        TICK

        CX 6 57 10 23 17 2 20 12 21 60 24 16 28 44 30 22 32 35 33 38 39 13 41 11 47
        29 52 7 56 4 59 25 65 1 68 3

        RX 14 48 63 64 66 67 69

        TICK

        CX 5 2 14 21 15 61 18 60 22 17 24 7 31 36 44 52 48 0 53 23 56 59 58 28 63
        6 64 47 65 20 66 39 67 35 68 33 69 41

        TICK

        CX 0 15 10 18 14 49 21 42 30 25 40 55 46 8 48 31 63 5 64 56 65 23 66 24 67
        58 68 52 69 17

        TICK

        CX 63 0 64 8 65 14 66 48 67 30 68 18 69 55 70 42

        TICK

        MX 63 64 65 66 67 68 69 70

        '}
    decoder: flags
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3, 4]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: 16777216
        2: {0.001: 2097152, default: 4194304}
        3: {0.001: 131072, default: 262144}
        4: {0.001: 4096, default: 8192}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 150.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: true
    experiment: memory
    rounds: 4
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
    - stabilizers: [XXXIIX, XIIXXX, ZZZIIZ, ZIIZZZ]
      gauges: []
      logicals: [XIXXII, IXXIII, IIIZZI, IIZZIZ]
      group: 2
    - stabilizers: [XIXIXIXIXIXIXIX, IXXIIXXIIXXIIXX, IIIXXXXIIIIXXXX, IIIIIIIXXXXXXXX,
        ZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZ, IIIIIIIZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXII, IIIIXIIIIIXIIXI, IIIIIXIIIIXIXII, IIIIIIXXXXIXIII,
        XIXIXIXIIIIIIII, IXXIIXXIIIIIIII, IIIXXXXIIIIIIII, ZZZIIIIIIIIIIII, ZIIZZIIIIIIIIII,
        IZIZIZIIIIIIIII, IIZZIIZIIIIIIII, ZIIIIIIZZIIIIII, IZIIIIIZIZIIIII, IIIZIIIZIIIZIII]
    - stabilizers: [XIXIXIXIXIXIXIXIXIXIXIXIXIXIXIX, IXXIIXXIIXXIIXXIIXXIIXXIIXXIIXX,
        IIIXXXXIIIIXXXXIIIIXXXXIIIIXXXX, IIIIIIIXXXXXXXXIIIIIIIIXXXXXXXX, IIIIIIIIIIIIIIIXXXXXXXXXXXXXXXX,
        ZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZ, IZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZIIIIZZZZIIIIZZZZ,
        IIIIIIIZZZZZZZZIIIIIIIIZZZZZZZZ, IIIIIIIIIIIIIIIZZZZZZZZZZZZZZZZ]
      gauges: []
      logicals: [XIIIXIIIXIIIXIIIXIIIXIIIXIIIXII, IIIIXIIIIIIIXIIIIIIIXIIIIIIIXII,
        IIIIIXIIIIIIIXIIIIIIIXIIIIIIIXI, IIIIIIXIIIIIIIXIIIIIIIXIIIIIIIX, IIIIIIIIXIIIIIIIIIIIIIXIXIXIXXX,
        IIIIIIIIIXIIIIIIIIIIIIXIIXXIXXX, IIIIIIIIIIXIIIIIIIIIIIXIIIIIXXX, IIIIIIIIIIIXIIIIIIIIIIXIIIXXXXX,
        IIIIIIIIIIIIXIIIIIIIIIXIIIXIIXX, IIIIIIIIIIIIIXIIIIIIIIXIIIXIXIX, IIIIIIIIIIIIIIXIIIIIIIXIIIXIXXI,
        IIIIIIIIIIIIIIIIXIIIIIXIIIXIXII, IIIIIIIIIIIIIIIIIXIIIIXIIIXIIXI, IIIIIIIIIIIIIIIIIIXIIIXIIIXIIIX,
        IIIIIIIIIIIIIIIIIIIXIIXIIIIIXXI, IIIIIIIIIIIIIIIIIIIIXIXIIIIIXIX, IIIIIIIIIIIIIIIIIIIIIXXIIIIIIXX,
        IIIIIIIIIIIIIIIIIIIIIIIXIIXIXXI, IIIIIIIIIIIIIIIIIIIIIIIIXIXIXIX, IIIIIIIIIIIIIIIIIIIIIIIIIXXIIXX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIXXXX, ZZZIIIIIIIIIIIIIIIIIIIIIIIIIIII, ZIIZZIIIIIIIIIIIIIIIIIIIIIIIIII,
        IZIZIZIIIIIIIIIIIIIIIIIIIIIIIII, IIZZIIZIIIIIIIIIIIIIIIIIIIIIIII, ZIIIIIIZZIIIIIIIIIIIIIIIIIIIIII,
        IZIIIIIZIZIIIIIIIIIIIIIIIIIIIII, IIZIIIIZIIZIIIIIIIIIIIIIIIIIIII, IIIZIIIZIIIZIIIIIIIIIIIIIIIIIII,
        IIIIZIIZIIIIZIIIIIIIIIIIIIIIIII, IIIIIZIZIIIIIZIIIIIIIIIIIIIIIII, IIIIIIZZIIIIIIZIIIIIIIIIIIIIIII,
        ZIIIIIIIIIIIIIIZZIIIIIIIIIIIIII, IZIIIIIIIIIIIIIZIZIIIIIIIIIIIII, IIZIIIIIIIIIIIIZIIZIIIIIIIIIIII,
        IIIZIIIIIIIIIIIZIIIZIIIIIIIIIII, IIIIZIIIIIIIIIIZIIIIZIIIIIIIIII, IIIIIZIIIIIIIIIZIIIIIZIIIIIIIII,
        IIIIIIIZIIIIIIIZIIIIIIIZIIIIIII, IIIIIIIIZIIIIIIZIIIIIIIIZIIIIII, IIIIIIIIIZIIIIIZIIIIIIIIIZIIIII,
        IIIIIIIIIIIZIIIZIIIIIIIIIIIZIII]
    - stabilizers: [XIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIXIX,
        IXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXXIIXX, IIIXXXXIIIIXXXXIIIIXXXXIIIIXXXXIIIIXXXXIIIIXXXXIIIIXXXXIIIIXXXX,
        IIIIIIIXXXXXXXXIIIIIIIIXXXXXXXXIIIIIIIIXXXXXXXXIIIIIIIIXXXXXXXX, IIIIIIIIIIIIIIIXXXXXXXXXXXXXXXXIIIIIIIIIIIIIIIIXXXXXXXXXXXXXXXX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX, ZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZIZ,
        IZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZIIZZ, IIIZZZZIIIIZZZZIIIIZZZZIIIIZZZZIIIIZZZZIIIIZZZZIIIIZZZZIIIIZZZZ,
        IIIIIIIZZZZZZZZIIIIIIIIZZZZZZZZIIIIIIIIZZZZZZZZIIIIIIIIZZZZZZZZ, IIIIIIIIIIIIIIIZZZZZZZZZZZZZZZZIIIIIIIIIIIIIIIIZZZZZZZZZZZZZZZZ,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZZZZZZZZZZZZZZZZZZZZZZZZZZZZZZZ]
      gauges: []
      logicals: [XXXXIIIXIIIIXXXXIIIIXXXIXXXXIIIXIIIIXXXIXXXXIIIIXXXXIIIXIIIIXXX,
        IIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXII, IIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIXI,
        XXIXIIIXIIXIXXXXIIXIXXXIXXIXIIIXIIXIXXXIXXIXIIIIXXIXIIIXIIXIXXX, IIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIII,
        IIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIII, IIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIII,
        IIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIII, IIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXII,
        IIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIXI, XXIXIIXXIIXIXXXXIIXIXXIIXXIXIIIXIIXIXXIIXXIXIIIIXXIXIIXXIIXIXXX,
        IIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIXIIIIIXIIIXIXXI, IIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIXIIIIXIIIXIXXI,
        IIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIXIIIXIIIXIXXI, IIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIXIIXIIIXIXXI,
        IIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIXIXIIIXIXXI, IIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIXXIIIXIXXI,
        IIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIXIXXI, IIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIXXIIXIXXI,
        IIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIIXIIIIIIIXIXIXIXXI, IIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIIXIIIIIIIXIIXXIXXI,
        IIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIIXIIIIIIIXIIIIIXXI, IIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIIXIIIIIIIXIIIXXXXI,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIIXIIIIIIIXIIIXIIXI, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIIIIIIXIIIIIIIXIIIXIXII,
        XXIXIIXXIIXIXXIXIIXIXXIIXXIXIIIXIIXIXXIIXXIXIIIIXXIXIIIXIIIIIIX, XXIXIIXXIIXIXXIXIIXIXXIIXXIXIIXXXIXIXXIIXXIXIIIIXXIXIIIXIIIIIXX,
        IIIXXXXXXXXIIIIXXXXIIIIIIIIXXXXXXIXIIIIIIIIXXXIIIIIXXXIXXXIIIXX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIIIXIIIIIIIXIIIXIIII,
        IXXIIXXXXIIXXIIXXIIXXIIIIXXIIXXXXIIIXIIIIXXIIXIIIXXIIXIXXIIXIXX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIIXIIIIIIIXIIIIIXII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIIXIIIIIIIXIIIIIIXI, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIIIXIIIIIIIXIIIIIIIX,
        IXXXXIIIIXXXXIIXXIIIIXXXXIIIIXXXXIIIIXXIXIIIIXIIIXXXXIIIIXIXIXX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIXIIIIIIIIIIIXIXII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIXIIIIIIIIIIIXIIXI, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIXIIIIIIIIIIIXIIIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIXIIIIIIIIIIIIIXXI, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIXIIIIIIIIIIIIIXIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXIIIIIIIIIIIIIIXX, IXXXXIIXXIIIIXXIIXXXXIIXXIIIIXXXXIIIIXXIIXXXXIIIXIIIIXIIIXIXIXX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIIXIIIXIXII, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIIXIIIXIIXI,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIIXIIIXIIIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIXIIIIIXXI,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIXIIIIIXIX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXIIIIIIXX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIIXIXXI, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXIXIXIX,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXIIXX, IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIXXXX,
        ZZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, ZIIZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IZIZIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIZZIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        ZIIIIIIZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IZIIIIIZIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIZIIIIZIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIZIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIZIIZIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIZIZIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIZZIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, ZIIIIIIIIIIIIIIZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IZIIIIIIIIIIIIIZIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIZIIIIIIIIIIIIZIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIZIIIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIZIIIIIIIIIIZIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIZIIIIIIIIIZIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIZIIIIIIIIZIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIZIIIIIIIZIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIZIIIIIIZIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIZIIIIIZIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIZIIIIZIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIZIIIZIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIZIIZIIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIZIZIIIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIIIZZIIIIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        ZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZZIIIIIIIIIIIIIIIIIIIIIIIIIIIIII, IZIIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIZIIIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIZIIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIZIIIIIIIIIIIIIIIIIIIIIIIIIIII, IIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIIZIIIIIIIIIIIIIIIIIIIIIIIIII, IIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIZIIIIIZIIIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIZIIIIIIZIIIIIIIIIIIIIIIIIIIIIIII, IIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIZIIIIIIIZIIIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIZIIIIIIIIZIIIIIIIIIIIIIIIIIIIIII, IIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIZIIIIIIIIIZIIIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIZIIIIIIIIIIZIIIIIIIIIIIIIIIIIIII, IIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIZIIIIIIIIIIIZIIIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIZIIIIIIIIIIIIZIIIIIIIIIIIIIIIIII, IIIIIIIIIIIIIZIIIIIIIIIIIIIIIIIZIIIIIIIIIIIIIZIIIIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIZIIIIIIIIIIIIIIIZIIIIIIIIIIIIIIIZIIIIIIIIIIIIIII, IIIIIIIIIIIIIIIIZIIIIIIIIIIIIIIZIIIIIIIIIIIIIIIIZIIIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIZIIIIIIIIIIIIIZIIIIIIIIIIIIIIIIIZIIIIIIIIIIIII, IIIIIIIIIIIIIIIIIIZIIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIZIIIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIZIIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIZIIIIIIIIIII, IIIIIIIIIIIIIIIIIIIIZIIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIZIIIIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIZIIIIIIIIIZIIIIIIIIIIIIIIIIIIIIIZIIIIIIIII, IIIIIIIIIIIIIIIIIIIIIIIZIIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIZIIIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIZIIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIZIIIIII, IIIIIIIIIIIIIIIIIIIIIIIIIZIIIIIZIIIIIIIIIIIIIIIIIIIIIIIIIZIIIII,
        IIIIIIIIIIIIIIIIIIIIIIIIIIIZIIIZIIIIIIIIIIIIIIIIIIIIIIIIIIIZIII]
    verify: 3.0
    thinning: true
    refresh: auto
    hand_on_weights: false
    data: []
    line: []
    confidences: {from_rates: false, analog: true, p: 0.003}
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
  Steane:
    name: overhead/Steane
    seed: 2026
    circuit: [auto]
    decoder: flags
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: {0.001: 8388608, default: 16777216}
        2: {0.001: 262144, default: 1048576}
        3: {0.001: 16384, default: 32768}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 150.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: true
    experiment: memory
    rounds: 4
    compare: {}
    scheme: teleport
    code:
      stabilizers: [XIXIXIX, IXXIIXX, IIIXXXX, ZIZIZIZ, IZZIIZZ, IIIZZZZ]
      gauges: []
      logicals: [XXXIIII, ZZZIIII]
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    data: []
    line: []
    confidences: {from_rates: false, analog: true, p: 0.003}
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
  hypercube:
    name: overhead/hypercube
    seed: 2026
    circuit: [auto]
    decoder: flags
    series:
      levels: []
      max_faults: 29
      shots: auto
      failures: auto
      clones: auto
      seconds: 0.5
    direct:
      levels: [1, 2, 3, 4]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: {0.001: 8388608, default: 16777216}
        2: {0.001: 524288, default: 1048576}
        3: {0.001: 2048, default: 32768}
        4: {0.001: 64, default: 2048}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 60.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: true
    experiment: memory
    rounds: 4
    compare: {}
    scheme: teleport
    code:
      stabilizers: [XXXXXX, ZZZZZZ]
      gauges: []
      logicals: [IXXIII, XXIIII, IIIIXX, IIIXXI, ZZIIII, IZZIII, IIIZZI, IIIIZZ]
    verify: 3.0
    rare:
      levels: [3]
      p: [0.0001]
      repeats: 4
      population: 40
      moves: 3
    thinning: true
    refresh: auto
    hand_on_weights: false
    data: []
    line: []
    confidences: {from_rates: false, analog: true, p: 0.003}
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
    sweep: {}
  surface:
    name: overhead/surface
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
      levels: [1, 2, 3, 4]
      p: [0.0001, 0.001]
      sigma: auto
      shots:
        1: {0.001: 2097152, default: 8388608}
        2: {0.001: 524288, default: 4194304}
        3: {0.001: 262144, default: 2097152}
        4: {0.001: 262144, default: 2097152}
        default: auto
      failures: 10000
      clones: 0
      seconds: 3.0
    overhead:
      p: *id001
      targets: *id002
      seconds: 60.0
    noise:
      prepare:
        paulis: {Y: 1.0}
      measure:
        paulis: {Y: 1.0}
      idle: {rate: 0.1}
    waits: true
    experiment: memory
    rounds: 20
    compare: {}
    scheme: stim
    thinning: true
    verify: auto
    refresh: auto
    hand_on_weights: false
    code: null
    data: []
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
scheme: cycles
thinning: true
verify: auto
refresh: auto
hand_on_weights: false
code:
  stabilizers: [XXXX, ZZZZ]
  gauges: [XXII, IIXX, ZIZI, IZIZ]
  logicals: [XIXI, ZZII]
data: [0, 1, 2, 3]
line: []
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
