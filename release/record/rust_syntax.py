"""Rust source for the types and generics in rustdoc's JSON."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

Node = Any
"""A part of rustdoc's JSON. An enum is a string, or a dict with one key."""

STANDARD_CRATES = ("alloc", "core", "std")


def variant(node: Node) -> tuple[str, Node]:
    return (node, None) if isinstance(node, str) else next(iter(node.items()))


def angled(parts: Iterable[str]) -> str:
    inner = ", ".join(parts)
    return f"<{inner}>" if inner else ""


@dataclass(frozen=True)
class Syntax:
    # One crate's table of where each item is defined.
    paths: Node
    # What a user writes for each item of the workspace, by where it is defined.
    public: Mapping[tuple[str, ...], str]
    self_type: str = "Self"
    # What stands for a lifetime that the source leaves out.
    elided: str = "'_"

    def can_name(self, path: Node) -> bool:
        definition = tuple(self.paths[str(path["id"])]["path"])
        return definition in self.public or not definition[0].startswith("vr_")

    def path(self, path: Node, constraints: Iterable[str] = ()) -> str:
        crate, *rest = definition = tuple(self.paths[str(path["id"])]["path"])
        if crate.startswith("vr_"):
            name = self.public[definition]
        elif crate in STANDARD_CRATES:
            name = f"std::{rest[0]}::{rest[-1]}"
        else:
            name = f"{crate.removesuffix('_core')}::{rest[-1]}"
        return name + self.arguments(path["args"], constraints)

    def arguments(self, arguments: Node, constraints: Iterable[str] = ()) -> str:
        match arguments:
            case None:
                return angled(constraints)
            case {"parenthesized": {"inputs": inputs, "output": output}}:
                inner = replace(self, elided="'_")
                return f"({', '.join(map(inner.type, inputs))}){inner.returns(output)}"
            case {"angle_bracketed": {"args": given, "constraints": bound}}:
                equal = [
                    f"{each['name']} = {self.type(each['binding']['equality']['type'])}"
                    for each in bound
                ]
                return angled([*map(self._argument, given), *equal, *constraints])
        raise NotImplementedError(arguments)

    def _argument(self, argument: Node) -> str:
        kind, value = variant(argument)
        return self._lifetime(value) if kind == "lifetime" else self.type(value)

    def _lifetime(self, name: str | None) -> str:
        return self.elided if name is None or name == "'_" else name

    def returns(self, output: Node) -> str:
        return "" if output is None else f" -> {self.type(output)}"

    def type(self, node: Node) -> str:
        match node:
            case {"generic": "Self"}:
                return self.self_type
            case {"generic": name} | {"primitive": name}:
                return str(name)
            case {"resolved_path": path}:
                return self.path(path)
            case {"tuple": parts}:
                return f"({''.join(f'{self.type(part)}, ' for part in parts).rstrip()})"
            case {"slice": element}:
                return f"[{self.type(element)}]"
            case {"array": {"type": element, "len": length}}:
                return f"[{self.type(element)}; {length}]"
            case {"borrowed_ref": {"lifetime": lifetime, "is_mutable": mutable, "type": target}}:
                prefix = f"&{self._lifetime(lifetime)} {'mut ' * mutable}".replace("'_ ", "")
                return prefix + self.type(target)
            case {"impl_trait": bounds}:
                return f"(impl {self.bounds(bounds)})"
            case {"dyn_trait": {"traits": traits, "lifetime": lifetime}}:
                parts = [self.path(each["trait"]) for each in traits]
                return f"(dyn {' + '.join(parts + [lifetime] * bool(lifetime))})"
            case {"qualified_path": {"name": name, "args": arguments} as path}:
                owner = self.type(path["self_type"])
                return f"{owner}::{name}{self.arguments(arguments)}"
        raise NotImplementedError(node)

    def bounds(self, bounds: Node) -> str:
        return " + ".join(map(self._bound, bounds))

    def _bound(self, bound: Node) -> str:
        match bound:
            case {"outlives": lifetime}:
                return self._lifetime(lifetime)
            case {"use": captured}:
                return f"use<{', '.join(variant(each)[1] for each in captured)}>"
            case {"trait_bound": {"trait": trait, "modifier": modifier}}:
                return ("?" if modifier == "maybe" else "") + self.path(trait)
        raise NotImplementedError(bound)

    def parameters(self, generics: Node) -> list[str]:
        """As they are declared, without those that `impl Trait` stands for."""
        declared = []
        for parameter in _explicit(generics):
            prefix, bounds = "", ""
            match parameter["kind"]:
                case {"type": details}:
                    bounds = self.bounds(details["bounds"])
                case {"lifetime": details}:
                    bounds = " + ".join(details["outlives"])
                case {"const": details}:
                    prefix, bounds = "const ", self.type(details["type"])
            declared.append(prefix + parameter["name"] + f": {bounds}" * bool(bounds))
        return declared

    def predicates(self, generics: Node) -> list[str]:
        predicates = (each["bound_predicate"] for each in generics["where_predicates"])
        return [f"{self.type(each['type'])}: {self.bounds(each['bounds'])}" for each in predicates]


def names(generics: Node) -> list[str]:
    return [parameter["name"] for parameter in _explicit(generics)]


def _explicit(generics: Node) -> list[Node]:
    return [each for each in generics["params"] if not variant(each["kind"])[1].get("is_synthetic")]
