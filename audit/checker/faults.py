"""What a fault is, and the strict readings of text and JSON that the other files share."""
from __future__ import annotations

import csv
import hashlib
import json
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

Json = dict[str, Any]
Files = dict[str, bytes]

HASH = "[0-9a-f]{64}"
ID = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}"
LINE_ENDS = ("the line ends of {} were changed, as Git or an editor can do. Get the bundle again, "
             "best as one zip; in Git, commit it with '* -text' in .gitattributes")


class Fault(Exception):
    """Something is wrong with the bundle."""


class CannotCheck(Exception):
    """Something is wrong with the command or this computer."""


def require(holds: object, fault: str) -> None:
    if not holds:
        raise Fault(fault)


@contextmanager
def within(place: str) -> Iterator[None]:
    """Says where a fault is. Whatever cannot even be read is a fault too."""
    try:
        yield
    except Fault as fault:
        raise Fault(f"{place}: {fault}") from None
    except (ValueError, LookupError, TypeError, RecursionError, csv.Error, EOFError,
            zipfile.BadZipFile, zlib.error, NotImplementedError) as error:
        raise Fault(f"{place}: malformed ({type(error).__name__}: {error})") from None


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def lines_of(data: bytes) -> list[str]:
    *lines, rest = data.decode().split("\n")
    require(not rest, "the last line is cut short")
    return lines


def fold(name: str) -> str:
    return unicodedata.normalize("NFC", name.casefold())


def parse(text: str) -> Any:
    def no_repeats(pairs: list[tuple[str, Any]]) -> Json:
        require(len(dict(pairs)) == len(pairs), "a JSON key is repeated")
        return dict(pairs)
    return json.loads(text, object_pairs_hook=no_repeats, parse_float=int, parse_constant=int)


def check_shape(value: Any, shape: Any, name: str) -> None:
    """A shape is a type, a pattern, [each item], {key: value}, {str: each value} or (None, or)."""
    if isinstance(shape, tuple):
        if value is not None:
            check_shape(value, shape[1], name)
    elif isinstance(shape, str):
        require(type(value) is str and re.fullmatch(shape, value), f"{name} must match {shape}")
    elif isinstance(shape, type):
        require(type(value) is shape, f"{name} must be of type {shape.__name__}")
        require(shape is not int or 0 <= value < 2**63, f"{name} is out of range")
    else:
        check_shape(value, type(shape), name)
        if isinstance(shape, list):
            for item in value:
                check_shape(item, shape[0], name)
        else:
            for key in value if str in shape else shape:
                check_shape(value[key], shape.get(key, shape.get(str)), key)


def same(found: Json, **expected: Any) -> None:
    """Compares as JSON text, since Python holds True equal to 1."""
    for key, value in expected.items():
        was, due = (json.dumps(v, sort_keys=True, ensure_ascii=False) for v in (found[key], value))
        require(was == due, f"'{key}' is {was[:300]} but should be {due[:300]}")
