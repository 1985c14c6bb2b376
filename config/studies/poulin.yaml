# Steane's tower under depolarizing noise, with perfect syndromes: level by level, and with Poulin's optimal decoder.
# docs/results/towers.md has the results.
name: poulin
scheme: capacity
code: resources/codes/steane.yaml
decoder: soft
series: {levels: []}
direct: {levels: [2, 3, 4, 5]}
jobs: {share: true} # most points take less time than starting a job
compare:
  hard:
    decoder: hard
    direct:
      p: [0.075, 0.085, 0.092, 0.095, 0.098, 0.101, 0.107, 0.12]
      shots: {4: 2e5, 5: 5e4, default: 1e6}
    published: {thresholds: {"the exact recursion": 0.096894}}
  soft:
    decoder: soft
    direct:
      p: [0.16, 0.175, 0.183, 0.188, 0.193, 0.2, 0.22]
      shots: {4: 4e4, 5: 1e4, default: 1e5}
    published: {thresholds: {"Poulin, quant-ph/0606126": 0.188}}
