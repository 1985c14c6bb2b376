# A model's settings, and the arguments of `concatqec sample` at which it was recorded. Release 0.1's points hold too.
# Near a threshold, many shots are close calls, so a small change to a decoder shows in their histogram.

# The paper's scheme.
soft_pair: {settings: {decoder: soft_pair}, points: &usual [--level 2 --p 1e-3 --shots 3000, --level 3 --p 4e-4 --shots 700]}
own decoder: {settings: {decoder: resources/decoders/capped.py}, points: [--level 2 --p 1e-3 --shots 1000]}
memory: {settings: {experiment: memory, rounds: 4}, points: *usual}
cnots: {settings: {experiment: cnots, rounds: 3}, points: *usual}
cnots with pair: {settings: {experiment: cnots, rounds: 3, decoder: pair}, points: *usual}
memory with joint: {settings: {experiment: memory, rounds: 4, decoder: joint}, points: *usual}
experiment from Stim: {settings: {experiment: &gates "I 0\nCX[noiseless] 0 1\nCX 1 0\nSWAP 0 1\n"}, points: *usual}
sd6: {settings: {noise: sd6}, points: *usual}
si1000: {settings: {noise: si1000, waits: true}, points: *usual}
biased preset: {settings: {noise: {preset: biased, eta: 30}}, points: *usual}
crosstalk: {settings: {noise: {crosstalk: {rate: 0.5, pairs: [[0, 1]]}}}, points: *usual}
not thinned: {settings: {noise: {qubits: {A/2/4: 30}}, thinning: false}, points: *usual}
surface: {settings: {circuit: resources/circuits/surface.stim}, points: [--level 2 --p 1e-3 --shots 200]}
erased with flags: {settings: {noise: {erased: 0.5}, decoder: flags}, points: *usual}
erased with hard: {settings: {noise: {erased: 0.5}, decoder: hard}, points: *usual}
erased with knill: {settings: {noise: {erased: 0.5}, decoder: knill}, points: *usual}
erased with soft: {settings: {noise: {erased: 0.5}, decoder: soft}, points: *usual}
erased with pair: {settings: {noise: {erased: 0.5}, decoder: pair}, points: *usual}
erased with soft_pair: {settings: {noise: {erased: 0.5}, decoder: soft_pair}, points: *usual}

# Towers with perfect syndromes.
hypercube with hard:
  settings: &hypercube {scheme: capacity, code: resources/codes/hypercube.yaml, noise: {idle: {paulis: {X: 1}}}, decoder: hard}
  points: &hypercube_points [--level 1 --p 0.05 --shots 2000, --level 2 --p 0.04 --shots 2000, --level 3 --p 0.04 --shots 300, --level 2 --faults 3 --shots 600 --accept 1]
hypercube with knill: {settings: {<<: *hypercube, decoder: knill}, points: *hypercube_points}
hypercube with flags: {settings: {<<: *hypercube, decoder: flags}, points: *hypercube_points}
hypercube with soft: {settings: {<<: *hypercube, decoder: soft}, points: *hypercube_points}
hypercube with joint: {settings: {<<: *hypercube, decoder: joint}, points: *hypercube_points}
steane with hard:
  settings: &steane {scheme: capacity, code: resources/codes/steane.yaml, decoder: hard}
  points: &steane_points [--level 2 --p 0.12 --shots 2000, --level 3 --p 0.15 --shots 300]
steane with knill: {settings: {<<: *steane, decoder: knill}, points: *steane_points}
steane with flags: {settings: {<<: *steane, decoder: flags}, points: *steane_points}
steane with soft: {settings: {<<: *steane, decoder: soft}, points: *steane_points}
steane with joint: {settings: {<<: *steane, decoder: joint}, points: *steane_points}
hamming with hard:
  settings: &hamming {scheme: capacity, code: resources/codes/hamming15.yaml, noise: {idle: {paulis: {X: 1}}}, decoder: hard}
  points: &hamming_points [--level 1 --p 0.03 --shots 1000, --level 2 --p 0.04 --shots 300]
hamming with knill: {settings: {<<: *hamming, decoder: knill}, points: *hamming_points}
hamming with flags: {settings: {<<: *hamming, decoder: flags}, points: *hamming_points}
hamming with soft: {settings: {<<: *hamming, decoder: soft}, points: *hamming_points}
hamming with joint: {settings: {<<: *hamming, decoder: joint}, points: *hamming_points}
erased c4c6 with hard:
  settings: &erased_c4c6 {scheme: capacity, code: &c4c6 [resources/codes/c4.yaml, resources/codes/c6.yaml], noise: {erased: 0.5}, decoder: hard}
  points: &erased_c4c6_points [--level 3 --p 0.2 --shots 1000]
erased c4c6 with knill: {settings: {<<: *erased_c4c6, decoder: knill}, points: *erased_c4c6_points}
erased c4c6 with flags: {settings: {<<: *erased_c4c6, decoder: flags}, points: *erased_c4c6_points}
erased c4c6 with soft: {settings: {<<: *erased_c4c6, decoder: soft}, points: *erased_c4c6_points}
erased c4c6 with joint: {settings: {<<: *erased_c4c6, decoder: joint}, points: *erased_c4c6_points}
bad qubit in a tower: {settings: {<<: *steane, decoder: soft, noise: {qubits: {A/1/2: 4}}}, points: [--level 2 --p 0.1 --shots 1000]}

# Knill's scheme.
teleported c4c6 with hard:
  settings: &teleported_c4c6 {scheme: teleport, code: *c4c6, rounds: 2, decoder: hard}
  points: &teleported_c4c6_points [--level 1 --p 4e-3 --shots 1000, --level 2 --p 4e-3 --shots 1000]
teleported c4c6 with knill: {settings: {<<: *teleported_c4c6, decoder: knill}, points: *teleported_c4c6_points}
teleported c4c6 with flags: {settings: {<<: *teleported_c4c6, decoder: flags}, points: *teleported_c4c6_points}
teleported c4c6 with soft: {settings: {<<: *teleported_c4c6, decoder: soft}, points: *teleported_c4c6_points}
teleported c4c6 with joint: {settings: {<<: *teleported_c4c6, decoder: joint}, points: *teleported_c4c6_points}
teleported level 3: {settings: {<<: *teleported_c4c6, decoder: flags}, points: &third [--level 3 --p 5e-3 --shots 300]}
verify 3: {settings: {<<: *teleported_c4c6, decoder: flags, verify: 3}, points: *third}
verify 3 with soft: {settings: {<<: *teleported_c4c6, decoder: soft, verify: 3}, points: *third}
weights with flags: {settings: {<<: *teleported_c4c6, decoder: flags, hand_on_weights: true}, points: *third}
weights with soft: {settings: {<<: *teleported_c4c6, decoder: soft, hand_on_weights: true}, points: *third}
teleported memory: {settings: {<<: *teleported_c4c6, decoder: flags, experiment: memory, noise: si1000}, points: *teleported_c4c6_points}
teleported exrec: {settings: {scheme: teleport, code: *c4c6, experiment: exrec}, points: *teleported_c4c6_points}
teleported gates: {settings: {scheme: teleport, code: *c4c6, experiment: *gates}, points: *teleported_c4c6_points}
teleported paper: {settings: {scheme: teleport, rounds: 2}, points: *teleported_c4c6_points}
heralds with knill: {settings: {<<: *teleported_c4c6, decoder: knill, noise: {erased: 0.5}}, points: *teleported_c4c6_points}
heralds at verify 1: {settings: {<<: *teleported_c4c6, decoder: flags, noise: {erased: 0.5}, verify: 1}, points: *teleported_c4c6_points}
heralds at verify 2: {settings: {<<: *teleported_c4c6, decoder: flags, noise: {erased: 0.5}, verify: 2}, points: *teleported_c4c6_points}
teleported hypercube with flags:
  settings: &teleported_hypercube {scheme: teleport, code: resources/codes/hypercube.yaml, rounds: 1, decoder: flags}
  points: &teleported_hypercube_points [--level 2 --p 1e-3 --shots 600]
teleported hypercube with joint: {settings: {<<: *teleported_hypercube, decoder: joint}, points: *teleported_hypercube_points}
teleported steane with hard:
  settings: &teleported_steane {scheme: teleport, code: resources/codes/steane.yaml, rounds: 1, decoder: hard}
  points: &teleported_steane_points [--level 1 --p 2e-3 --shots 2000]
teleported steane with knill: {settings: {<<: *teleported_steane, decoder: knill}, points: *teleported_steane_points}
teleported steane with flags: {settings: {<<: *teleported_steane, decoder: flags}, points: *teleported_steane_points}
teleported steane with soft: {settings: {<<: *teleported_steane, decoder: soft}, points: *teleported_steane_points}
teleported steane with joint: {settings: {<<: *teleported_steane, decoder: joint}, points: *teleported_steane_points}
steane at verify 1 with hard:
  settings: &steane_at_verify_1 {scheme: teleport, code: resources/codes/steane.yaml, rounds: 1, verify: 1, decoder: hard}
  points: &steane_at_verify_1_points [--level 2 --p 5e-4 --shots 1000]
steane at verify 1 with knill: {settings: {<<: *steane_at_verify_1, decoder: knill}, points: *steane_at_verify_1_points}
steane at verify 1 with flags: {settings: {<<: *steane_at_verify_1, decoder: flags}, points: *steane_at_verify_1_points}
steane at verify 1 with soft: {settings: {<<: *steane_at_verify_1, decoder: soft}, points: *steane_at_verify_1_points}
steane at verify 1 with joint: {settings: {<<: *steane_at_verify_1, decoder: joint}, points: *steane_at_verify_1_points}
steane at verify 2: {settings: {<<: *teleported_steane, decoder: flags, verify: 2}, points: *steane_at_verify_1_points}
steane's level 2 with soft: {settings: {<<: *teleported_steane, decoder: soft}, points: *steane_at_verify_1_points}

# Results that were wrong. Their counts must never be used again.
lost distance with flags: {settings: {<<: *teleported_steane, decoder: flags}, points: *steane_at_verify_1_points, corrected: true}
lost distance with hard: {settings: *teleported_steane, points: *steane_at_verify_1_points, corrected: true}
heralds that hurt:
  settings: {<<: *teleported_c4c6, decoder: flags, noise: {erased: 0.5}}
  points: [--level 2 --p 4e-3 --shots 1000]
  corrected: true
erased skips qubits: {settings: {<<: *steane, noise: {erased: 1, qubits: {A/0: 5}}}, points: [--level 1 --p 0.03 --shots 1000], corrected: true}
joint became soft:
  settings: {<<: *hypercube, decoder: joint, code: [XXXXXXXXXXXX, ZZZZZZZZZZZZ]}
  points: [--level 1 --p 0.02 --shots 1000]
  corrected: true
