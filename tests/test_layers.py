"""Imports run one way, and a job loads only what it needs."""

import ast
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import pytest
from models import ROOT

from concatqec.model.schemes import SCHEMES, scheme_class

PACKAGE = ROOT / "src" / "concatqec"
# A folder imports only from itself and from the rows before its own.
LAYERS = [
    {"errors", "resources"},
    {"kernels", "codes"},
    {"noise"},
    {"model"},
    {"sampling", "readers"},
    {"estimates"},
    {"figures", "interop", "store"},
    {"config"},
    {"schemes", "planning"},
    {"studies"},
    {"run_figures"},
    {"run_tables"},
    {"api"},
    {"command"},
    {"__init__", "__main__"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
# A scheme's edge: the files that read its settings and circuits, and those that draw it.
EDGE = re.compile(r"\.(settings|circuits|reading|\w+_figure)(\.|$)")


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


def imported_by(path):
    """The modules that a file imports, for types and inside functions too. Ours are named as `module_name` does."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path}: the kernel cache follows only absolute imports"
            for alias in node.names:
                inner = (
                    f"{node.module}.{alias.name}",
                    f"{node.module}.{alias.name}.__init__",
                    f"{node.module}.__init__",
                )
                yield next((name for name in inner if name in FILES), node.module)


FILES = {module_name(path): path for path in sorted(PACKAGE.rglob("*.py"))}
IMPORTS = {name: set(imported_by(path)) for name, path in FILES.items()}
ARROWS = [(name, other) for name, others in IMPORTS.items() for other in sorted(others) if other in FILES]


def part(name, depth=1):
    return name.split(".")[depth]


def test_folders_import_one_way():
    assert len(ARROWS) > 100
    between = [(name, other) for name, other in ARROWS if part(name) != part(other) and part(other) != "__init__"]
    assert [(name, other) for name, other in between if DEPTH[part(other)] >= DEPTH[part(name)]] == []


def test_no_files_import_each_other_in_a_circle():
    order = list(TopologicalSorter({name: others & set(FILES) for name, others in IMPORTS.items()}).static_order())
    assert len(order) == len(FILES)


def test_only_studies_import_a_scheme():
    assert {part(name) for name, other in ARROWS if part(other) == "schemes"} == {"schemes", "studies"}


def test_a_family_of_schemes_imports_no_other():
    inside = [(name, other) for name, other in ARROWS if part(name) == part(other) == "schemes"]
    assert [(name, other) for name, other in inside if part(name, 2) != part(other, 2)] == []


def test_a_study_imports_no_other():
    inside = [(name, other) for name, other in ARROWS if part(name) == part(other) == "studies"]
    assert [(name, other) for name, other in inside if part(name, 2) != part(other, 2)] == []


def test_a_rule_file_calls_no_study_but_its_own():
    named = {
        (path.stem, study)
        for path in ROOT.glob("workflow/rules/*.smk")
        for study in re.findall(r"\bstudies\.(\w+)[. ]", path.read_text(encoding="utf-8"))
    }
    assert named == {(folder.name, folder.name) for folder in PACKAGE.glob("studies/[a-z]*/")}


def test_physics_stands_on_neither_configs_nor_plots():
    physics = [(name, other) for name, other in ARROWS if part(name) == "schemes" and not EDGE.search(name)]
    assert [(name, other) for name, other in physics if part(other) in ("config", "readers", "figures")] == []
    assert {name.rpartition(".")[2] for name, other in physics if EDGE.search(other)} <= {"scheme", "base"}


def test_nothing_asks_for_a_decoder_by_name():
    names = "|".join(name for scheme in SCHEMES for name in scheme_class(scheme).decoders)
    asking = re.compile(rf'(==|!=|in \()\s*"({names})"')
    files = [
        path for folder in (PACKAGE, ROOT / "workflow") for path in folder.rglob("*") if path.suffix in (".py", ".smk")
    ]
    lines = [line for path in files for line in path.read_text(encoding="utf-8").splitlines() if asking.search(line)]
    assert lines == []


def test_the_model_has_no_kernels():
    compiled = ("numba", "concatqec.kernels")
    plain = [name for name in FILES if part(name) in ("codes", "noise", "model")]
    assert [name for name in plain if any(other.startswith(compiled) for other in IMPORTS[name])] == []


@pytest.mark.parametrize(
    ("modules", "unwanted"),
    [
        (
            "concatqec.planning.launch, concatqec.planning.preflight, concatqec.schemes.cycles.settings",
            "numba pandas matplotlib sinter",
        ),  # the Snakefile
        (
            "concatqec.planning.job, concatqec.planning.jobs.sampling, "
            "concatqec.schemes.cycles.scheme, concatqec.schemes.cycles.engines.choice",
            "stim sinter pandas matplotlib concatqec.config",
        ),
    ],
)
def test_jobs_start_without_heavy_libraries(modules, unwanted):
    code = f"import sys, {modules}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert set(unwanted.split()) & set(loaded) == set()


def test_a_type_name_has_one_meaning():
    texts = [path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")]
    names = Counter(name for text in texts for name in re.findall(r"^class (\w+)", text, re.MULTILINE))
    assert [name for name, count in names.items() if count > 1] == []
