import pygame
import pytest
from pygame.event import Event

from controllers.keyboard.settings import KeyboardDevice
from controllers.lfo.settings import LfoDevice
from tests.rig.devices import opened

KEYS = {"keys": KeyboardDevice()}


class Typist:
    def __init__(self):
        self.now, self.reports = {}, []
        self.devices = opened(KEYS, self._hear, pytest.fail)

    def _hear(self, report):
        self.now |= report
        self.reports.append(report)

    def down(self, place, typed="?", mod=0, kind=pygame.KEYDOWN):
        scancode = getattr(pygame, f"KSCAN_{place}")
        self.devices.handle(Event(kind, scancode=scancode, key=ord(typed), unicode=typed, mod=mod))

    def up(self, place, mod=0):
        self.down(place, mod=mod, kind=pygame.KEYUP)

    @property
    def sounding(self):
        return self.now["keys.note"] if self.now.get("keys.gate") else None


@pytest.fixture
def typist():
    return Typist()


def test_the_row_is_a_chromatic_scale_and_falls_back_to_held_keys(typist):
    places = [*"ZSXDCVGBHNJM", "COMMA", "L", "PERIOD", "SEMICOLON", "SLASH"]
    for note, place in enumerate(places, 48):
        typist.down(place)
        assert typist.sounding == note
    for place in places[1:]:
        typist.up(place)
    assert typist.sounding == 48


@pytest.mark.field_fault("AZERTY; a scaled display")
def test_on_azerty_notes_keep_their_places_and_vowels_their_letters(typist):
    typist.down("Z", "w")
    typist.down("Q", "a")
    assert typist.sounding == 48 and typist.reports[-1] == {"keys.key": "a"}


def test_no_vowel_key_is_a_note(typist):
    for letter in "aeiou":
        typist.down(letter.upper(), letter)
    assert typist.sounding is None


def test_a_key_held_across_an_octave_change_or_under_ctrl_is_still_released(typist):
    typist.down("Z")
    typist.down("EQUALS")
    typist.down("Z")  # the key repeats
    assert typist.sounding == 48
    typist.up("Z", pygame.KMOD_LCTRL)
    typist.down("S", mod=pygame.KMOD_LCTRL)
    assert typist.sounding is None
    typist.down("Z")
    assert typist.sounding == 60


@pytest.mark.field_fault("the window loses focus under a key or the pen")
def test_losing_focus_releases(typist):
    typist.down("Z")
    typist.devices.handle(Event(pygame.WINDOWFOCUSLOST))
    assert typist.reports[-1] == {"keys.gate": 0, "keys.velocity": 0}


def test_a_reload_keeps_a_held_key_unless_the_keyboard_goes(typist):
    typist.down("Z")
    typist.devices.update({**KEYS, "wave": LfoDevice()})
    assert typist.sounding == 48
    typist.devices.update({})
    assert typist.sounding is None
