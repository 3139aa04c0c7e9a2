"""Runs the statements of `grammar.lark`. Each rule of the grammar has a method of its name."""

import json
import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import lark
import sympy

from .external import Array, define_external, from_c
from .library import INERT, LIBRARY, PACKAGES, truth
from .values import (
    FUNCTIONS,
    Constant,
    Inert,
    List,
    MapleError,
    Seq,
    flat,
    has_type,
    is_relation,
    make_set,
    operands,
    sequence,
    show,
)

PARSER = lark.Lark.open("grammar.lark", rel_to=__file__, start="block", parser="lalr", lexer="basic")
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow}


class Return(Exception):
    """Carries the value of `return` to its procedure."""


@dataclass
class Scope:
    """The names of a procedure or a module. A local that has no value holds a name that is unlike any other."""

    parent: "Scope | None"
    names: dict[str, Any] = field(default_factory=dict)
    parameters: frozenset[str] = frozenset()
    exports: frozenset[str] = frozenset()

    def owner(self, name: str) -> "Scope":
        return self if name in self.names or self.parent is None else self.parent.owner(name)

    def declare(self, declarations: Any) -> None:
        for declaration in declarations.children:
            word, *names = [str(token) for token in declaration.children if token != ","]
            if word != "option":
                assert not self.names.keys() & names, f"one of {names} is declared twice"
                self.names.update({name: sympy.Dummy(name) for name in names})
            if word == "export":
                self.exports |= set(names)

    def assign(self, name: str, value: Any) -> None:
        owner = self.owner(name)
        assert owner.parent or not self.parent, f"{name} is not declared"
        assert name not in owner.parameters, f"{name} is a parameter"
        assert owner.parent or name not in LIBRARY, f"{name} is protected"
        owner.names[name] = value


def record(members: dict[str, Any]) -> Scope:
    return Scope(None, members, exports=frozenset(members))


class Interpreter:
    def __init__(self, *, echo: bool = False) -> None:
        self.echo = echo
        self.log: list[tuple[str, list[Any], Any]] = []
        self.externals: dict[str, Any] = {}
        #: How many procedures with `option lock` are running, and the module's variables used while none was.
        self.locks = 0
        self.unlocked: set[str] = set()
        constants = {"true": True, "false": False, "NULL": Seq(), "infinity": sympy.oo, "Digits": sympy.Integer(10)}
        self.top = Scope(None, {**constants, **{name: record(members) for name, members in PACKAGES.items()}})
        self.library = LIBRARY | {"define_external": self.define_external, "parse": self.run, "with": self.bind}
        self.library["Record"] = lambda *fields: record({f.operands[0].name: f.operands[1] for f in fields})

    def run(self, text: str) -> Any:
        return self.evaluate(PARSER.parse(text), self.top)

    def evaluate(self, tree: Any, scope: Scope) -> Any:
        return Seq() if tree is None else getattr(self, tree.data)(scope, *tree.children)

    def define_external(self, *arguments: Any) -> Any:
        external = define_external(self.log, *arguments)
        self.externals[external.name] = external
        return external

    def bind(self, module: Scope) -> Any:
        self.top.names.update({name: module.names[name] for name in module.exports})
        return List(map(sympy.Symbol, sorted(module.exports)))

    # Statements

    def block(self, scope: Scope, *statements: Any) -> Any:
        value, label = Seq(), ""
        for statement in statements:
            if statement.data != "end":
                value = self.evaluate(statement, scope)
                label = f"{statement.children[0].children[0]} := " if statement.data == "assign" else ""
            elif self.echo and scope is self.top and statement.children == [";"] and value != Seq():
                print(label + show(value))
        return value

    def assign(self, scope: Scope, left: Any, right: Any) -> Any:
        value = self.evaluate(right, scope)
        pairs = zip(left.children, value, strict=True) if left.data == "sequence" else [(left, value)]
        for target, item in pairs:
            if target.data == "index":
                table, key = (self.evaluate(child, scope) for child in target.children)
                assert isinstance(table, dict), "only entries of tables are assigned"
                table[key] = item
            else:
                scope.assign(str(target.children[0]), item)
        return value

    def branch(self, scope: Scope, *parts: Any) -> Any:
        for condition, body in zip(parts[::2], parts[1::2], strict=False):
            if truth(self.evaluate(condition, scope)):
                return self.evaluate(body, scope)
        return self.evaluate(parts[-1], scope)

    def for_in(self, scope: Scope, name: str, items: Any, body: Any) -> Any:
        return self.loop(scope, name, operands(self.evaluate(items, scope)), body)

    def for_to(self, scope: Scope, name: str, first: Any, last: Any, body: Any) -> Any:
        numbers = range(self.evaluate(first, scope), self.evaluate(last, scope) + 1)
        return self.loop(scope, name, map(sympy.Integer, numbers), body)

    def loop(self, scope: Scope, name: str, items: Any, body: Any) -> Any:
        for item in items:
            scope.assign(str(name), item)
            self.evaluate(body, scope)
        return Seq()

    def while_loop(self, scope: Scope, condition: Any, body: Any) -> Any:
        while truth(self.evaluate(condition, scope)):
            self.evaluate(body, scope)
        return Seq()

    def attempt(self, scope: Scope, body: Any, start: str | None, handler: Any, cleanup: Any) -> Any:
        try:
            return self.evaluate(body, scope)
        except MapleError as error:
            # A catch string is matched against the message before its parameters are filled in.
            if handler is None or not error.args[-1].startswith(json.loads(start or '""')):
                raise
            return self.evaluate(handler, scope)
        finally:
            self.evaluate(cleanup, scope)

    def leave(self, scope: Scope, value: Any) -> Any:
        raise Return(self.evaluate(value, scope))

    def fail(self, scope: Scope, arguments: Any) -> Any:
        template, *values = flat([self.evaluate(arguments, scope)])
        first, *rest = template.split("%")
        texts = [value if isinstance(value, str) else show(value) for value in values]
        raise MapleError(first + "".join(texts[int(part[0]) - 1] + part[1:] for part in rest), template)

    def read(self, scope: Scope, path: Any) -> Any:
        self.run(Path(self.evaluate(path, scope)).read_text())
        return Seq()

    # Expressions

    def sequence(self, scope: Scope, *items: Any) -> Any:
        return sequence(self.evaluate(item, scope) for item in items)

    def list_of(self, scope: Scope, items: Any) -> Any:
        return List(flat([self.evaluate(items, scope)]))

    def set_of(self, scope: Scope, items: Any) -> Any:
        return make_set([self.evaluate(items, scope)])

    def disjunction(self, scope: Scope, *parts: Any) -> Any:
        return any(truth(self.evaluate(part, scope)) for part in parts)

    def conjunction(self, scope: Scope, *parts: Any) -> Any:
        return all(truth(self.evaluate(part, scope)) for part in parts)

    def negate(self, scope: Scope, part: Any) -> Any:
        return not truth(self.evaluate(part, scope))

    def minus(self, scope: Scope, _sign: str, part: Any) -> Any:
        return -self.evaluate(part, scope)

    def binary(self, scope: Scope, left: Any, sign: str, right: Any) -> Any:
        a, b = self.evaluate(left, scope), self.evaluate(right, scope)
        if sign in ARITHMETIC:
            a, b = (Constant(side) if is_relation(side, *FUNCTIONS) else side for side in (a, b))
            assert isinstance(a, sympy.Expr) and isinstance(b, sympy.Expr), f"{a!r} {sign} {b!r}"
            return ARITHMETIC[sign](a, b)
        return Inert(sign.replace(">", "<"), (b, a)) if sign in (">", ">=") else Inert(str(sign), (a, b))

    def name(self, scope: Scope, name: str) -> Any:
        owner = scope.owner(name)
        value = owner.names.get(name, sympy.Symbol(str(name)))
        if owner.exports and not self.locks and not isinstance(value, partial):
            self.unlocked.add(str(name))
        return value

    def global_name(self, _scope: Scope, name: str) -> Any:
        return self.name(self.top, name)

    def quoted(self, scope: Scope, text: str) -> Any:
        name = text.strip("'")
        assert scope.owner(name) is self.top, f"{text} is a local name here, not the global one"
        return sympy.Symbol(name.removeprefix(":-"))

    def number(self, _scope: Scope, text: str) -> Any:
        digits = text.split("e")[0].replace(".", "").lstrip("0")
        return sympy.Integer(str(text)) if text.isdigit() else sympy.Float(str(text), max(len(digits), 2))

    def string(self, _scope: Scope, text: str) -> Any:
        return json.loads(text)

    def member(self, scope: Scope, left: Any, name: str) -> Any:
        module = self.evaluate(left, scope)
        assert name in module.exports, f"{name} is not exported"
        return module.names[name]

    def index(self, scope: Scope, left: Any, inside: Any) -> Any:
        value, key = self.evaluate(left, scope), self.evaluate(inside, scope)
        if isinstance(value, dict):
            return value[key]
        if value == sympy.Symbol("evalf"):
            return partial(LIBRARY["evalf"], digits=int(key))
        if isinstance(value, sympy.Symbol):
            return sympy.Symbol(f"{value.name}[{show(key)}]")
        items = value.data if isinstance(value, Array) else value
        if not 1 <= abs(key) <= len(items):
            raise MapleError("invalid subscript selector")
        item = items[int(key) - 1 if key > 0 else int(key)]
        return from_c(item) if isinstance(value, Array) else item

    def call(self, scope: Scope, left: Any, inside: Any) -> Any:
        function = self.evaluate(left, scope)
        if function in (sympy.Symbol("seq"), sympy.Symbol("add")):
            values = self.generate(scope, *inside.children)
            return sequence(values) if function.name == "seq" else sympy.Add(*values)
        if function == sympy.Symbol("`if`"):
            condition, yes, no = inside.children
            return self.evaluate(yes if truth(self.evaluate(condition, scope)) else no, scope)
        arguments = flat([self.evaluate(inside, scope)])
        if isinstance(function, sympy.Symbol):
            return (
                Inert(function.name, arguments) if function.name in INERT else self.library[function.name](*arguments)
            )
        return function(*arguments)

    def generate(self, scope: Scope, body: Any, binding: Any) -> list[Any]:
        name, over = str(binding.children[0].children[0]), self.evaluate(binding.children[2], scope)
        items = operands(over)
        if is_relation(over, ".."):
            items = tuple(map(sympy.Integer, range(items[0], items[1] + 1)))
        assert scope is self.top or scope.owner(name) is not self.top, f"{name} is not declared"
        return [self.evaluate(body, Scope(scope, {name: item})) for item in items]

    def arrow(self, scope: Scope, name: str, body: Any) -> Any:
        return lambda value: self.evaluate(body, Scope(scope, {str(name): value}))

    def module(self, scope: Scope, declarations: Any, body: Any) -> Any:
        inner = Scope(scope)
        inner.declare(declarations)
        self.evaluate(body, inner)
        return inner

    def procedure(self, scope: Scope, *parts: Any) -> Callable[..., Any]:
        return partial(self.invoke, scope, *parts)

    def invoke(self, outer: Scope, parameters: Any, declarations: Any, body: Any, *arguments: Any) -> Any:
        scope, rest = Scope(outer), list(arguments)

        def take(parameter: Any, given: list[Any]) -> None:
            name, kind, default = parameter.children
            if given and kind and not has_type(given[0], self.evaluate(kind, outer)):
                raise MapleError(f"invalid input: {show(given[0])} for {name}")
            if not given and default is None:
                raise MapleError(f"invalid input: {name} is missing")
            scope.names[str(name)] = given[0] if given else self.evaluate(default, outer)

        for keyword in [k for group in parameters.children if group.data == "keywords" for k in group.children]:
            name = sympy.Symbol(str(keyword.children[0]))
            given = [a for a in rest if a == name or (is_relation(a, "=") and a.operands[0] == name)]
            rest = [a for a in rest if a not in given]
            take(keyword, [True if a == name else a.operands[1] for a in given[-1:]])
        for parameter in parameters.children:
            if parameter.data == "parameter":
                take(parameter, rest[:1])
                del rest[:1]
            elif parameter.data == "closed" and rest:
                raise MapleError(f"invalid input: unused argument {show(rest[0])}")
        scope.names["_rest"] = sequence(rest)
        scope.parameters = frozenset(scope.names)
        scope.declare(declarations)
        locked = any(declaration.children[:2] == ["option", "lock"] for declaration in declarations.children)
        self.locks += locked
        try:
            return self.evaluate(body, scope)
        except Return as leaving:
            return leaving.args[0]
        finally:
            self.locks -= locked
