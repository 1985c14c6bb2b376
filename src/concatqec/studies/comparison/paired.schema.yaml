$schema: https://json-schema.org/draft/2020-12/schema
description: Runs of `compare` that differ only in their decoder are also compared shot by shot.
type: object
additionalProperties: false
properties:
  seconds:
    description: The most estimated work for one decoder at one point, whose shots are decoded again. 0 turns this off.
    type: number
    minimum: 0
    maximum: 100000
    default: 1
