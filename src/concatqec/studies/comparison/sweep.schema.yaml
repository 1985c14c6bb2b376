$schema: https://json-schema.org/draft/2020-12/schema
description: One dotted key of the model and its values. Each value is run as a model of its own.
x-merge: replace
type: object
maxProperties: 1
additionalProperties:
  type: array
  items: {type: string}  # each is read as that key's own type
  minItems: 1
  maxItems: 32
default: {}
