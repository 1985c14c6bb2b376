# The benchmark of Yoshida, Tamiya and Yamasaki (arXiv 2402.09606), beside their published points. Those are from
# github.com/sy3104/concatenated_code_threshold at 2c1d208 (MIT licence), in their error model c unless another is named.
name: yoshida
scheme: teleport
code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
decoder: knill
experiment: &ten_rounds |
  REPEAT 10 {
      CX[noiseless] 0 1
      CX 0 1
  }
# Their C4/C6 circuits have no waits, so only Steane's meets the depolarizing noise of `idle`.
noise: {prepare: {paulis: {Y: 1}}, measure: {paulis: {Y: 1}}}
direct:
  levels: [1]
  p: [1e-4, 3.162e-4, 5.623e-4, 1e-3]
  shots: 1e6
jobs: {share: true}
published_rates: {source: "Yoshida, Tamiya and Yamasaki"}
compare:
  C4C6:
    direct:
      levels: [1, 2]
      p: {2: [1e-4, 3.162e-4, 5.623e-4]}
      shots: {2: {1e-4: 3e6, 3.162e-4: 1e6, default: 5e5}}
    published_rates:
      points:
        1:
          1e-4: {rate: 3.307e-3, sigma: 1.3e-5}
          3.162e-4: {rate: 1.0064e-2, sigma: 2.4e-5}
          5.623e-4: {rate: 1.6917e-2, sigma: 3.3e-5}
          1e-3: {rate: 2.7763e-2, sigma: 4.8e-5}
        2:
          1e-4: {rate: 1.25e-5, sigma: 1.5e-6}
          3.162e-4: {rate: 1.31e-4, sigma: 1.8e-5}
          5.623e-4: {rate: 3.3e-4, sigma: 1.3e-4}
  Steane: &steane
    code: resources/codes/steane.yaml
    decoder: hard
    direct: {shots: {1: {1e-4: 4e6}}}
    published_rates:
      points:
        1:
          1e-4: {rate: 8.11e-5, sigma: 2.9e-6}
          3.162e-4: {rate: 8.110e-4, sigma: 9.7e-6}
          5.623e-4: {rate: 2.436e-3, sigma: 1.8e-5}
          1e-3: {rate: 7.182e-3, sigma: 3.4e-5}
  # Their script leaves out four of the waits, and does not give their own points.
  Steane, fewer waits:
    <<: *steane
    circuit: resources/preparations/steane_fewer_waits.stim
  # Level 2, in their model a, where an idle has 0.1 p. At this level their script runs only one round.
  Steane, model a: &level_two
    code: resources/codes/steane.yaml
    decoder: hard
    experiment: |
      CX[noiseless] 0 1
      CX 0 1
    noise: {idle: {rate: 0.1}}
    direct:
      levels: [2]
      p: [2.154e-4, 3.162e-4, 5.623e-4]
      shots: {2: {2.154e-4: 1.5e7, 3.162e-4: 5e6, 5.623e-4: 1e6}}
    published_rates:
      points:
        2:
          2.154e-4: {rate: 7.5e-6, sigma: 1.5e-6}
          3.162e-4: {rate: 3.96e-5, sigma: 4.3e-6}
          5.623e-4: {rate: 3.98e-4, sigma: 2.5e-5}
  # In ten rounds, each teleportation also meets the errors that the one before it left.
  Steane, model a, ten rounds:
    <<: *level_two
    experiment: *ten_rounds
    direct:
      levels: [2]
      p: [2.154e-4, 3.162e-4, 5.623e-4]
      shots: {2: {2.154e-4: 6e5, 3.162e-4: 2e5, 5.623e-4: 5e4}}
