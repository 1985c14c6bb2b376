$schema: https://json-schema.org/draft/2020-12/schema
description: Published values, which are drawn and tabulated beside this model's own.
type: object
additionalProperties: false
properties:
  thresholds:
    description: A value of p under the name of its source. None by default.
    type: object
    maxProperties: 8
    additionalProperties: {type: number, exclusiveMinimum: 0, maximum: 1}
    default: {}
