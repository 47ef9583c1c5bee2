#!/usr/bin/env python3
"""Write random patterns and texts with every match that Python's `re` finds.

usage: make_cases.py [COUNT] >cases.tsv

A line has the pattern, the text (with ~ for a newline), and then for each match the spans of its groups,
or `error` for a pattern that `re` refuses.
"""

import random
import re
import sys
import warnings

ATOMS = [*"aaabbc1 .", "[ab]", "[^a]", "[a-c1]", "[]a]", "[a-]", r"[\d\s]", *(rf"\{c}" for c in "dwsDWSn."), r"\x61"]
ANCHORS = ["^", "$", r"\b", r"\B", r"\A", r"\Z"]
REPEATS = ["*", "*", "+", "+", "?", "{2}", "{1,2}", "{,2}", "{2,}", "{0}"]


def pattern(rng: random.Random, depth: int) -> str:
    def piece() -> str:
        if rng.random() < 0.08:
            return rng.choice(ANCHORS)
        grouped = depth > 0 and rng.random() < 0.35
        atom = rng.choice(["(", "(", "(?:"]) + pattern(rng, depth - 1) + ")" if grouped else rng.choice(ATOMS)
        return atom + (rng.choice(REPEATS) + rng.choice(["", "", "?"]) if rng.random() < 0.45 else "")

    branches = range(rng.choice([1, 1, 1, 2, 2, 3]))
    return "|".join("".join(piece() for _ in range(rng.choice([0, 1, 1, 2, 2, 3]))) for _ in branches)


def answer(source: str, text: str) -> str:
    try:
        compiled = re.compile(source.encode())
    except re.error:
        return "error"
    matches = compiled.finditer(text.replace("~", "\n").encode())
    return " ".join(",".join("" if a < 0 else f"{a}-{b}" for a, b in match.regs) for match in matches)


def main() -> None:
    warnings.simplefilter("ignore")
    rng = random.Random(1)
    for number in range(int(sys.argv[1]) if sys.argv[1:] else 2000):
        source = pattern(rng, 2)
        if number % 10 == 0:
            place = rng.randint(0, len(source))
            damaged = source[:place] + rng.choice("()[]{}*|-") + source[place:]
            source = source if re.search(r"[*+?}]\+", damaged) else damaged  # No possessive repeats.
        text = "".join(rng.choices("aaaabbbc1 .~", k=rng.randint(1, 9)))
        print(source, text, answer(source, text), sep="\t")


if __name__ == "__main__":
    main()
