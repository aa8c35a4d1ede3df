"""A trend as a Python program."""

from gui.workspaces.trends.plan import Plan


def program(plan: Plan) -> str:
    lines = [
        "from physics.case import Case",
        "from physics.studies.sweeps import find_series, measure_one",
        "",
        "# The same from a terminal, on all cores:",
    ]
    settings = {model: dict(cases[0].settings) for model, cases in plan.cases.items()}
    for model, values in settings.items():
        options = "".join(f" --set {name}={value}" for name, value in values.items())
        command = f'atomscope sweep "{plan.series}" --quantity {plan.measure.name}'
        lines.append(f"#   {command} --model {model}{options}")
    lines += [
        f"models = {settings!r}",
        "for model, settings in models.items():",
        f"    for atom in find_series({plan.series!r}):",
        "        case = Case(atom, model).with_values(settings)",
        f"        point = measure_one({plan.measure.name!r}, case)",
        "        print(atom.name, model, point.failure or point.value)  # atomic units",
    ]
    return "\n".join([*lines, ""])
