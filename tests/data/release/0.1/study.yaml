name: old
series: {levels: [1, 2], max_faults: 3, shots: 2000}
direct: {levels: [1, 2], p: [1e-4, 2e-4, 4e-4], shots: 1e5, failures: 300}
certify: {levels: [2], seconds: 5}
rare: {levels: [2], p: [1e-5], repeats: 3, population: 10, moves: 2}
jobs: {share: true}
compare:
  paper: {}
  spelled: {ties: [AG1, AG2, A], confidences: {idle: 1}, seed: 5}
