"""Timing, and printing a figure beside its target."""

import time
from statistics import median

missed = []


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(works, repeats):
    """The works take turns, so that a noisy moment falls on all of them alike."""
    rounds = [[work() for work in works] for _ in range(repeats)]
    return [median(times) for times in zip(*rounds, strict=True)]


def report(name, value, unit="", at_most=None):
    verdict = ""
    if at_most is not None:
        verdict = f"target {at_most:.3g}: " + ("met" if value <= at_most else "MISSED")
        if value > at_most:
            missed.append(name)
    print(f"  {name:<64}{value:9.3f} {unit:<4}{verdict}", flush=True)
