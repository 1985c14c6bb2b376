$schema: https://json-schema.org/draft/2020-12/schema
description: What the curves cover and the figures show. Changing any of it samples nothing.
type: object
additionalProperties: false
properties:
  p_min:
    description: The lowest p of the series and the figures. By default 1e-6, or lower if the threshold is low.
    type: [number, "null"]
    minimum: 1.0e-15
    maximum: 1
    default: null
  p_max:
    description: The highest p of the series and the figures. By default 1e-2, or higher if the threshold is high.
    type: [number, "null"]
    minimum: 1.0e-15
    maximum: 1
    default: null
  rate_min:
    description: The lowest logical error rate that the figures show. By default they show every curve.
    type: [number, "null"]
    exclusiveMinimum: 0
    exclusiveMaximum: 1
    default: null
  confidence:
    description: Also tabulate and draw the calibration of the top-level confidence, and post-selection on it.
    type: boolean
    default: false
