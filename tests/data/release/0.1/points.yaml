# A model's settings, and the arguments of `concatqec sample` at which it was recorded.
paper:
  settings: {}
  points: [--level 1 --p 1e-3 --shots 20000, --level 2 --faults 3 --shots 5000, --level 3 --p 3e-4 --shots 3000 --seed 7,
           --level 4 --p 2.4e-4 --shots 600, --level 2 --p 1e-3 --shots 5000 --accept 1, --level 5 --faults 40 --shots 20]
hard: {settings: {decoder: hard}, points: &usual [--level 2 --p 1e-3 --shots 3000, --level 3 --p 4e-4 --shots 700]}
knill: {settings: {decoder: knill}, points: *usual}
soft: {settings: {decoder: soft}, points: *usual}
pair: {settings: {decoder: pair}, points: *usual}
joint: {settings: {decoder: joint, confidences: {p: 4e-4}}, points: *usual}
ties: {settings: {ties: [A, AG2, AG1]}, points: *usual}
smaller: {settings: {correlated: smaller}, points: *usual}
sum: {settings: {correlated: sum}, points: *usual}
by hand: {settings: {confidences: {idle: 7, prepare: 5, cnot: 4, measure: 2, locations: {7: 0}}}, points: *usual}
from rates: {settings: {confidences: {from_rates: true}, noise: {idle: {rate: 0.01}, measure: {rate: 10}}}, points: *usual}
tight: {settings: {circuit: resources/circuits/tight.stim}, points: *usual}
biased: {settings: {noise: {idle: {rate: 0.5, paulis: {X: 1, Z: 10}}, cnot: {paulis: {ZI: 3, IZ: 3, XX: 1}}}}, points: *usual}
bad gate: {settings: {noise: {locations: {2: {rate: 10}}}}, points: *usual}
bad qubit: {settings: {noise: {qubits: {A/2/4: 30}}}, points: *usual}
known bad qubit: {settings: {noise: {qubits: {A/2/4: 30}}, confidences: {from_rates: true}}, points: *usual}
erasure:
  settings: {noise: &erasure {idle: &heralded {rate: 0.25, erasure: 2}, prepare: *heralded, measure: *heralded, cnot: *heralded}}
  points: [--level 2 --p 1e-3 --shots 3000, --level 3 --p 6e-4 --shots 700, --level 2 --faults 9 --shots 2000]
erasure with joint: {settings: {noise: *erasure, decoder: joint}, points: [--level 2 --p 1e-3 --shots 1000]}
bacon-shor:
  settings: {code: resources/codes/bacon_shor.yaml, circuit: resources/circuits/bacon_shor.stim}
  points: &two [--level 1 --p 2e-3 --shots 3000, --level 2 --p 1.5e-3 --shots 600]
bacon-shor twice: {settings: {code: resources/codes/bacon_shor.yaml, circuit: resources/circuits/bacon_shor_twice.stim}, points: *two}
steane:
  settings: {code: resources/codes/steane.yaml, circuit: resources/circuits/steane.stim}
  points: [--level 1 --p 1e-3 --shots 2000, --level 2 --p 6e-4 --shots 200]
line:
  settings: {circuit: resources/circuits/line.stim, line: [0, 1, 4, 2, 5, 3], noise: {swap: {rate: 0.5}}}
  points: [--level 2 --p 2e-4 --shots 3000, --level 3 --p 1e-4 --shots 600]
default ties spelled out: {settings: {ties: [AG1, AG2, A]}, points: [--level 2 --p 1e-3 --shots 3000], respelled: true}
