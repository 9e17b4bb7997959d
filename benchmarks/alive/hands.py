"""Three seconds of dry playing, through the shipped mappings and the live path."""

import numpy as np

from instrument.patch.setup import Setup
from tests.rig.rehearsal import Rehearsal

STEP_S, SECONDS = 0.005, 3.0
TIMES = np.arange(0, SECONDS, STEP_S)
MIDDLES = {"bass": 50, "tenor": 57, "alto": 64, "soprano": 71}
TUNES = [
    (0, 2, 4, 2, 0),
    (4, 2, 0, -3, 0),
    (0, 5, 4, 2, 4),
    (-3, 0, 4, 2, -1),
    (2, 0, -1, 0, 4),
    (0, -5, -3, 0, 2),
]


def _play(mapping, voice, reports):
    rehearsal = Rehearsal(mapping, Setup(voice, {"reverb": 0.0}))
    return np.concatenate([rehearsal.play(report, STEP_S, block=240) for report in reports])


def _pen(voice, notes, pressures, height):
    places = (notes - 45) / 36
    reports = (
        {"tablet.x": x, "tablet.y": height, "tablet.pressure": pressure}
        for x, pressure in zip(places, pressures, strict=True)
    )
    return _play("tablet", voice, reports)


def held_note(voice, middle, tune):
    """The pen lands, stays perfectly still, and lifts."""
    pressures = 0.7 * np.interp(TIMES, [0.15, 0.2, 2.7, 2.8], [0, 1, 1, 0])
    return _pen(voice, np.full(len(TIMES), middle + tune[1]), pressures, 0.55)


def pen_phrase(voice, middle, tune):
    """Slides between notes under one swell of pressure, with a hand's vibrato on the last."""
    arrivals = 0.15 + 0.45 * np.arange(len(tune))
    corners = np.stack([arrivals, arrivals + 0.33], 1).ravel()
    notes = np.convolve(np.interp(TIMES, corners, np.repeat(tune, 2)), np.hanning(11) / 5, "same")
    notes += 0.3 * np.interp(TIMES, [2.1, 2.4], [0, 1]) * np.sin(2 * np.pi * 5.5 * TIMES)
    pressures = np.interp(TIMES, [0.15, 0.25, 1.2, 2.4, 2.85], [0, 0.45, 0.85, 0.55, 0])
    return _pen(voice, middle + notes, pressures, 0.55)


def key_phrase(voice, middle, tune):
    """Two keys apart, then three joined."""
    reports = [{} for _ in TIMES]
    for index, (step, velocity) in enumerate(zip(tune, (0.6, 0.7, 0.8, 0.7, 0.6), strict=True)):
        down = {"piano.note": float(middle + step), "piano.velocity": velocity, "piano.gate": 1.0}
        reports[30 + 90 * index] = down | {"piano.strike": "on"}
    for up in (105, 195, 550):
        reports[up] = {"piano.velocity": 0.0, "piano.gate": 0.0}
    return _play("keyboard", voice, reports)


PLAYINGS = {"A held note": held_note, "A pen's phrase": pen_phrase, "A keyboard's phrase": key_phrase}
