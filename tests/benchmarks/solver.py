"""Cold and warm solves, against Quantum ESPRESSO's ld1.x where it is installed."""

import os
import re
import shutil
import subprocess
import tempfile
from functools import partial
from statistics import geometric_mean, median

from physics.case import Case
from physics.energy_terms import fock, oep
from physics.radial import basis, levels
from tests.benchmarks.measuring import medians, report, seconds

ATOMS = ("Ne", "Ar", "Kr", "Xe", "Rn", "U")
NO_MPI_DAEMON = {
    "OMP_NUM_THREADS": "1",
    "OMPI_MCA_ess_singleton_isolated": "1",
    "OMPI_MCA_btl": "self",
    "OMPI_MCA_pml": "ob1",
}


def cold(case):
    """With the atom's basis built anew. Only tables that depend on its size alone are kept."""
    basis.basis_for.cache_clear()
    levels.layout_for.cache_clear()
    fock._exchange_kernel.cache_clear()
    oep._bells.cache_clear()
    return seconds(lambda: case.solve().total_energy)


def ld1(settings, energy=None):
    """The CPU time of one run, which leaves out MPI's waiting."""
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen(
            ["ld1.x"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            cwd=folder,
            env=os.environ | NO_MPI_DAEMON,
        )
        process.stdin.write(f"&input\n{settings}, rel=0, iswitch=1, dft='SLA-VWN'\n/\n")
        process.stdin.close()
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    if energy is not None:  # It must have solved the same problem.
        assert abs(float(re.search(r"Etot += +(\S+) Ry", output)[1]) / 2 - energy) < 1e-5
    return usage.ru_utime + usage.ru_stime


def against_ld1():
    ratios = {}
    for symbol in ATOMS:
        case = Case.parse(symbol)
        atom = f"zed={case.atom.z}., config='{case.atom.configuration}'"
        theirs = partial(
            ld1, atom + ", xmin=-8., dx=0.005, rmax=40., beta=0.5", case.solve().total_energy
        )
        idle = partial(ld1, "zed=1., config='1s1', noscf=.true.")
        # Ours runs three times for each of theirs, whose process has just emptied the CPU's caches.
        ours, whole, start_up = medians(
            [lambda c=case: median(cold(c) for _ in range(3)), theirs, idle], 11
        )
        ratios[symbol] = ours / (whole - start_up)
        report(f"cold LDA {symbol} (ld1.x: {1000 * (whole - start_up):.1f} ms)", 1000 * ours, "ms")
    report("cold LDA U over ld1.x", ratios["U"], at_most=1 / 2)
    report("cold LDA over ld1.x, geometric mean", geometric_mean(ratios.values()), at_most=1 / 5)


def slider_steps(symbol, model, name):
    """Steps of 1/200 of the slider, about one pixel, each starting from the one before."""
    case = Case.parse(symbol, model)
    slider, last, ratios = case.sliders[name], case.solve(), []
    for step in range(1, 22):
        moved = case.with_values({name: slider.at(slider.fraction(slider.default) + step / 200)})
        solutions = []
        warm = seconds(
            lambda c=moved, s=last, o=solutions: (o.append(c.solve(s)), o[0].total_energy)
        )
        ratios.append(warm / cold(moved))
        last = solutions[0]
    report(f"slider step over cold solve, {symbol} {model}", median(ratios), at_most=1 / 2)


def typed_step():
    """The two take turns along the same drag."""
    cases = [Case.parse("Ar", model).with_values({"alpha": 0.7}) for model in ("formula", "xalpha")]
    lasts, times = [case.solve() for case in cases], ([], [])

    def step(which, alpha):
        lasts[which] = cases[which].with_values({"alpha": alpha}).solve(lasts[which])
        return lasts[which].total_energy, lasts[which].curves

    for count in range(1, 61):
        for which in (0, 1):
            times[which].append(seconds(partial(step, which, 0.7 + 1.5 * count / 200)))
    report(
        "slider step of typed Xα over the built-in, Ar",
        median(times[0]) / median(times[1]),
        at_most=2,
    )


def over_lda(model, limit):
    ratios = []
    for symbol in ATOMS:
        cases = Case.parse(symbol, model), Case.parse(symbol)
        own, plain = medians([partial(cold, case) for case in cases], 9)
        ratios.append(own / plain)
    report(f"cold {model} over LDA, least of six atoms", min(ratios))
    report(f"cold {model} over LDA, most of six atoms", max(ratios), at_most=limit)


def run():
    if shutil.which("ld1.x"):
        against_ld1()
    else:
        print("  ld1.x is not installed (Debian: quantum-espresso), so there is no peer.")
        for symbol in ATOMS:
            report(
                f"cold LDA {symbol}",
                1000 * medians([partial(cold, Case.parse(symbol))], 21)[0],
                "ms",
            )
    for symbol in ("Kr", "U"):
        for model, name in (("xalpha", "alpha"), ("sic-l", "gamma"), ("mlps", "beta")):
            slider_steps(symbol, model, name)
    for title, case, limit in (
        ("Hartree-Fock Xe", Case.parse("Xe", "hf"), 10),
        ("Dirac U", Case.parse("U", values={"relativity": "dirac"}), 15),
    ):
        heavy, plain = medians([partial(cold, case), partial(cold, Case(case.atom))], 11)
        report(f"cold {title} ({1000 * heavy:.0f} ms) over LDA", heavy / plain, at_most=limit)
    for model, limit in (("pbe", 3), ("kli", 3), ("oep", 12)):
        over_lda(model, limit)
    typed_step()
