$schema: https://json-schema.org/draft/2020-12/schema
description: The threshold when every encoded preparation is repeated until it is accepted.
type: object
additionalProperties: false
properties:
  accept:
    description: >-
      The rules to compare. A number is the least confidence, and `quiet` allows no detection event at any level.
      An empty list turns the study off.
    type: array
    items:
      anyOf:
        - {type: integer, minimum: 0, maximum: 1000000}
        - {type: string, enum: [quiet]}
    uniqueItems: true
    default: []
  levels:
    description: The levels whose curves are to cross.
    type: array
    items: {type: integer, minimum: 2, maximum: 4}
    uniqueItems: true
    minItems: 2
    default: [2, 3]
  p:
    description: Error rates on both sides of the crossing.
    type: array
    items: {type: number, exclusiveMinimum: 0, maximum: 1}
    uniqueItems: true
    minItems: 2
    maxItems: 200
    default: [1.8e-4, 2.1e-4, 2.4e-4, 2.8e-4]
  shots:
    description: Shots a point.
    type: integer
    minimum: 1
    maximum: 1000000000000
    default: 100000
