name: old
seed: 2026
circuit: circuit.stim
decoder: flags
series:
  levels: &id001 [1, 2]
  max_faults: 3
  failures: null
  shots: 2000
  seconds: 0.5
direct:
  levels: &id002 [1, 2]
  failures: 300
  p: &id003 [0.0001, 0.0002, 0.0004]
  shots: 100000
  seconds: 3.0
certify:
  levels: &id004 [2]
  seconds: 5
rare:
  levels: &id005 [2]
  p: &id006 [1.0e-05]
  repeats: 3
  population: 10
  moves: 2
jobs: {share: true, seconds: auto}
compare:
  paper:
    name: old/paper
    seed: 2026
    circuit: paper/circuit.stim
    decoder: flags
    series:
      levels: *id001
      max_faults: 3
      failures: null
      shots: 2000
      seconds: 0.5
    direct:
      levels: *id002
      failures: 300
      p: *id003
      shots: 100000
      seconds: 3.0
    certify:
      levels: *id004
      seconds: 5
    rare:
      levels: *id005
      p: *id006
      repeats: 3
      population: 10
      moves: 2
    jobs: {share: true, seconds: auto}
    compare: {}
    code:
      stabilizers: [XXXX, ZZZZ]
      gauges: [XXII, IIXX, ZIZI, IZIZ]
      logicals: [XIXI, ZZII]
    line: []
    noise: {}
    confidences: {from_rates: false, p: 0.0002}
    ties: []
    correlated: larger
    ancilla:
      accept: []
      levels: [2, 3]
      p: [0.00018, 0.00021, 0.00024, 0.00028]
      shots: 100000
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
    plot: {p_min: null, p_max: null, rate_min: null, confidence: false}
    race:
      decoders: []
      p: [0.0002, 0.0004, 0.0008]
      levels: [2, 3]
      shots: 10000
      peer_levels: [2]
      peer_shots: 1000
  spelled:
    name: old/spelled
    seed: 5
    circuit: spelled/circuit.stim
    decoder: flags
    series:
      levels: *id001
      max_faults: 3
      failures: null
      shots: 2000
      seconds: 0.5
    direct:
      levels: *id002
      failures: 300
      p: *id003
      shots: 100000
      seconds: 3.0
    certify:
      levels: *id004
      seconds: 5
    rare:
      levels: *id005
      p: *id006
      repeats: 3
      population: 10
      moves: 2
    jobs: {share: true, seconds: auto}
    compare: {}
    ties: [AG1, AG2, A]
    confidences: {idle: 1, from_rates: false, p: 0.0002}
    code:
      stabilizers: [XXXX, ZZZZ]
      gauges: [XXII, IIXX, ZIZI, IZIZ]
      logicals: [XIXI, ZZII]
    line: []
    noise: {}
    correlated: larger
    ancilla:
      accept: []
      levels: [2, 3]
      p: [0.00018, 0.00021, 0.00024, 0.00028]
      shots: 100000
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
    plot: {p_min: null, p_max: null, rate_min: null, confidence: false}
    race:
      decoders: []
      p: [0.0002, 0.0004, 0.0008]
      levels: [2, 3]
      shots: 10000
      peer_levels: [2]
      peer_shots: 1000
code:
  stabilizers: [XXXX, ZZZZ]
  gauges: [XXII, IIXX, ZIZI, IZIZ]
  logicals: [XIXI, ZZII]
line: []
noise: {}
confidences: {from_rates: false, p: 0.0002}
ties: []
correlated: larger
ancilla:
  accept: []
  levels: [2, 3]
  p: [0.00018, 0.00021, 0.00024, 0.00028]
  shots: 100000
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
plot: {p_min: null, p_max: null, rate_min: null, confidence: false}
race:
  decoders: []
  p: [0.0002, 0.0004, 0.0008]
  levels: [2, 3]
  shots: 10000
  peer_levels: [2]
  peer_shots: 1000
