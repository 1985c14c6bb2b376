"""A run's first lines: what it understood of the config, and which defaults it took."""

from concatqec.config.config import Config
from concatqec.config.inheritance import METHODS
from concatqec.model.inner import inner_of
from concatqec.model.model import Model


def understood(config: Config) -> list[str]:
    """A line for each model, and then one for the defaults that all of them took."""
    runs = config.runs
    defaults = [_defaults(run) for run in runs]
    shared = [default for default in defaults[0] if all(default in others for others in defaults)]
    lines = []
    for run, own in zip(runs, defaults, strict=True):
        others = "; ".join(default for default in own if default not in shared)
        model = describe(run.model, max([1, *run.series_levels, *run.direct_levels]))
        lines.append(f"{run.name}: {model}." + f" By default: {others}." * bool(others))
    return lines + [f"Defaults taken: {'; '.join(shared)}."] * bool(shared)


def describe(model: Model, level: int) -> str:
    """Such as "the [[4, 1, 2]] code, [[16, 1, 4]] at level 2; CNOT extended rectangle; decoder flags"."""
    scheme = model.scheme
    if not scheme.data_qubits(1):  # a whole circuit does not say what its code is
        return f"{scheme.describe()}; decoder {model.decoding.name}"
    sizes = (scheme.data_qubits, scheme.logical_qubits, scheme.code_distance)
    first, top = (f"[{[size(own) for size in sizes]}]" for own in (1, level))
    code = f"the {first} code" + f", {top} at level {level}" * (level > 1)
    return f"{code}; {scheme.describe()}; decoder {model.decoding.name}"


def _defaults(run: Config) -> list[str]:
    stack = run.stack
    keys = ["scheme", *["rounds"] * (run.model.scheme.rounds == run.settings["rounds"]), "decoder", "seed"]
    taken = [f"{key} {run.settings[key]}" for key in keys if not stack.is_given(key)]
    if run.settings["code"] and not stack.is_given("code") and not stack.is_given("circuit"):
        taken.append("the paper's code")
    if not stack.is_given("experiment") and not run.model.scheme.has_inner:
        taken.append("the scheme's experiment")
    inner = inner_of(run.model)
    if not (inner or stack.is_given("noise") or run.model.noise.kinds or run.model.noise.locations):
        taken.append("the same p at every location")
    for method in filter(stack.is_on, METHODS):
        if not stack.is_given(method, "levels"):
            taken.append(f"{method} levels {', '.join(map(str, run.settings[method]['levels']))}")
    budget = {"p": [] if inner or stack.is_on("overhead") else ["direct"], "shots": METHODS}
    if inner and not stack.is_given("direct", "p"):
        taken.append(f"p = {', '.join(f'{p:g}' for p in inner.usual_p)}")
    inherited = [
        key for key, methods in budget.items() if any(stack.is_on(m) and not stack.is_given(m, key) for m in methods)
    ]
    if stack.is_given("direct", "sigma") and "p" in inherited:
        inherited.remove("p")
    return taken + [run.inheritance.value.format(" and ".join(inherited))] * bool(inherited)
