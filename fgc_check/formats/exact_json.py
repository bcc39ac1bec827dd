"""JSON with exact numbers."""

import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from fgc_check.errors import InputError, quoted
from fgc_check.formats import limits
from fgc_check.formats.numbers import Numeral, write_number


def loads(text: str) -> Any:
    """Numbers other than integers come back as Numerals, for `read_number`."""
    try:
        return json.loads(
            text, parse_float=Numeral, parse_constant=Numeral, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON ({error.msg}); mend it there") from None
    except RecursionError:
        raise InputError(
            f"nesting is past the limit of {limits.NESTING} levels; flatten it"
        ) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(
            f"a number is past the limit of {limits.NUMBER_LENGTH} digits; round it"
        ) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(
                    f"the key {quoted(key)} stands twice in {quoted(result)}; keep one"
                )
            seen.add(key)
    return result


def dumps(value: object, *, indent: str | None = None) -> str:
    """One line; or, with `indent=""`, a line for each object in a list, such as an edge."""
    if type(value) is int:
        return str(value)
    if isinstance(value, Fraction):
        text = write_number(value)
        return f'"{text}"' if "/" in text else text
    deeper = None if indent is None else indent + "  "
    if isinstance(value, Mapping):
        brackets, nested = "{}", any(isinstance(x, Mapping | list | tuple) for x in value.values())
        parts = [f"{json.dumps(key)}: {dumps(x, indent=deeper)}" for key, x in value.items()]
    elif isinstance(value, list | tuple):
        brackets, nested = "[]", any(isinstance(x, Mapping) for x in value)
        parts = [dumps(x, indent=deeper) for x in value]
    else:
        return json.dumps(value)
    if deeper is None or not nested:
        return brackets[0] + ", ".join(parts) + brackets[1]
    return f"{brackets[0]}\n{deeper}" + f",\n{deeper}".join(parts) + f"\n{indent}{brackets[1]}"
