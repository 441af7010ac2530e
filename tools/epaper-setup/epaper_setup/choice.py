# SPDX-License-Identifier: GPL-2.0-only
"""Which panel a command means, and the parameters that it gets."""

from dataclasses import dataclass

from . import Problem, warn
from .editor import Entry
from .parameters import BUS, OF_THE_GLASS, bus_of, changed, key_of, overruled_by


@dataclass
class Choice:
    """The lines to write, and the chip select whose panel they replace."""

    name: str
    parameters: list[str]
    instead_of: str


def only_match(panels: dict[str, Entry], name: str) -> str:
    """The chip select of the panel with that name, or of the only one."""
    places = [place for place, entry in panels.items() if name in (entry.name, place)] or \
        list(panels)
    if len(places) > 1:
        have = " and ".join(f"{entry.name} on {place}" for place, entry in panels.items())
        raise Problem(f"there are {have}; say which: to replace one, add its chip select and "
                      "pins to the parameters; for --set, give the chip select as the name")
    return places[0] if places else "spi0-0"


def choose(panels: dict[str, Entry], name: str, given: list[str] | None, to_set: list[str],
           to_unset: list[str]) -> Choice:
    """The name is a panel's, or for --set and --unset it may be a chip select or nothing."""
    if given and (len(panels) < 2 or any(map(BUS.fullmatch, given))):
        place = bus_of(given)
    else:
        place = only_match(panels, name)
    old = panels.get(place)
    if not name or BUS.fullmatch(name):
        if not old or name not in ("", place):
            raise Problem(f"there is no panel {f'on {name} ' if name else ''}to change; "
                          "run 'sudo epaper-setup PANEL' first")
        name = old.name

    if given is None:
        parameters = [word for word in old.parameters
                      if old.name == name or key_of(word) not in OF_THE_GLASS] if old else []
    else:
        parameters = given if bus_of(given) == place else [place, *given]
    if old and (lost := [word for word in old.parameters
                         if key_of(word) not in map(key_of, parameters)]):
        warn(f"no longer in force: {','.join(lost)}")

    parameters = changed(parameters, to_set, to_unset)
    for word in parameters:
        if later := overruled_by(word, parameters):
            warn(f"{word} has no effect, since {later} comes after it")
    if bus_of(parameters) != place and bus_of(parameters) in panels:
        raise Problem(f"{panels[bus_of(parameters)].name} is on {bus_of(parameters)} already")
    if "no_dc" in parameters and "readable" in parameters:
        raise Problem("readable needs the D/C pin, so it does not go with no_dc")
    return Choice(name, parameters, place)
