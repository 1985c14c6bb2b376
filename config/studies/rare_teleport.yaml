# One CNOT of Knill's scheme on C4/C6, by splitting down to 1e-13, beside sampling where that can follow.
# See docs/results/teleport.md.
name: rare_teleport
scheme: teleport
code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
rounds: 1
noise: {prepare: {paulis: {Y: 1}}, measure: {paulis: {Y: 1}}, idle: {rate: 0}}
rare: {repeats: 4, population: 100}
plot: {p_min: 1e-8, p_max: 2e-3, rate_min: 1e-14}
compare:  # each level falls only as far as it must
  level_2:
    direct: {levels: [2], p: [1e-4, 1e-3], shots: {2: {1e-4: 2e7, 1e-3: 1e6}}}
    rare: {levels: [2], p: [1e-8, 1e-6, 1e-4, 1e-3], moves: 6}
  level_3:
    direct: {levels: [3], p: [1e-3], shots: 1e6}
    rare: {levels: [3], p: [1e-6, 1e-4, 1e-3], moves: 12}
