"""MIDI messages, and a listener to hand them to with no port."""

from mido import Message

from controllers.midi.listener import MidiListener
from controllers.midi.ports import VIRTUAL_PORT


def on(note, channel=0, velocity=127):
    return Message("note_on", note=note, channel=channel, velocity=velocity)


def off(note, channel=0):
    return Message("note_off", note=note, channel=channel)


def cc(control, value, channel=0):
    return Message("control_change", control=control, value=value, channel=channel)


def wheel(pitch, channel=0):
    return Message("pitchwheel", pitch=pitch, channel=channel)


def press(value, channel=0):
    return Message("aftertouch", value=value, channel=channel)


def rpn(number, value, channel=0):
    return cc(101, 0, channel), cc(100, number, channel), cc(6, value, channel)


def plug_in(mapping, name, emit):
    midi = MidiListener(name, mapping.devices[name], emit, lambda _: None)
    midi.connect(["usb", VIRTUAL_PORT], [], "")
    return midi
