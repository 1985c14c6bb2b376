$schema: https://json-schema.org/draft/2020-12/schema
description: A level-2 decoder that is not told of `noise.qubits`, and learns the qubits' rates from syndromes.
type: object
additionalProperties: false
properties:
  cycles:
    $ref: "#/$defs/cycles"
    description: After how many level-1 cycles the steady device is tested. An empty list turns it off.
    default: []
  p: {description: The error rate., type: number, exclusiveMinimum: 0, maximum: 1, default: 1.0e-4}
  shots: {description: Shots a test and a repeat., type: integer, minimum: 1, maximum: 1000000, default: 10000}
  repeats: {description: Independent histories., type: integer, minimum: 2, maximum: 100, default: 6}
  memory:
    description: The cycles in which old evidence fades by a factor of e.
    type: number
    minimum: 1
    default: 1.0e+6
  drift:
    description: A second device, whose bad qubits change evenly from `noise.qubits` to these.
    type: object
    additionalProperties: false
    properties:
      cycles:
        $ref: "#/$defs/cycles"
        description: When it is tested. An empty list turns it off.
        default: []
      qubits:
        description: The rates that it ends with. A qubit that only one end names has rate 1 at the other.
        type: object
        maxProperties: 1000
        additionalProperties: {type: number, minimum: 0}
        default: {}
      from: {description: The cycle at which the change starts., type: number, minimum: 0, default: 0}
      to: {description: The cycle at which it ends., type: number, minimum: 1, default: 1.0e+7}

$defs:
  cycles:
    type: array
    items: {type: integer, minimum: 1, maximum: 1000000000000}
    uniqueItems: true
    maxItems: 200
