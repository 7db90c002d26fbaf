#!/usr/bin/env python3
"""Compares whole reduced bases with Singular's, on seeded random problems.

Singular computes a basis in its own notation, and spbw then asserts that its own equals that one, member by member.
"""

import argparse
import random
import re
import subprocess
import sys
import time
from typing import NamedTuple


class Family(NamedTuple):
    """An algebra, as its layers from the innermost and its relations. `Q` stands for a unit of the field."""

    layers: list[str]
    relations: list[str]


FAMILIES = {
    "weyl1": Family(["x d"], ["d*x = x*d + 1"]),
    "weyl2": Family(["x y dx dy"], ["dx*x = x*dx + 1", "dy*y = y*dy + 1"]),
    "sl2": Family(["e f h"], ["f*e = e*f - h", "h*e = e*h + 2*e", "h*f = f*h - 2*f"]),
    "so3": Family(["x y z"], ["y*x = Q^2*x*y - Q*z", "z*x = (1/Q^2)*x*z + (1/Q)*y", "z*y = Q^2*y*z - Q*x"]),
    "dispin": Family(["x y z"], ["y*x = x*y - x", "z*x = -x*z + y", "z*y = y*z - z"]),
    "qweyl": Family(["x y"], ["y*x = Q*x*y + 1"]),
    "qspace": Family(["x y z w"], ["y*x = Q*x*y", "z*x = 11*x*z", "z*y = Q^2*y*z", "w*y = -y*w"]),
    "heisenberg": Family(["x y z"], ["y*x = x*y - z"]),
    "commutative": Family(["x y z w"], []),
    "shift": Family(["n k", "Sn Sk"], ["Sn*n = n*Sn + Sn", "Sk*k = k*Sk + Sk"]),
    "diffusion": Family(["u v", "D E"], ["E*D = 2*D*E + v*D - u*E"]),
    "iterated": Family(
        ["w", "x y z"], ["x*w = 2*w*x", "y*w = 3*w*y", "y*x = 2*x*y", "z*x = 4*x*z - x", "z*y = 4*y*z - y"]
    ),
}

# The field in spbw and in Singular, its minimal polynomial, and a unit.
FIELDS = {
    "QQ": ("QQ", "0", "", "3"),
    "GF(7)": ("GF(7)", "7", "", "3"),
    "GF(32003)": ("GF(32003)", "32003", "", "3"),
    "GF(2^29-3)": ("GF(536870909)", "536870909", "", "3"),
    "QQ(q)": ("RationalFunctions(QQ, [q])", "(0,q)", "", "q"),
    "QQ(q,r)": ("RationalFunctions(QQ, [q, r])", "(0,q,r)", "", "(q*r)"),
    "GF(32003)(q)": ("RationalFunctions(GF(32003), [q])", "(32003,q)", "", "q"),
    "QQ(i)": ("AlgebraicExtension(QQ, q, q^2 + 1)", "(0,q)", "q^2+1", "(q+1)"),
    "QQ(2^(1/3))": ("AlgebraicExtension(QQ, q, q^3 - 2)", "(0,q)", "q^3-2", "q"),
    "GF(49)": ("AlgebraicExtension(GF(7), q, q^2 + 1)", "(7,q)", "q^2+1", "(q+1)"),
}


class Problem(NamedTuple):
    family: str
    field: str
    order: str
    position: str
    side: str
    generators: list[list[str]]

    def names(self) -> list[str]:
        return " ".join(FAMILIES[self.family].layers).split()

    def relations(self) -> list[str]:
        return [relation.replace("Q", FIELDS[self.field][3]) for relation in FAMILIES[self.family].relations]


def random_problem(seed: int, size: int) -> Problem:
    rng = random.Random(seed)
    family, field = rng.choice(list(FAMILIES)), rng.choice(list(FIELDS) + ["QQ", "GF(32003)"] * 3)
    names = " ".join(FAMILIES[family].layers).split()
    rank = rng.choice([1, 1, 2])

    def term(degree: int) -> str:
        factors = sorted(rng.choices(names, k=rng.randint(max(degree - 2, 0), degree)), key=names.index)
        unit = [FIELDS[field][3]] if rng.random() < 0.15 else []
        return "*".join([f"({rng.choice([-1, 1]) * rng.randint(1, 9)})", *unit, *factors])

    def entry() -> str:
        return " + ".join(term(2 if rank > 1 else 2 + size // 2) for _ in range(rng.randint(2, 1 + size)))

    side = rng.choice(["left", "right"] * 4 + ["twosided"] * (rank == 1))
    count = 1 if side == "twosided" else rank + 1
    order = rng.choice(["gradlex", "gradlexrev", "gradlexrev"])
    position = rng.choice(["TOP", "TOPREV", "TOP", "TOPREV", "POT", "POTREV"])
    return Problem(family, field, order, position, side, [[entry() for _ in range(rank)] for _ in range(count)])


def singular_order(problem: Problem, listed: list[str]) -> str:
    """The block order as rows of weights: the outermost layer, the position, then each inner layer."""
    blocks = []
    for layer in reversed(FAMILIES[problem.family].layers):
        names = layer.split()
        ties = [{n: 1} for n in names[:-1]] if problem.order == "gradlex" else [{n: -1} for n in names[:0:-1]]
        rows = [dict.fromkeys(names, 1), *ties]
        blocks.append(",".join("a(" + ",".join(str(row.get(name, 0)) for name in listed) + ")" for row in rows))
    blocks.insert(0 if problem.position.startswith("POT") else 1, "c" if problem.position.endswith("REV") else "C")
    return ",".join([*blocks, "lp"])


def singular_script(problem: Problem, method: str) -> str:
    """A right module is a left one in the opposite algebra, whose variables are listed backwards."""
    names = problem.names()
    listed = names[::-1] if problem.side == "right" else names
    _, field, minimal, _ = FIELDS[problem.field]
    count, rank = len(names), len(problem.generators[0])
    lines = [f"ring @r={field},({','.join(listed)}),({singular_order(problem, listed)});"]
    lines += [f"minpoly={minimal};"] * bool(minimal)
    kind, vectors = ("module", "[{}]") if rank > 1 else ("ideal", "{}")
    lines.append(f"{kind} @F=" + ",".join(vectors.format(",".join(row)) for row in problem.generators) + ";")
    if problem.relations():
        lines.append(f"matrix @C[{count}][{count}]; matrix @D[{count}][{count}]; poly @p;")
        lines += [f"@C[{i},{j}]=1;" for j in range(1, count + 1) for i in range(1, j)]
        for relation in problem.relations():
            product, value = relation.split(" = ")
            i, j = sorted(listed.index(name) + 1 for name in product.split("*"))
            lines.append(f"@p={value}; @C[{i},{j}]=leadcoef(@p); @D[{i},{j}]=@p-lead(@p);")
        lines.append(f"def @A=nc_algebra(@C,@D); setring @A; {kind} @F=fetch(@r,@F);")
    engine = "twostd" if problem.side == "twosided" and problem.relations() else method
    lines.append(f"short=0; option(redSB); option(redTail); {kind} @G=simplify({engine}(@F),3); int @i; int @j;")
    entry = "@G[@i][@j]" if rank > 1 else "@G[@i]"
    lines.append(f"for(@i=1;@i<=size(@G);@i++){{for(@j=1;@j<={rank};@j++){{string({entry});}}}} quit;")
    return "\n".join(lines)


def in_standard_order(text: str, names: list[str]) -> str:
    """Turns round each monomial that Singular printed in the opposite algebra."""
    power = r"\b(?:" + "|".join(names) + r")\b(?:\^\d+)?"
    return re.sub(rf"{power}(?:\*{power})+", lambda match: "*".join(reversed(match[0].split("*"))), text)


def spbw_script(problem: Problem, expected: list[list[str]] | None, certify: bool = False) -> str:
    def vectors(rows: list[list[str]]) -> str:
        return "[" + ", ".join(f"[{', '.join(row)}]" if len(row) > 1 else row[0] for row in rows) + "]"

    lines, left = [f"A := {FIELDS[problem.field][0]}:"], problem.relations()
    for layer in FAMILIES[problem.family].layers:
        own = [relation for relation in left if relation.split("*")[0] in layer.split()]
        lines.append(f"A := SkewPBWExtension(A, [{', '.join(layer.split())}], [{', '.join(own)}]):")
    options = f"{problem.order}, {problem.position}, {problem.side}, certify = {str(certify).lower()}"
    lines.append(f"G := GroebnerBasis({vectors(problem.generators)}, {options}):")
    if expected is not None:
        lines.append(f"S := {vectors(expected)}: assert(nops(G) = nops(S)):")
        lines.append("for g in G do found := false: for s in S do if g = s then found := true fi od: assert(found) od:")
    return "\n".join(lines)


def run(command: list[str], script: str, seconds: float) -> tuple[subprocess.CompletedProcess[str] | None, float]:
    start = time.perf_counter()
    try:
        done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        done = None
    return done, time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the spbw to check")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--size", type=int, default=2, help="how long the generators are")
    parser.add_argument("--seconds", type=float, default=2, help="skip a problem that Singular does not finish by then")
    arguments = parser.parse_args()
    agreed, skipped, failed = 0, 0, 0
    for seed in range(arguments.first, arguments.first + arguments.count):
        problem = random_problem(seed, arguments.size)
        peer, _ = run(["Singular", "-q"], singular_script(problem, "std"), arguments.seconds)
        if peer is None or "?" in peer.stdout:
            skipped += 1
            continue
        entries = [
            in_standard_order(line, problem.names()) if problem.side == "right" else line
            for line in peer.stdout.splitlines()
            if "//" not in line
        ]
        rank = len(problem.generators[0])
        script = spbw_script(
            problem, [entries[i : i + rank] for i in range(0, len(entries), rank)], certify=seed % 4 == 0
        )
        own, _ = run([arguments.binary, "--threads", "1"], script, 10 * arguments.seconds)
        if own is not None and own.returncode == 0:
            agreed += 1
        else:
            failed += 1
            print(f"seed {seed}: {problem[:5]}: {own.stderr[:300] if own else 'timed out'}", flush=True)
    print(f"{agreed} agreed, {failed} failed, {skipped} skipped")
    sys.exit(bool(failed))


if __name__ == "__main__":
    main()
