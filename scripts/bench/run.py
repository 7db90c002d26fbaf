#!/usr/bin/env python3
"""Times the benchmark problems as whole processes, beside Singular, and prints Markdown tables."""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
GROUPS = ["main", "arithmetic", "homology", "rings", "growth", "frontier"]
# A short run is repeated until this much time is spent, and the best one counts.
PATIENCE = 2.0


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    output: bytes


def run_once(command: list[str]) -> Measure:
    """Runs a command under GNU time, whose small size does not count towards the child's peak memory."""
    with tempfile.NamedTemporaryFile() as report:
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "-f", "%M", "-o", report.name, *command],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
        seconds = time.perf_counter() - start
        if done.returncode != 0 or b"   ? " in done.stdout:
            sys.exit(f"{' '.join(command)} failed:\n{(done.stdout + done.stderr).decode()}")
        return Measure(seconds, int(report.read()) / 1024, done.stdout)


def measure(command: list[str]) -> Measure:
    runs = [run_once(command)]
    while len(runs) < 10 and sum(run.seconds for run in runs) < PATIENCE:
        runs.append(run_once(command))
    return min(runs)


def spbw(binary: str, source: str, threads: int = 1) -> Measure:
    with tempfile.NamedTemporaryFile("w", suffix=".spbws") as script:
        script.write(source)
        script.flush()
        return measure([binary, "--threads", str(threads), script.name])


def certified(source: str) -> str | None:
    """The script with `certify = true`, if its basis is over a field where that makes a difference."""
    changed, count = re.subn(r"(GroebnerBasis\(F, .*)\):", r"\1, certify = true):", source)
    return changed if count and "QQ" in source else None


def ratio(peer: float | None, seconds: float, among: list[float]) -> str:
    """How many times faster than the peer, if there is one. The figure joins `among`."""
    if peer is None:
        return ""
    among.append(peer / seconds)
    return f"{peer / seconds:.{1 if peer > seconds else 2}f}"


def table(binary: str, group: str, only: str, certify: bool) -> None:
    print(f"\n## {group}\n")
    print("| problem | Singular (s) | spbw (s) | ratio | peak MB | certified (s) | ratio | two threads |")
    print("| --- |" + " ---: |" * 7)
    ratios: list[float] = []
    certified_ratios: list[float] = []
    folder = HERE if group == "main" else HERE / group
    for script in sorted(path for path in folder.glob("*.spbws") if only in path.stem):
        source, peer_script = script.read_text(), script.with_suffix(".sing")
        has_peer = peer_script.exists() and shutil.which("Singular")
        peer = measure(["Singular", "-q", str(peer_script)]).seconds if has_peer else None
        own = spbw(binary, source)

        cells = [script.stem, f"{peer:.3f}" if peer else "", f"{own.seconds:.3f}", ratio(peer, own.seconds, ratios)]
        cells.append(f"{own.megabytes:.0f}")
        proof = spbw(binary, proved) if certify and (proved := certified(source)) else None
        cells += [f"{proof.seconds:.3f}", ratio(peer, proof.seconds, certified_ratios)] if proof else ["", ""]
        cells.append(f"{own.seconds / spbw(binary, source, threads=2).seconds:.2f}" if own.seconds > 1 else "")
        if own.seconds > 1 and "G :=" in source:
            shown = [spbw(binary, source + "\nlprint(G);", threads).output for threads in (1, 2)]
            if shown[0] != shown[1]:
                sys.exit(f"{script.name} gives another basis on two threads")
        print("| " + " | ".join(cells) + " |", flush=True)
    means = [f"**{statistics.geometric_mean(values):.1f}**" if values else "" for values in (ratios, certified_ratios)]
    if group in ("main", "homology") and ratios:
        print(f"| **geometric mean** | | | {means[0]} | | | {means[1]} | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", default=GROUPS, help=f"any of {', '.join(GROUPS)}; all by default")
    parser.add_argument("--only", default="", help="only the problems whose name contains this")
    parser.add_argument("--binary", help="time this spbw instead of building one")
    arguments = parser.parse_args()
    if not shutil.which("time"):
        sys.exit("this needs GNU time, to measure memory")
    root = HERE.parent.parent
    if not arguments.binary:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=root, check=True)
    binary = arguments.binary or os.path.join(os.environ.get("CARGO_TARGET_DIR", root / "target"), "release", "spbw")
    for group in arguments.groups:
        table(binary, group, arguments.only, certify=group == "main")


if __name__ == "__main__":
    main()
