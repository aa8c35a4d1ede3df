"""A trend as a Python program."""

from gui.workspaces.trends.plan import Plan


def program(plan: Plan) -> str:
    lines = ["import physics", ""]
    for model, cases in plan.cases.items():
        values = "".join(f", {name}={value!r}" for name, value in cases[0].settings)
        arguments = f"{plan.series!r}, {model!r}, quantity={plan.measure.name!r}{values}"
        lines += [
            f"trend = physics.sweep({arguments})",
            "for atom, value in trend.items():",
            f"    print(atom, {model!r}, value)  # atomic units",
        ]
    return "\n".join([*lines, ""])
