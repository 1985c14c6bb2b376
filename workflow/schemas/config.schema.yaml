# config/README.md explains every key. Each other <section>.schema.yaml in this folder adds the key <section>, and so does
# each one in the folder of a study, in src/concatqec/studies/.
# With `x-shorthand: key`, a single word stands for {key: word}. With `x-multiline`, text keeps its last line ending.
# `x-needs` ends the warning about a key that changes nothing.
# Where a later file gives a key again, mappings merge, unless `x-merge` says `replace` or `table` (entry by entry).
$schema: https://json-schema.org/draft/2020-12/schema
description: A model, and what to sample from it.
type: object
additionalProperties: false
properties:
  name:
    description: The folder under results/.
    type: string
    default: paper
  seed:
    description: Every count follows from it.
    type: integer
    minimum: 0
    maximum: 18446744073709551615
    default: 2026
  scheme:
    description: How the code is protected and tested.
    type: string
    default: cycles
  experiment:
    description: What a shot runs. `exrec`, `memory`, `cnots` or a Stim file.
    type: string
    default: exrec
  rounds:
    x-needs: the experiment `memory` or `cnots`, under `cycles` or `teleport`, or the circuit `surface`. In a Stim file, write a REPEAT block
    description: The length of a `memory` or of `cnots`.
    type: integer
    minimum: 1
    maximum: 10000
    default: 10
  thinning:
    x-needs: the scheme `cycles`, `capacity` or `stim`
    description: If false, a direct point draws each location's faults at its own rate.
    type: boolean
    default: true
  circuit:
    x-needs: the scheme `cycles` or `teleport`, or `stim` for a whole circuit
    description: >-
      An error-correction cycle or a whole memory experiment, as a Stim file or as its text. Under `teleport`, a
      preparation, or a list with one for each level. Under `stim`, a whole circuit, such a list, or `surface`.
    x-merge: replace
    default: resources/circuits/standard.stim
    anyOf:
      - $ref: "#/$defs/stim"
      - $ref: "#/$defs/preparations"
      - {type: array, minItems: 1, items: {anyOf: [$ref: "#/$defs/stim", $ref: "#/$defs/preparations"]}}
  verify:
    x-needs: the scheme `teleport`, and the decoder `flags`, `soft` or `joint`, or your own with a confidence
    description: The confidence that an ancilla's measurements must reach under `teleport`.
    default: auto
    anyOf: [{type: number, minimum: 0, maximum: 1000000}, enum: [auto]]
  refresh:
    x-needs: the scheme `teleport`
    description: Under `teleport`, whether an ancilla's sub-blocks are also teleported after each tick of gates.
    default: auto
    enum: [auto, preparations, gates]
  hand_on_weights:
    x-needs: the scheme `teleport`, and the decoder `flags` or `soft`
    description: Under `teleport`, whether an accepted ancilla's confidences go on to the decoder that measures it.
    type: boolean
    default: false
  code:
    description: A CSS code, a file that holds one, or a list with a code for each level. See docs/reference/code-files.md.
    x-merge: replace
    default: null
    anyOf:
      - type: "null"
      - type: string
      - type: array
      - type: object
        properties:
          stabilizers: {description: "Paulis, rows of bits (X then Z), or a file of either."}
          gauges: {description: Gauge operators in the same forms.}
          logicals: {description: Logical operators in the same forms. They are derived if they are left out.}
          hx: {description: "The X checks, a bit a qubit."}
          hz: {description: "The Z checks, a bit a qubit."}
  data:
    x-needs: a `circuit` of your own, under `cycles` or `teleport`
    description: The circuit's data qubits, in the code's order. By default they are inferred.
    type: array
    items: {type: integer, minimum: 0}
    uniqueItems: true
    default: []
  waits:
    x-needs: the scheme `teleport`, or `cycles` and a `circuit` with TICKs in which some qubit has no operation. Under `stim`, such a qubit always waits
    description: Whether a qubit in use waits through each tick in which it has no operation.
    type: boolean
    default: false
  line:
    x-needs: the scheme `cycles`
    description: A block's qubits from left to right, if two-qubit gates need neighbours.
    type: array
    items: {type: integer, minimum: 0}
    default: []
  noise:
    x-needs: such a location in the circuit, with a rate above 0. Under `capacity`, only `idle` has any
    description: What each physical location may suffer.
    type: [object, string]
    x-shorthand: preset
    additionalProperties: false
    default: {}
    properties:
      idle:
        $ref: "#/$defs/analog_channel"
        x-needs: >-
          qubits that idle, with a rate above 0. Set `waits: true`, which under `cycles` needs a `circuit` with TICKs;
          give a `circuit` that has I gates; or run the experiment `memory`
      prepare: {$ref: "#/$defs/channel"}
      measure: {$ref: "#/$defs/analog_channel"}
      cnot: {$ref: "#/$defs/channel"}
      swap: {$ref: "#/$defs/channel"}
      gate:
        description: One-qubit gates. They are locations only if they have a rate.
        $ref: "#/$defs/channel"
        x-needs: the scheme `cycles`, and a cycle with an H or a Pauli gate
      measure_idle:
        description: More noise while other qubits are measured or reset.
        $ref: "#/$defs/channel"
        x-needs: >-
          the scheme `cycles`, and a qubit with a location in a TICK in which others are measured or reset. Try
          `waits: true`
      crosstalk:
        x-needs: the scheme `cycles`, and `pairs` or a cycle with an II
        description: The noise of each II in the circuit, and of `pairs` after every tick of two-qubit gates.
        type: object
        additionalProperties: false
        properties:
          rate: {$ref: "#/$defs/rate"}
          erasure: {$ref: "#/$defs/rate"}
          paulis: {$ref: "#/$defs/paulis"}
          pairs:
            type: array
            maxItems: 1000
            items: {type: array, items: {type: integer, minimum: 0}, minItems: 2, maxItems: 2, uniqueItems: true}
      preset: {description: A published model. The keys beside it override its numbers., enum: [sd6, si1000, biased]}
      eta: {description: The bias of the preset `biased`., type: number, minimum: 0}
      erased: {description: The fraction of every location's faults that are heralded., type: number, minimum: 0, maximum: 1}
      from_circuit:
        description: If false, noise that is written in the circuit is ignored.
        type: boolean
        x-needs: the scheme `cycles` or `stim`, and a circuit that has noise
      locations:
        description: Noise by a location's number in the cycle. What it leaves out comes from its kind.
        type: object
        propertyNames: {type: integer, minimum: 0}
        additionalProperties: {$ref: "#/$defs/channel"}
      qubits:
        description: The rate of every location on a physical qubit, such as A/2/4.
        type: object
        maxProperties: 1000
        additionalProperties:
          anyOf:
            - $ref: "#/$defs/rate"
            - {type: object, additionalProperties: false, required: [rate], properties: {rate: {$ref: "#/$defs/rate"}}}
  decoder:
    description: The decoder's name, or a Python file with your own.
    type: string
    default: flags
  confidences:
    x-needs: the scheme `cycles`, and a decoder that weighs flags, such as `flags`
    description: What physical locations report to the decoder. By default each reports 1.
    type: object
    additionalProperties: false
    properties:
      from_rates: {description: Report a weight from the real chance of each effect., type: boolean, default: false}
      analog:
        description: If false, the decoder does not see analog values.
        x-needs: "`noise.idle.analog` or `noise.measure.analog`, and a decoder that reads priors, such as `soft` or `flags`"
        type: boolean
        default: true
      p:
        description: The error rate at which weights and priors are fixed.
        x-needs: a decoder that takes priors, such as `soft`, or `from_rates` under `cycles`
        $ref: "#/$defs/probability"
        default: 2.0e-4
      idle: {$ref: "#/$defs/confidence"}
      prepare: {$ref: "#/$defs/confidence"}
      measure: {$ref: "#/$defs/confidence"}
      cnot: {$ref: "#/$defs/confidence"}
      swap: {$ref: "#/$defs/confidence"}
      gate: {$ref: "#/$defs/confidence"}
      crosstalk: {$ref: "#/$defs/confidence"}
      locations:
        description: Confidences by a location's number in the cycle.
        type: object
        propertyNames: {type: integer, minimum: 0}
        additionalProperties: {$ref: "#/$defs/confidence"}
  ties:
    x-needs: the scheme `cycles`, and a decoder that meets ties, such as `flags`
    description: The flags that win ties, best first.
    type: array
    items: {type: string}
    default: []
  correlated:
    x-needs: the scheme `cycles`, and a decoder that hands up a weight for each block, such as `flags`
    description: How a CNOT's two confidences make the one for an error on both blocks.
    enum: [larger, smaller, sum]
    default: larger
  inner:
    description: >-
      Under `capacity`, what each physical qubit is: a model of one logical qubit, or a file of its counts. The keys of a
      model are added to these.
    x-needs: a model's keys and no `file`, or a `file` and no others but `where`
    type: [object, string, "null"]
    x-shorthand: file
    additionalProperties: false
    default: null
    properties:
      level: {description: The inner model's. By default it is 1., type: integer, minimum: 1, maximum: 12}
      shots: {description: Of the inner model at each p. By default 1e5., $ref: "#/$defs/count"}
      file: {description: "Counts in sinter's CSV, as a file or as its text.", type: string, x-multiline: true}
      where:
        description: Values of the metadata, or the `decoder`, that choose among the file's rows.
        x-merge: replace
        type: object
        additionalProperties: {type: string}
  series:
    description: The failure rate with exactly i faults, for each i up to max_faults.
    type: object
    additionalProperties: false
    properties:
      levels: {$ref: "#/$defs/levels", default: [1, 2, 3]}
      max_faults: {description: Where the series is cut., type: integer, minimum: 1, default: 29}
      shots: {$ref: "#/$defs/shots"}
      failures: {$ref: "#/$defs/failures"}
      clones: {$ref: "#/$defs/clones"}
      seconds: {$ref: "#/$defs/seconds", default: 0.5}
  direct:
    description: The failure rate at given error rates.
    type: object
    additionalProperties: false
    properties:
      levels: {$ref: "#/$defs/levels", default: [1, 2, 3, 4]}
      p:
        description: Error rates, for all levels or by level.
        x-merge: table
        default: auto
        anyOf:
          - $ref: "#/$defs/rates"
          - type: object
            propertyNames: {$ref: "#/$defs/level_key"}
            properties: {default: {$ref: "#/$defs/rates"}}
            additionalProperties: {$ref: "#/$defs/rates"}
      sigma:
        description: More points, as widths of the analog noise. A level that has any gets no automatic ones.
        x-merge: table
        default: auto
        anyOf:
          - $ref: "#/$defs/widths"
          - type: object
            propertyNames: {$ref: "#/$defs/level_key"}
            properties: {default: {$ref: "#/$defs/widths"}}
            additionalProperties: {$ref: "#/$defs/widths"}
      shots: {$ref: "#/$defs/shots"}
      failures: {$ref: "#/$defs/failures"}
      clones: {$ref: "#/$defs/clones"}
      seconds: {$ref: "#/$defs/seconds", default: 3}
  compare:
    description: Configs to draw side by side. A label maps to a file, or to what differs from this config.
    x-merge: replace
    default: {}
    anyOf:
      - type: object
        maxProperties: 32
        additionalProperties:
          anyOf: [{type: string}, {type: object, x-config: true}]
      - {type: array, items: {type: string}, maxItems: 32}

$defs:
  stim: {description: A Stim file or its text., type: string, x-multiline: true}
  preparations:
    type: object
    additionalProperties: false
    required: [zero]
    properties:
      zero: {description: The circuit for the logical |0>., $ref: "#/$defs/stim"}
      plus: {description: The circuit for the logical |+>. By default it is the dual of the other., $ref: "#/$defs/stim"}
  rate: {description: A multiple of p., type: number, minimum: 0, maximum: 1000000000}
  probability: {type: number, exclusiveMinimum: 0, maximum: 1}
  confidence: {description: What this kind of location reports., type: integer, minimum: 0, maximum: 1000}
  level: {type: integer, minimum: 1, maximum: 6}
  level_key: {anyOf: [$ref: "#/$defs/level", enum: [default]]}
  point_key: {anyOf: [{type: number, exclusiveMinimum: 0}, enum: [default]]}
  levels:
    description: Levels of concatenation. An empty list turns this method off.
    type: array
    items: {$ref: "#/$defs/level"}
    uniqueItems: true
  channel:
    type: object
    additionalProperties: false
    properties:
      rate: &rate {$ref: "#/$defs/rate", description: "The chance of a Pauli fault, as a multiple of p."}
      erasure: &erasure {$ref: "#/$defs/rate", description: "The chance of a heralded erasure, as a multiple of p."}
      loss: &loss {$ref: "#/$defs/rate", description: "Under `teleport`, the chance that each qubit is lost, as a multiple of p."}
      paulis: {$ref: "#/$defs/paulis"}
  analog_channel:
    type: object
    additionalProperties: false
    properties:
      rate: *rate
      erasure: *erasure
      loss: *loss
      paulis: {$ref: "#/$defs/paulis"}
      analog:
        description: The flips come of normal noise on a value, which tells the decoder how likely each flip is.
        enum: [gkp, gaussian, null]
  paulis:
    description: Relative weights. Paulis that are not listed have none.
    x-merge: replace
    type: object
    additionalProperties: {type: number, minimum: 0}
  rates:
    anyOf:
      - {type: array, items: {$ref: "#/$defs/probability"}, maxItems: 200}
      - enum: [auto]
      - type: object
        additionalProperties: false
        required: [from, to, points]
        properties:
          from: {$ref: "#/$defs/probability"}
          to: {$ref: "#/$defs/probability"}
          points: {type: integer, minimum: 2, maximum: 200}
  width: {type: number, exclusiveMinimum: 0}
  widths:
    anyOf:
      - {type: array, items: {$ref: "#/$defs/width"}, maxItems: 200}
      - enum: [auto]
      - type: object
        additionalProperties: false
        required: [from, to, points]
        properties:
          from: {$ref: "#/$defs/width"}
          to: {$ref: "#/$defs/width"}
          points: {type: integer, minimum: 2, maximum: 200}
  seconds:
    description: Core-seconds for each point whose shots are automatic.
    type: number
    exclusiveMinimum: 0
  count: {type: integer, minimum: 1, maximum: 1000000000000000}
  shots_value:
    anyOf: [$ref: "#/$defs/count", enum: [auto]]
  shots_of_level:
    anyOf:
      - $ref: "#/$defs/shots_value"
      - type: object
        propertyNames: {$ref: "#/$defs/point_key"}
        properties: {default: {$ref: "#/$defs/shots_value"}}
        additionalProperties: {$ref: "#/$defs/shots_value"}
  shots:
    description: Shots for every point, or by level, or by level and then fault count or p.
    x-merge: table
    default: auto
    anyOf:
      - $ref: "#/$defs/shots_value"
      - type: object
        propertyNames: {$ref: "#/$defs/level_key"}
        properties: {default: {$ref: "#/$defs/shots_of_level"}}
        additionalProperties: {$ref: "#/$defs/shots_of_level"}
  failures_value:
    anyOf: [$ref: "#/$defs/count", type: "null", enum: [auto]]
  failures_of_level:
    anyOf:
      - $ref: "#/$defs/failures_value"
      - type: object
        propertyNames: {$ref: "#/$defs/point_key"}
        properties: {default: {$ref: "#/$defs/failures_value"}}
        additionalProperties: {$ref: "#/$defs/failures_value"}
  failures:
    description: Stop a point early at this many failures. `auto` stops automatic shots at 10,000, and no others.
    x-merge: table
    default: auto
    anyOf:
      - $ref: "#/$defs/failures_value"
      - type: object
        propertyNames: {$ref: "#/$defs/level_key"}
        properties: {default: {$ref: "#/$defs/failures_of_level"}}
        additionalProperties: {$ref: "#/$defs/failures_of_level"}
  clones_value:
    anyOf: [{type: integer, minimum: 0, maximum: 128}, enum: [auto]]
  clones_of_level:
    anyOf:
      - $ref: "#/$defs/clones_value"
      - type: object
        propertyNames: {$ref: "#/$defs/point_key"}
        properties: {default: {$ref: "#/$defs/clones_value"}}
        additionalProperties: {$ref: "#/$defs/clones_value"}
  clones:
    description: Make up to this many clones of a shot that comes close to failing. `auto` makes none.
    x-merge: table
    default: auto
    anyOf:
      - $ref: "#/$defs/clones_value"
      - type: object
        propertyNames: {$ref: "#/$defs/level_key"}
        properties: {default: {$ref: "#/$defs/clones_of_level"}}
        additionalProperties: {$ref: "#/$defs/clones_of_level"}
