"""Choosing a device, among made-up ones that a real computer cannot be relied on to have."""

from types import SimpleNamespace

import pytest

from instrument.stage.audio import portaudio
from userfiles.errors import InputError

DEVICES = [  # name, channel counts, rate
    ("Microphone", [0], 48_000),
    ("Scarlett 18i20 (hw:2,0)", [20], 96_000),
    ("Speakers and more", [1, 2, 6], 48_000),
    ("Speakers", [1, 2], 48_000),
    ("Headset", [1], 16_000),
]


class RefusalError(Exception):
    pass


def check_output_settings(index, channels, _dtype, samplerate):
    _, counts, rate = DEVICES[index]
    if channels not in counts or samplerate != rate:
        raise RefusalError


@pytest.fixture(autouse=True)
def library(monkeypatch):
    devices = [
        {
            "name": name,
            "index": index,
            "hostapi": 0,
            "max_output_channels": max(counts),
            "default_samplerate": rate,
            "default_low_output_latency": 0.01,
        }
        for index, (name, counts, rate) in enumerate(DEVICES)
    ]
    library = SimpleNamespace(
        query_devices=lambda: devices,
        query_hostapis=lambda: [{"name": "ALSA"}],
        default=SimpleNamespace(device={"output": 3}),
        check_output_settings=check_output_settings,
        PortAudioError=RefusalError,
    )
    monkeypatch.setattr(portaudio, "_sounddevice", lambda: library)


@pytest.mark.field_fault("another rate or channel count, or no outputs")
@pytest.mark.parametrize(
    ("wanted", "name", "rate", "channels"),
    [
        (None, "Speakers (ALSA)", 48_000, 2),
        ("MORE", "Speakers and more (ALSA)", 48_000, 2),
        ("scarlett", "Scarlett 18i20 (ALSA)", 96_000, 20),
        ("head", "Headset (ALSA)", 16_000, 1),
    ],
)
def test_a_device_is_found_by_part_of_its_name_and_taken_on_its_own_terms(wanted, name, rate, channels):
    card = portaudio.find_card(wanted, 48_000)
    assert (card.name, card.rate, card.channels) == (name, rate, channels)


@pytest.mark.field_fault("another rate or channel count, or no outputs")
def test_a_device_with_no_outputs_is_refused_and_the_usable_ones_listed():
    with pytest.raises(InputError, match=r"'Microphone' in its name.*Scarlett.*Headset"):
        portaudio.find_card("Microphone", 48_000)
