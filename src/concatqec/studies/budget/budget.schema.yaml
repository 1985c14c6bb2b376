$schema: https://json-schema.org/draft/2020-12/schema
description: The error budget, d log p_L / d log rate for each kind of location, from the faults of failing shots.
type: object
additionalProperties: false
properties:
  levels:
    description: The levels that get a budget. An empty list turns this off.
    type: array
    items: {type: integer, minimum: 1, maximum: 6}
    uniqueItems: true
    default: []
  p: {description: The error rate., type: number, exclusiveMinimum: 0, maximum: 1, default: 2.0e-4}
  shots: {description: The most shots for a level., type: integer, minimum: 1, maximum: 1000000000000, default: 2000000}
  failures:
    description: A level stops at this many failing shots.
    type: integer
    minimum: 2
    maximum: 1000000000
    default: 20000
