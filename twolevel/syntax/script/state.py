"""The stack and the variables of a script."""

from dataclasses import dataclass, field

from twolevel.hints import did_you_mean
from twolevel.syntax.diagnostics import Mistake, Place
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.tree import Node


@dataclass
class State:
    scope: Scope
    stack: list[Node]
    variables: dict[str, str] = field(default_factory=dict)

    def need(self, command: Command, count: int) -> None:
        if len(self.stack) < count:
            wanted = "a network" if count == 1 else f"{count} networks"
            found = f"only {len(self.stack)}" if self.stack else "none"
            message = f"`{command.name}` needs {wanted} on the stack, and there is {found}"
            hint = "`regex`, `read` and `push` put networks there; `define NAME ;` takes one away"
            raise Mistake(command.start, message, hint)

    def top(self, command: Command) -> Node:
        self.need(command, 1)
        return self.stack[-1]

    def put(self, command: Command, plan: Node, taken: int = 0) -> None:
        """Put the result of a command in the place of the networks that it took."""
        result = self.scope.named(plan, command.name, command.place, is_command=True)
        self.stack[len(self.stack) - taken :] = [result]

    def define(self, name: str, plan: Node, place: Place, text: str = "") -> None:
        self.scope.definitions[name] = self.scope.named(plan, name, place, text)
        self.scope.defined_at.setdefault(name, place)

    def definition(self, name: str, offset: int) -> Node:
        if name not in self.scope.definitions:
            hint = did_you_mean(name, self.scope.definitions)
            raise Mistake(offset, f"`{name}` is not defined", hint)
        return self.scope.definitions[name]

    def is_on(self, variable: str) -> bool:
        return self.variables.get(variable) == "ON"
