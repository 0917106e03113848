"""Python before 3.11.5, as in Debian 12, mismatches a possessive repeat of a group."""

import re
from pathlib import Path

import insitu

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{[0-9,]+\})\+")


def test_a_group_is_repeated_inside_an_atomic_one_and_never_possessively():
    assert POSSESSIVE_GROUP.search("(?:ab)*+") and not POSSESSIVE_GROUP.search("(?>(?:ab)*)")
    found = [
        (path.name, line)
        for path in Path(insitu.__file__).parent.rglob("*.py")
        for line in path.read_text("utf-8").splitlines()
        if POSSESSIVE_GROUP.search(line)
    ]
    assert found == []
