"""Answers, in JSON and as text. One that cannot be read is an answer too: an invalid one."""

import re
from pathlib import Path
from typing import Any

from fgc_check.answer import Answer, Edges, NoSolution, Silence, Skip, Unreadable
from fgc_check.errors import InputError, quoted
from fgc_check.formats import exact_json
from fgc_check.formats.files import Note, at, read_text
from fgc_check.formats.json_format import tidy_keys
from fgc_check.formats.numbers import Numeral, read_number, read_whole
from fgc_check.formats.raw import misspelling

EXCERPT = 300
_ID = re.compile(r"[+-]?\d{1,100}", re.ASCII)


def load_answer(path: Path, note: Note) -> Answer:
    with at(path):
        text = read_text(path, lambda message: note(f"{path}: {message}"))
    if text.lstrip().startswith("["):
        text = f'{{"edges": {text}}}'
    return parse_answer(text, "json" if text.lstrip().startswith("{") else "text")


def parse_answer(text: str, wire: str) -> Answer:
    try:
        if wire == "json" and not text.strip():
            raise InputError("there was no output")
        return from_document(exact_json.loads(text)) if wire == "json" else _from_words(text)
    except InputError as error:
        return Unreadable(str(error).removesuffix("; mend it there"), text[:EXCERPT])


def _from_words(text: str) -> Answer:
    words = text.split()
    if [word.lower() for word in words] == ["infeasible"]:
        return NoSolution()
    for word in words:
        if not _ID.fullmatch(word):
            raise InputError(f"{quoted(word)} is no edge id; write ids, or the word infeasible")
    return Edges(tuple(map(int, words)))


def from_document(document: object) -> Answer:
    fields = tidy_keys(document) if isinstance(document, dict) else {}
    if isinstance(fields.get("skip"), str):
        return Skip(fields["skip"][:EXCERPT])
    edges = fields.get("edges")
    if fields.get("infeasible") is True:
        if edges:
            raise InputError("the answer has both edges and infeasible; give one")
        return NoSolution()
    if not isinstance(edges, list):
        near = misspelling(list(fields)[:20], ["edges", "infeasible", "skip"])
        hint = f", not {quoted(near[0])}" if near else ""
        raise InputError(
            f'expected {{"edges": [ids]}}, {{"infeasible": true}} or {{"skip": "why"}}{hint}'
        )
    for e in edges:
        if type(e) not in (int, Numeral):
            raise InputError(f"{quoted(e)} is no edge id; an id is the edge's position, from 0")
    with at("cost"):
        claim = None if fields.get("cost") is None else read_number(fields["cost"])
    return Edges(tuple(map(read_whole, edges)), claim)


def to_document(answer: Answer) -> dict[str, Any] | None:
    """None where there was no answer."""
    match answer:
        case Edges(ids, claim):
            return {"edges": list(ids)} | ({} if claim is None else {"cost": claim})
        case NoSolution():
            return {"infeasible": True}
        case Skip(reason):
            return {"skip": reason}
        case Unreadable(_, text):
            return {"unreadable": text}
        case Silence():
            return None
