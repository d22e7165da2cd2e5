"""Prints a use of every public Rust item, from the folder of rustdoc's JSON that it is given.

The uses compile only while a program written against those items would: each function is called
with its own signature, each open trait is implemented, and each closed type is built and matched.
"""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from rust_syntax import Node, Syntax, angled, names, variant

# The compiler's own marker traits, which no program can name.
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}
# The uses that need an optional feature.
OPTIONAL = re.compile(r"faer|sprs", re.IGNORECASE)

_numbers = count(1)


@dataclass(frozen=True)
class Scope:
    """The generics that are in force."""

    parameters: Sequence[str] = ()
    predicates: Sequence[str] = ()

    def extend(self, syntax: Syntax, generics: Node) -> "Scope":
        return Scope(
            [*self.parameters, *syntax.parameters(generics)],
            [*self.predicates, *syntax.predicates(generics)],
        )

    def signature(self, name: str, inputs: str, output: str) -> str:
        parameters = sorted(self.parameters, key=lambda each: not each.startswith("'"))
        where = f" where {', '.join(self.predicates)}" * bool(self.predicates)
        return f"fn {name}{angled(parameters)}({inputs}){output}{where}"

    def use(self, inputs: str, output: str, body: str) -> str:
        return f"{self.signature(f'use{next(_numbers)}', inputs, output)} {{ {body} }}"


class Crate:
    def __init__(self, path: Path, public: dict[tuple[str, ...], str]) -> None:
        """Adds its items' public names to `public`."""
        self.json = json.loads(path.read_text())
        self.syntax = Syntax(self.json["paths"], public)
        root = self.item(self.json["root"])
        self.exports = list(self._exports(root, root["name"]))
        self.own: dict[int, str] = {}
        for name, key in self.exports:
            definition = tuple(self.json["paths"][str(key)]["path"])
            if definition[0] == root["name"]:
                public.setdefault(definition, self.own.setdefault(key, name))

    def item(self, key: int) -> Node:
        return self.json["index"][str(key)]

    def _exports(self, module: Node, prefix: str) -> Iterator[tuple[str, int]]:
        for item in map(self.item, module["inner"]["module"]["items"]):
            match item["inner"]:
                case {"use": {"name": name, "id": key, "is_glob": False}}:
                    yield f"{prefix}::{name}", key
                case {"module": _}:
                    yield from self._exports(item, f"{prefix}::{item['name']}")
                case _:
                    yield f"{prefix}::{item['name']}", item["id"]

    def uses(self) -> Iterator[str]:
        impls: list[int] = []
        for name, key in self.exports:
            yield f"use {name} as _;"
            if self.own.get(key) == name:
                kind, inner = variant(self.item(key)["inner"])
                yield from self._item(name, self.item(key), kind, inner)
                impls += inner.get("impls", []) + inner.get("implementations", [])
        yield from self._impls([self.item(key)["inner"]["impl"] for key in dict.fromkeys(impls)])

    def _item(self, name: str, item: Node, kind: str, inner: Node) -> Iterator[str]:
        match kind:
            case "struct" | "enum":
                yield from self._data_type(name, item, inner)
            case "trait":
                yield from self._trait(name, inner)
            case "function":
                yield _call(self.syntax, Scope(), name, inner)
            case "constant":
                yield f"const _: {self.syntax.type(inner['type'])} = {name};"
            case "static":
                yield f"const _: *const {self.syntax.type(inner['type'])} = &raw const {name};"
            case _:
                raise NotImplementedError(f"{kind} {name}")

    def _data_type(self, name: str, item: Node, inner: Node) -> Iterator[str]:
        whole = name + angled(names(inner["generics"]))
        syntax = replace(self.syntax, self_type=whole)
        scope = Scope().extend(syntax, inner["generics"])
        variants = [self.item(key) for key in inner.get("variants", [])]
        forms = {f"{name}::{each['name']}": each for each in variants} or {name: item}
        for path, form in forms.items():
            fields, is_complete = self._fields(form)
            types = [syntax.type(field["inner"]["struct_field"]) for field in fields]
            bindings = [f"{field['name']}: x{k}" for k, field in enumerate(fields)]
            inputs = ", ".join(f"x{k}: {each}" for k, each in enumerate(types))
            values = [f"x{k}" for k in range(len(fields))]
            if is_complete and "non_exhaustive" not in form["attrs"]:
                built = {
                    "tuple": f"({', '.join(values)})",
                    "named": f" {{ {', '.join(bindings)} }}",
                    "unit": "",
                }[_style(form)]
                yield scope.use(inputs, f" -> {whole}", path + built)
            elif fields or variants:
                typed = [f"let _: *const {t} = {x};" for x, t in zip(values, types, strict=True)]
                pattern = f"{path} {{ {', '.join([*bindings, '..'])} }}"
                yield scope.use(
                    f"it: &{whole}", "", f"if let {pattern} = it {{ {' '.join(typed)} }}"
                )
        if variants and "non_exhaustive" not in item["attrs"]:
            patterns = " | ".join(f"{path} {{ .. }}" for path in forms)
            yield scope.use(f"it: {whole}", "", f"let ({patterns}) = it;")

    def _fields(self, form: Node) -> tuple[list[Node], bool]:
        """The public fields of a struct or a variant, and whether it has no others."""
        shape = variant(variant(form["inner"])[1]["kind"])[1] or []
        if isinstance(shape, list):
            return [self.item(key) for key in shape if key is not None], None not in shape
        return [self.item(key) for key in shape["fields"]], not shape["has_stripped_fields"]

    def _trait(self, name: str, trait: Node) -> Iterator[str]:
        members = [self.item(key) for key in trait["items"]]
        scope, syntax = Scope([f"It: {name}"]), replace(self.syntax, self_type="It")
        for member in members:
            yield from _member(syntax, scope, f"<It as {name}>", member)
        if trait["is_dyn_compatible"]:
            yield Scope().use(f"_: &dyn {name}", "", "")
        bounds = [
            bound
            for bound in trait["bounds"]
            if "outlives" in bound or syntax.can_name(bound["trait_bound"]["trait"])
        ]
        if bounds:
            yield scope.use("it: It", f" -> impl {syntax.bounds(bounds)}", "it")
        impls = (self.item(key)["inner"]["impl"] for key in trait["implementations"])
        is_blanket = any("generic" in each["for"] for each in impls)
        if bounds == trait["bounds"] and not is_blanket:
            required = [member for member in members if _is_required(member)]
            for prefix, chosen in [("Least", required), ("Full", members)]:
                outsider = prefix + name.split("::")[-1]
                body = " ".join(map(self._definition, chosen))
                yield f"#[derive(Clone, Copy)] struct {outsider};"
                yield f"impl {name} for {outsider} {{ {body} }}"

    def _definition(self, member: Node) -> str:
        """A trait's member, as an outside type would write it."""
        syntax, name = self.syntax, member["name"]
        kind, inner = variant(member["inner"])
        if kind == "assoc_const":
            return f"const {name}: {syntax.type(inner['type'])} = unreachable!();"
        scope = Scope().extend(syntax, inner["generics"])
        if kind == "assoc_type":
            outsider = "Least" + syntax.bounds(inner["bounds"]).split("::")[-1]
            return f"type {name}{angled(scope.parameters)} = {outsider};"
        inputs = (
            f"{'self' if given == 'self' else '_'}: {syntax.type(each)}"
            for given, each in inner["sig"]["inputs"]
        )
        signature = scope.signature(name, ", ".join(inputs), syntax.returns(inner["sig"]["output"]))
        return f"{signature} {{ unreachable!() }}"

    def _impls(self, impls: list[Node]) -> Iterator[str]:
        traits = defaultdict(list)
        for impl in impls:
            if impl["blanket_impl"] or impl["is_negative"]:
                continue
            # A public trait's implementations include those for hidden types.
            if (path := impl["for"].get("resolved_path")) and not self.syntax.can_name(path):
                continue
            named = replace(self.syntax, elided="'owner")
            owner = named.type(impl["for"])
            syntax = replace(self.syntax, self_type=owner)
            scope = Scope(["'owner"] * ("'owner" in owner)).extend(syntax, impl["generics"])
            members = [self.item(key) for key in impl["items"]]
            if impl["trait"] is None:
                for member in members:
                    yield from _member(syntax, scope, f"<{owner}>", member)
            elif impl["trait"]["path"] not in UNSTABLE_TRAITS and syntax.can_name(impl["trait"]):
                equal = [
                    f"{member['name']} = {syntax.type(inner['type'])}"
                    for member in members
                    if (inner := member["inner"].get("assoc_type")) and not names(inner["generics"])
                ]
                trait = replace(syntax, elided="'static").path(impl["trait"], equal)
                traits[owner, tuple(scope.parameters), tuple(scope.predicates)].append(trait)
        for (owner, *generics), bounds in traits.items():
            output = f" -> *const (impl ?Sized + {' + '.join(bounds)})"
            yield Scope(*generics).use(f"it: *const {owner}", output, "it")


def _style(form: Node) -> str:
    kind, fields = variant(variant(form["inner"])[1]["kind"])
    return "unit" if fields is None else "tuple" if kind == "tuple" else "named"


def _is_required(member: Node) -> bool:
    kind, inner = variant(member["inner"])
    return not inner[{"function": "has_body", "assoc_const": "value", "assoc_type": "type"}[kind]]


def _member(syntax: Syntax, scope: Scope, owner: str, member: Node) -> Iterator[str]:
    path = f"{owner}::{member['name']}"
    match member["inner"]:
        case {"function": function}:
            yield _call(syntax, scope, path, function)
        case {"assoc_const": constant}:
            output = replace(syntax, elided="'static").returns(constant["type"])
            yield "const " + scope.use("", output, path)


def _call(syntax: Syntax, scope: Scope, path: str, function: Node) -> str:
    generics, given = function["generics"], function["sig"]["inputs"]
    types = [syntax.type(each) for _, each in given]
    scope = scope.extend(syntax, generics)
    # Outside an impl, nothing says that a result borrows from the receiver.
    if given and given[0][0] == "self" and "borrowed_ref" in given[0][1]:
        syntax = replace(syntax, elided="'receiver")
        scope = replace(scope, parameters=["'receiver", *scope.parameters])
        types[0] = syntax.type(given[0][1])
    explicit = angled(name for name in names(generics) if not name.startswith("'"))
    values = [f"x{k}" for k in range(len(types))]
    inputs = ", ".join(f"{x}: {each}" for x, each in zip(values, types, strict=True))
    body = f"{path}{'::' * bool(explicit)}{explicit}({', '.join(values)})"
    use = scope.use(inputs, syntax.returns(function["sig"]["output"]), body)
    return "const " * bool(function["header"]["is_const"]) + use


def main() -> None:
    public: dict[tuple[str, ...], str] = {}
    crates = [Crate(path, public) for path in sorted(Path(sys.argv[1]).glob("vr_*.json"))]
    print("// Written by record/rust_api.py from a release. Never edit it.")
    for crate in crates:
        for use in crate.uses():
            print('#[cfg(feature = "optional")] ' * bool(OPTIONAL.search(use)) + use)


if __name__ == "__main__":
    main()
