# A chain of CNOTs and a memory beside the paper's extended rectangle. See docs/results/paper.md.
name: experiments
rounds: 10
compare:
  exrec:  {experiment: exrec}
  cnots:  {experiment: cnots}
  memory: {experiment: memory}
series: {levels: []}
direct:
  levels: [1, 2, 3, 4]
  p: {4: [1.6e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4], default: [3e-5, 1e-4, 1.6e-4, 1.8e-4, 2e-4, 2.2e-4, 2.4e-4, 3e-4]}
  shots: {1: 1e7, 2: 1e7, 3: 4e6, 4: 3e5}
  failures: {1: 40_000, 2: 20_000, 3: 10_000, 4: 2_500}
jobs: {share: true}
