"""A mapping in words, for its player."""

from mappings.axes import reads_keys
from mappings.routes.mapping import Mapping
from mappings.routes.ranges import NumberRange
from mappings.routes.routes import Blend, Choice, Route, Steps, Sweep
from mappings.routes.targets import OWN_CONTROLS, Value
from userfiles.units import note_name

_UNITS = {"number": "", "note": "semitones", "seconds": "s"}
_MOST_EVENTS = 12


def explain(mapping: Mapping) -> list[tuple[str, str]]:
    """Each route's target, and how it is played."""
    singers = {
        name: [(route.target.replace("_", " "), _how(mapping, route)) for route in singer.routes]
        for name, singer in mapping.singers.items()
    }
    first, *others = singers.values()
    shared = [row for row in first if all(row in each for each in others)]
    return [
        (f"{name}: {row[0]}", row[1]) for name, rows in singers.items() for row in rows if row not in shared
    ] + shared


def shown(unit: str, value: Value, is_step: bool = False) -> str:
    if isinstance(value, str):
        return value
    sign = "+" if is_step else ""
    if unit == "note" and not is_step:
        return note_name(value)
    if unit == "share":
        return f"{value:{sign}.0%}"
    if unit == "seconds" and abs(value) < 1:
        value, unit = 1000 * value, "ms"
    return f"{round(value, 2):{sign}g} {_UNITS.get(unit, unit)}".strip()


def _how(mapping: Mapping, route: Route) -> str:
    unit = (mapping.dimensions.get(route.target) or OWN_CONTROLS[route.target]).unit
    is_keys = reads_keys(route, mapping, "key")
    source = "" if is_keys else " and ".join(_gesture(mapping, each) for each in route.gestures)
    source = " and ".join(filter(None, (source, *(route.expression.dimensions if route.expression else ()))))
    source = f"a {route.press} press of {source or 'these'}" if route.press else source
    detail = ""
    if isinstance(route, Choice | Steps):
        values = route.values if isinstance(route, Choice) else route.amounts
        pairs = [(event, shown(unit, value, isinstance(route, Steps))) for event, value in values.items()]
        listed = [event if event == value else f"{event}: {value}" for event, value in pairs[:_MOST_EVENTS]]
        detail = "keys " * is_keys + " · ".join(listed) + " …" * (len(pairs) > _MOST_EVENTS)
    elif isinstance(route, Blend):
        pairs = [
            (each.partition(".")[2], shown(unit, value))
            for each, value in zip(route.gestures, route.values, strict=True)
        ]
        source, detail = (
            "a blend of postures",
            " · ".join(f"{name}: {value}" for name, value in pairs[:_MOST_EVENTS]),
        )
    elif isinstance(route, Sweep) and route.toggle:
        detail = (
            f"{f'key {route.toggle}' if isinstance(route.toggle, str) else 'a press'} turns it on and off"
        )
    elif isinstance(route, Sweep) and not (route.passes_through or route.expression):
        stops = route.range.numbers if isinstance(route.range, NumberRange) else route.range.names
        is_plain = unit == "share" and stops == (0, 1)
        detail = "" if is_plain else " to ".join(shown(unit, each) for each in stops)
    condition = (
        f"while {' and '.join((*route.when.inputs, *route.when.dimensions))} allows" if route.when else ""
    )
    return ", ".join(filter(None, (" — ".join(filter(None, (source, detail))), condition)))


def _gesture(mapping: Mapping, gesture: str) -> str:
    name, _, key = gesture.partition(".")
    return mapping.devices[name].describe(name, key)
