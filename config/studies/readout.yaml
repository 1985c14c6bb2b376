# What analog readout gains, on the paper's scheme and on Knill's. A digital model is the analog one with its values
# hidden. Under `cycles` the two meet the same flips. Under `teleport` the values decide which ancillas are made
# again, so the shots differ. See docs/results/soft-input.md.
name: readout
noise: {measure: {rate: 5, analog: gaussian}}
direct:
  levels: [2, 3]
  p: [1e-4, 1.5e-4, 2e-4, 2.5e-4, 3e-4]
  shots: {2: 1e6, 3: 1e5}
  failures: {2: 5000, 3: 600}
jobs: {share: true}
compare:
  # The paper's scheme. Analog values bring weights from rates with them, so the baseline has those too.
  flags_5p_analog: {}
  flags_5p_digital: {confidences: &hidden {analog: false, from_rates: true}}
  flags_50p_analog: {noise: &poor {measure: {rate: 50}}}
  flags_50p_digital: {noise: *poor, confidences: *hidden}
  soft_50p_analog: &soft
    decoder: soft
    noise: *poor
    direct:
      p: [1.5e-4, 2e-4, 2.5e-4, 3e-4]
      shots: {2: 2e5, 3: 2e4}
      failures: {2: 2000, 3: 300}
  soft_50p_digital: {<<: *soft, confidences: {analog: false}}
  # Knill's scheme on C4/C6, with the other noise of c4c6.yaml.
  teleport_5p_analog: &teleport
    scheme: teleport
    code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
    rounds: 4
    decoder: soft
    verify: 1
    noise: {prepare: {paulis: {Y: 1}}, idle: {rate: 0}}
    direct:
      p: [0.001, 0.002, 0.003, 0.004]
      shots: {2: 30_720, 3: {0.001: 16_384, 0.002: 4096, default: 1024}}
      failures: null
  teleport_5p_digital: {<<: *teleport, confidences: {analog: false}}
