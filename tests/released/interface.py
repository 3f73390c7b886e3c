"""The commands, options, routes and Python names of whichever amis is imported."""

import inspect

import typer

import amis_pipeline
from amis_pipeline.cli import app


def _commands(command, path):
    yield path
    for position, parameter in enumerate(p for p in command.params if p.param_type_name == "argument"):
        yield f"{path} argument {position}: {parameter.name}"
    for parameter in (p for p in command.params if p.param_type_name == "option"):
        yield from (f"{path} {option}" for option in (*parameter.opts, *parameter.secondary_opts))
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")


def _python_names():
    for name in amis_pipeline.__all__:
        yield name
        thing = getattr(amis_pipeline, name)
        if name == "AmisError":
            continue
        for position, parameter in enumerate(inspect.signature(thing).parameters.values()):
            where = "by name" if parameter.kind is parameter.KEYWORD_ONLY else position
            yield f"{name}({where}: {parameter.name})"
        if inspect.isclass(thing):
            yield from (f"{name}.{member}" for member in dir(thing) if not member.startswith("_"))


def _routes(description):
    for path, methods in description["paths"].items():
        for method, operation in methods.items():
            yield f"{method} {path}"
            yield from (f"{method} {path} {parameter['name']}" for parameter in operation.get("parameters", ()))
    for name, schema in description["components"]["schemas"].items():
        yield from (f"schema {name}.{member}" for member in schema.get("properties", ()))


def interface(openapi):
    return sorted({*_commands(typer.main.get_command(app), "amis"), *_python_names(), *_routes(openapi)})
