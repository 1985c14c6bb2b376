$schema: https://json-schema.org/draft/2020-12/schema
description: Decoders on the same shots from Stim, timed. The peers `tesseract`, `bposd`, `bplsd` and `relaybp` can take part.
type: object
additionalProperties: false
properties:
  decoders:
    description: Who takes part. An empty list turns the race off.
    type: array
    items: {type: string}
    uniqueItems: true
    default: []
  p:
    description: Error rates.
    type: array
    items: {type: number, exclusiveMinimum: 0, maximum: 1}
    uniqueItems: true
    minItems: 1
    maxItems: 200
    default: [2.0e-4, 4.0e-4, 8.0e-4]
  levels: {$ref: "#/$defs/levels", description: The levels of our decoders., default: [2, 3]}
  shots: {$ref: "#/$defs/shots", description: Shots a point for our decoders., default: 10000}
  peer_levels:
    description: The levels of the peers, for all or by name.
    x-merge: table
    default: [2]
    anyOf:
      - $ref: "#/$defs/levels"
      - type: object
        propertyNames: {enum: [tesseract, bposd, bplsd, relaybp, default]}
        additionalProperties: {$ref: "#/$defs/levels"}
  peer_shots:
    description: Shots a point for the peers, for all levels or by level.
    x-merge: table
    default: 1000
    anyOf:
      - $ref: "#/$defs/shots"
      - type: object
        propertyNames: {anyOf: [{type: integer, minimum: 1, maximum: 6}, enum: [default]]}
        additionalProperties: {$ref: "#/$defs/shots"}

$defs:
  levels:
    type: array
    items: {type: integer, minimum: 1, maximum: 6}
    uniqueItems: true
  shots: {type: integer, minimum: 1, maximum: 1000000000000}
