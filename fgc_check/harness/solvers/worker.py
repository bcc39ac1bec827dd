"""The process that runs a Python solver: a pickled instance a line in, a JSON reply a line out."""

import base64
import faulthandler
import importlib
import importlib.util
import json
import operator
import os
import pickle
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from itertools import islice
from pathlib import Path
from typing import Any

from fgc_check.errors import quoted
from fgc_ref.instance import Instance
from fgc_ref.solution import Infeasible, Solution

TRACEBACK_TAIL = 2000


def serve(name: str) -> None:
    # The solver keeps its standard streams for itself, so that `print` and `input` harm nothing.
    questions, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    faulthandler.enable()

    def reply(message: dict[str, Any]) -> None:
        if sys.__stdout__ and not sys.__stdout__.closed:
            sys.__stdout__.flush()
        print(json.dumps(message), file=replies, flush=True)

    try:
        solver = _load(name)
    except BaseException as error:
        reply({"unusable": traceback.format_exception_only(error)[-1].strip()})
        return
    reply({"ready": True})
    for line in questions:
        instance = pickle.loads(base64.b64decode(line))
        try:
            message = call(solver, instance)
        except BaseException as error:
            frames = [
                x for x in traceback.extract_tb(error.__traceback__) if x.filename != __file__
            ]
            cause = f"{type(error).__name__}: {error}".removesuffix(": ")[:300]
            message = {
                "raised": cause,
                "traceback": "".join(traceback.format_list(frames))[-TRACEBACK_TAIL:] + cause,
            }
        reply(message)


def call(solver: Callable[[Instance], object], instance: Instance) -> dict[str, Any]:
    """The solver's result as a JSON answer, or as the reason why it is none."""
    most = len(instance.edges) + 1
    try:
        return as_document(solver(instance), most)
    except Infeasible:
        return {"infeasible": True}


def as_document(result: object, most_ids: int) -> dict[str, Any]:
    """One id more than there are edges is enough to show a fault, even in an endless generator."""
    if result is None:
        return {"infeasible": True}
    if isinstance(result, Solution):
        result = result.edges
    extras: dict[str, Any] = {}
    if isinstance(result, Mapping):
        if "skip" in result:
            return {"skip": str(result["skip"])[:300]}
        if result.get("infeasible") is True and not result.get("edges"):
            return {"infeasible": True}
        if (cost := result.get("cost")) is not None:
            extras["cost"] = str(
                int(cost) if isinstance(cost, float) and cost.is_integer() else cost
            )
        result = result.get("edges", result)
    if isinstance(result, str | bytes | Mapping) or not isinstance(result, Iterable):
        return {"returned": quoted(result)}
    ids = list(islice(result, most_ids))
    try:
        if not any(isinstance(e, bool) for e in ids):
            return {"edges": [operator.index(e) for e in ids], **extras}
    except TypeError:
        pass
    return {"returned": quoted(ids)}


def _load(name: str) -> Callable[[Instance], object]:
    where, _, attribute = name.rpartition(":")
    if where.endswith(".py"):
        path = Path(where).resolve()
        sys.path.insert(0, str(path.parent))
        module_name = path.stem if path.stem not in sys.modules else f"_solver_{path.stem}"
        spec = importlib.util.spec_from_file_location(module_name, path)
        assert spec is not None
        assert spec.loader is not None
        module = sys.modules[module_name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
    else:
        sys.path.insert(0, str(Path.cwd()))
        module = importlib.import_module(where)
    solver: object = reduce(getattr, attribute.split("."), module)
    if not callable(solver):
        raise TypeError(f"{attribute} is not a function")
    return solver
