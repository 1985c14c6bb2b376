$schema: https://json-schema.org/draft/2020-12/schema
description: The qubits and the time that each model needs to reach a logical error rate.
type: object
additionalProperties: false
properties:
  p:
    description: The physical error rates. An empty list turns this off.
    type: array
    items: {type: number, minimum: 1.0e-12, maximum: 1}
    uniqueItems: true
    maxItems: 6
    default: []
  targets:
    description: Logical error rates, for each logical qubit and gate.
    type: array
    items: {type: number, minimum: 1.0e-100, exclusiveMaximum: 1}
    uniqueItems: true
    minItems: 1
    maxItems: 50
    default: [1.0e-6, 1.0e-9, 1.0e-12, 1.0e-15]
  seconds:
    description: Core-seconds for more shots, or for splitting, at each level whose counts leave its rate open.
    type: number
    minimum: 0
    default: 60
