$schema: https://json-schema.org/draft/2020-12/schema
description: Published logical error rates of the first logical qubit for each round, to draw and tabulate beside our own.
type: object
additionalProperties: false
properties:
  source:
    description: Who published them.
    type: string
    default: published
  points:
    description: By level and then by p, a rate and its standard deviation. None by default.
    x-merge: replace
    type: object
    default: {}
    propertyNames: {type: integer, minimum: 1}
    additionalProperties:
      type: object
      propertyNames: {type: number, exclusiveMinimum: 0, maximum: 1}
      additionalProperties:
        type: object
        additionalProperties: false
        required: [rate, sigma]
        properties:
          rate: {type: number, exclusiveMinimum: 0, maximum: 1}
          sigma: {type: number, minimum: 0, maximum: 1}
