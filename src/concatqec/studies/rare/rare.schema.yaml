$schema: https://json-schema.org/draft/2020-12/schema
description: Logical error rates too low to sample, by splitting over p.
type: object
additionalProperties: false
properties:
  levels:
    description: The levels to estimate. An empty list turns this off.
    type: array
    items: {type: integer, minimum: 1, maximum: 5}
    uniqueItems: true
    default: []
  p:
    description: The error rates at which to report.
    type: array
    items: {type: number, minimum: 1.0e-12, maximum: 1}
    uniqueItems: true
    minItems: 1
    maxItems: 200
    default: [3.0e-6, 5.0e-6, 1.0e-5, 2.0e-5, 3.0e-5, 5.0e-5, 7.0e-5, 1.0e-4]
  repeats:
    description: Independent runs, a job each. Their spread gives the interval.
    type: integer
    minimum: 3
    maximum: 1000
    default: 8
  population:
    description: The failing sets that a repeat carries in each basis.
    type: integer
    minimum: 2
    maximum: 2000
    default: 100
  moves:
    description: The moves tried on each set after each step down in p.
    type: integer
    minimum: 0
    maximum: 100000
    default: 50
