"""Finds the initialisations in Ada source text, and tells their kinds apart.

It follows only the nesting of scopes, and so may offer a deletion that no longer compiles or that
changes nothing. Building and running the mutant sorts those out.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import NamedTuple

TOKEN = re.compile(r"""--[^\r\n]*|"(?:[^"\r\n]|"")*"|(?<![\w)])'.'|\w+|:=|=>|<>|\S""")
STARTS_A_SENTENCE = {";", "is", "declare", "begin", "record", "private", "then", "else", "loop", "do", "select", "=>"}
HAS_NO_BODY = {"new", "separate", "abstract", "null", "(", "[", "<>"}


class Kind(StrEnum):
    LOCAL = "local"
    PACKAGE = "package"
    COMPONENT = "component"
    ASSIGNMENT = "assignment"


@dataclass(frozen=True)
class Deletion:
    kind: Kind
    names: list[str]
    line: int
    start: int
    end: int

    def apply(self, text: str) -> str:
        """The text without it. What follows keeps its line and column."""
        blank = re.sub(r"[^\r\n]", " ", text[self.start : self.end])
        if self.kind == Kind.ASSIGNMENT:
            blank = "null" + re.sub(r"^ {1,4}", "", blank)
        return text[: self.start] + blank + text[self.end :]


class Token(NamedTuple):
    word: str
    start: int
    is_bracketed: bool


class Construct(Enum):
    PACKAGE = auto()
    BODY = auto()
    COMPONENTS = auto()
    COMPOUND = auto()


OPENED_BY_IS = {
    "package": Construct.PACKAGE,
    "protected": Construct.COMPONENTS,
    **dict.fromkeys(["procedure", "function", "task", "entry"], Construct.BODY),
}
DECLARES = {Construct.PACKAGE: Kind.PACKAGE, Construct.BODY: Kind.LOCAL, Construct.COMPONENTS: Kind.COMPONENT}


@dataclass
class Scope:
    construct: Construct
    has_begun: bool = False
    initialised: set[str] = field(default_factory=set)
    assigned: set[str] = field(default_factory=set)


def tokens(text: str) -> Iterator[Token]:
    depth = 0
    for found in TOKEN.finditer(text):
        word = found[0].lower()
        if not word.startswith("--"):
            depth -= word in {")", "]"}
            yield Token(word, found.start(), depth > 0)
            depth += word in {"(", "["}


def sentences(text: str) -> Iterator[tuple[list[Token], list[Scope]]]:
    """Each declaration or simple statement, with its semicolon, and the scopes around it."""
    scopes = [Scope(Construct.PACKAGE)]
    sentence: list[Token] = []
    heading = ""
    outer = [token for token in tokens(text) if not token.is_bracketed]
    words = ["", *(token.word for token in outer), ""]
    for before, token, after in zip(words, outer, words[2:], strict=False):
        word = token.word
        sentence.append(token)
        if word == ";":
            yield sentence, scopes
            heading = ""
        elif word in OPENED_BY_IS and before != "with":
            heading = heading or word
        elif word == "is" and heading:
            if after not in HAS_NO_BODY or (after == "new" and heading in {"task", "protected"}):
                scopes.append(Scope(OPENED_BY_IS[heading]))
            heading = ""
        elif word == "end":
            del scopes[max(1, len(scopes) - 1) :]
        elif word == "declare":
            scopes.append(Scope(Construct.BODY))
        elif word == "begin" and not scopes[-1].has_begun:
            scopes[-1].has_begun = True
        elif word == "record" and before not in {"end", "null"}:
            scopes.append(Scope(Construct.COMPONENTS))
        elif word in {"begin", "if", "case", "loop", "select", "do"} and before != "end":
            scopes.append(Scope(Construct.COMPOUND, has_begun=True))
        is_operator = (before, word) in {("and", "then"), ("or", "else")}
        is_aspect = word == "=>" and any(it.word == ":=" for it in sentence)
        if word in STARTS_A_SENTENCE and not is_operator and not is_aspect:
            sentence = []


def deletions(text: str) -> Iterator[Deletion]:
    """The initial values of variables and components, and each body's first assignment to a name.

    >>> text = '''package body P is
    ...    type R is record A : Integer := 1; Next : Link := null; end record;
    ...    Limit : constant Integer := 9;
    ...    procedure Q (N : Integer := 0; M : out Integer) is
    ...       C, D : Character := ';';  --  E : Integer := 2;
    ...    begin
    ...       if N > 0 then M := 1; else M := 2; end if;
    ...       C := D;
    ...    end Q;
    ...    G : Boolean := True and then False with Atomic => True;
    ... end P;'''
    >>> for it in deletions(text):
    ...     print(it.kind, it.names, " ".join(it.apply(text).splitlines()[it.line - 1].split()))
    component ['a'] type R is record A : Integer ; Next : Link := null; end record;
    local ['c', 'd'] C, D : Character ; -- E : Integer := 2;
    assignment ['m'] if N > 0 then null ; else M := 2; end if;
    package ['g'] G : Boolean with Atomic => True;
    """
    for sentence, scopes in sentences(text):
        words = [token.word for token in sentence]
        if ":=" not in words:
            continue
        sign = words.index(":=")
        # An access value is null, not undefined, without its initialisation.
        if words[sign + 1] in {"null", "new"}:
            continue
        scope = next(it for it in reversed(scopes) if it.construct != Construct.COMPOUND)
        if ":" in words[:sign]:
            if {"constant", "in", "out"} & set(words[:sign]):
                continue
            kind, names = DECLARES[scope.construct], words[: words.index(":") : 2]
            first, last = sentence[sign], sentence[words.index("with", sign) if "with" in words[sign:] else -1]
            scope.initialised.update(names)
        else:
            target = "".join(words[:sign])
            if target in scope.assigned or any(words[0] in it.initialised for it in scopes):
                continue
            kind, names = Kind.ASSIGNMENT, [word for word in words[:sign] if word.isidentifier()]
            first, last = sentence[0], sentence[-1]
            scope.assigned.add(target)
        yield Deletion(kind, names, text.count("\n", 0, sentence[0].start) + 1, first.start, last.start)
