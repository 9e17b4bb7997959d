"""Faults reported against programs like this one, and the tests that keep each away."""

import ast
from pathlib import Path

import pytest

KEYBOARD, HUB = "controllers/test_keyboard.py", "controllers/test_hub.py"
DECODER, LISTENER = "controllers/midi/test_decoder.py", "controllers/midi/test_listener.py"
TABLET, CONSOLE = "controllers/tablet/test_tablet.py", "instrument/stage/test_console.py"
PLAYER, PERFORMANCE = "instrument/stage/test_player.py", "instrument/stage/test_performance.py"
PORTAUDIO = "instrument/stage/test_portaudio.py"
YAML, SCALA = "userfiles/test_yamlfile.py", "mappings/test_scala.py"
NOTES, WORDS = "instrument/song/midi/test_notes.py", "instrument/song/midi/test_words.py"

PLAYING = {
    "the window loses focus under a key or the pen": [
        (KEYBOARD, "losing_focus_releases"),
        (TABLET, "after_lost_focus_the_pen_must_lift_before_it_sings_again"),
        (CONSOLE, "lost_focus_ends_a_word"),
    ],
    "overlapping notes on two channels; velocity 0": [(DECODER, "ends_in_silence")],
    "a note tapped over the pedal": [(DECODER, "a_note_tapped_over_the_sustain_pedal_stays_until_it_lifts")],
    "the same program change twice": [(DECODER, "the_same_program_change_acts_twice")],
    "a MIDI port returns under another number": [
        (LISTENER, "a_port_that_vanishes_ends_its_note_and_is_reopened_under_a_new_number")
    ],
    "a device is absent at the start": [(LISTENER, "an_absent_device_gets_one_notice_and_joins_later")],
    "the audio device vanishes": [
        (PLAYER, "jack_stops_in_mid_note_and_the_sound_the_keyboard_and_the_take_go_on")
    ],
    "another rate or channel count, or no outputs": [
        (PLAYER, "a_vanished_device_is_reopened_at_its_new_rate_and_stays_in_tune"),
        (PORTAUDIO, "a_device_is_found_by_part_of_its_name_and_taken_on_its_own_terms"),
        (PORTAUDIO, "a_device_with_no_outputs_is_refused_and_the_usable_ones_listed"),
    ],
    "the window stalls": [
        (CONSOLE, "a_stalled_window_holds_up_no_note"),
        (PLAYER, "the_sound_goes_on_while_the_interpreter_is_stalled"),
    ],
    "a controller jumps": [
        ("mappings/test_chords.py", "a_controller_that_jumps_from_0_to_127_makes_no_click")
    ],
    "a pedal is far from a preset": [
        ("mappings/test_language.py", "a_pedal_far_from_a_presets_value_neither_jumps_nor_sticks")
    ],
    "wild numbers and formants": [
        (TABLET, "wild_numbers_are_clamped_or_ignored"),
        (HUB, "what_is_not_a_finite_number_is_ignored_and_the_port_lives_on"),
        (PERFORMANCE, "wild_numbers_and_formants_leave_the_sound_finite_and_under_full_scale"),
    ],
    "two minutes of silence": [(PERFORMANCE, "two_minutes_after_a_note_the_engine_is_asleep")],
    "the OSC port is taken": [(HUB, "a_taken_port_is_named_while_others_play_and_is_opened_once_free")],
    "OSC's kinds of number": [(HUB, "an_int_a_float_a_double_and_true_are_the_same")],
    "a bundle from a wrong clock": [(HUB, "a_bundle_stamped_an_hour_ahead_is_applied_now_as_one_report")],
    "thousands of OSC messages a second": [
        (HUB, "a_flood_leaves_the_newest_value_and_every_press_on_one_thread"),
        (
            "controllers/osc/test_router.py",
            "a_seconds_flood_with_broken_packets_loses_no_note_and_costs_one_notice",
        ),
    ],
    "AZERTY; a scaled display": [
        (KEYBOARD, "on_azerty_notes_keep_their_places_and_vowels_their_letters"),
        ("controllers/tablet/test_readers.py", "the_pen_reaches_both_ends_and_between_pixels_at_any_scale"),
    ],
}
FILES = {
    "YAML that looks like something else": [
        (YAML, "scalars_are_what_they_look_like"),
        ("mappings/test_language.py", "words_and_notes_in_yaml_are_what_they_look_like"),
    ],
    "mistakes in YAML": [
        (YAML, "a_mistake_names_its_line_and_cause"),
        ("mappings/test_loading.py", "a_wrong_control_is_named_by_line_with_its_mend"),
    ],
    "MIDI with eight sharps, an unknown chunk, SMPTE time, a tempo track, or of type 2": [
        (NOTES, "notes_and_their_times"),
        ("instrument/song/midi/test_real_files.py", "every_file_has_the_notes_that_mido_finds"),
    ],
    "lyrics in a code page, on one tick, on their own track or as karaoke": [
        (WORDS, "code_pages"),
        (WORDS, "two_on_one_tick_share_the_note"),
        (WORDS, "verses"),
        (WORDS, "karaoke_text_that_comes_early_finds_its_notes"),
    ],
    "Scala files as they are found": [
        (SCALA, "scales_as_they_are_found_load"),
        (SCALA, "a_scale_with_no_octave_repeats_at_its_last_note"),
    ],
}
FAULTS = PLAYING | FILES


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_still_has_its_tests(fault):
    for file, name in FAULTS[fault]:
        module = ast.parse((Path(__file__).parent / file).read_text(encoding="utf-8"))
        assert f"test_{name}" in [each.name for each in module.body if isinstance(each, ast.FunctionDef)]
