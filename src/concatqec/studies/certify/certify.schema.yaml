$schema: https://json-schema.org/draft/2020-12/schema
description: Certificates of the fault distance. The terms of the series that they prove become exact zeros.
type: object
additionalProperties: false
properties:
  levels:
    description: The levels to certify. An empty list turns this off.
    type: array
    items: {type: integer, minimum: 1, maximum: 6}
    uniqueItems: true
    default: []
  seconds:
    description: The most work for one level, in estimated seconds of one core. The clock plays no part.
    type: integer
    minimum: 1
    maximum: 1000000
    default: 60
