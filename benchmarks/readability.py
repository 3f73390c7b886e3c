"""Counts what makes the source hard to read. Give files or folders to see their worst functions too."""

import ast
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from radon.visitors import ComplexityVisitor

from benchmarks.measuring import ROOT

COMPLEX = 10
PLAIN_NUMBERS = (0, 1, 2)
COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
PER_LINES = 1000


def _complexities(tree: ast.Module) -> Iterator[tuple[str, int]]:
    """Radon's cyclomatic complexity, in which each `and`, `or` and comprehension is a branch too."""
    visitor = ComplexityVisitor.from_ast(tree)
    methods = [method for each in visitor.classes for method in each.methods]
    for function in (*visitor.functions, *methods):
        yield f"{function.lineno} {function.fullname}", function.complexity


def _bare_numbers(tree: ast.Module) -> int:
    """Numbers written inside a function. One at the top of a module has a name."""
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)]
    constants = {node for function in functions for node in ast.walk(function) if isinstance(node, ast.Constant)}
    return sum(type(node.value) in (int, float) and node.value not in PLAIN_NUMBERS for node in constants)


def _calls_re(node: ast.AST) -> bool:
    if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Attribute):
        return False
    return isinstance(node.func.value, ast.Name) and node.func.value.id == "re"


def _counts(tree: ast.Module) -> Counter[str]:
    nodes = list(ast.walk(tree))
    return Counter(
        {
            "conditional expressions": sum(isinstance(node, ast.IfExp) for node in nodes),
            "comprehensions": sum(isinstance(node, COMPREHENSIONS) for node in nodes),
            "bare numbers": _bare_numbers(tree),
            "calls to re": sum(map(_calls_re, nodes)),
        }
    )


def main(chosen: list[Path]) -> None:
    files = []
    for path in chosen or [ROOT / "amis_pipeline"]:
        files += sorted(path.rglob("*.py")) if path.is_dir() else [path]
    lines, totals, functions = 0, Counter(), {}
    for file in files:
        source = file.read_text("utf-8")
        tree = ast.parse(source)
        lines += sum(1 for line in source.splitlines() if line.strip())
        totals += _counts(tree)
        functions |= {f"{file}:{name}": complexity for name, complexity in _complexities(tree)}
    complex_ones = {name: complexity for name, complexity in functions.items() if complexity > COMPLEX}
    print(f"{len(files)} modules, {lines:,} lines that are not blank")
    print(f"{len(complex_ones)} of {len(functions):,} functions have a complexity over {COMPLEX}")
    for name, count in totals.items():
        print(f"{count:5} {name}, {PER_LINES * count / lines:.0f} for each {PER_LINES:,} lines")
    if chosen:
        for name, complexity in Counter(complex_ones).most_common():
            print(f"{complexity:3} {name}")


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
