$schema: https://json-schema.org/draft/2020-12/schema
description: How sampling is cut into jobs. No count depends on it.
type: object
additionalProperties: false
properties:
  seconds:
    description: The length of a sampling job, by the cost model. `auto` is 30 locally and 1200 on a cluster.
    anyOf:
      - {type: number, exclusiveMinimum: 0}
      - {enum: [auto]}
    default: auto
  share:
    description: >-
      Whether short tasks share a job. `auto` shares on a cluster. Locally it fills jobs of 2 s, but the paper's
      model, run alone, has a job for each task.
    anyOf:
      - {type: boolean}
      - {enum: [auto]}
    default: auto
