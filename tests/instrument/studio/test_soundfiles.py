import numpy as np
import soundfile

from instrument.studio.soundfiles import write_sound


def test_a_wav_file_holds_each_sample_to_24_bits_and_clips_rather_than_wraps(tmp_path):
    sound = np.random.default_rng(0).uniform(-1.2, 1.2, (1001, 2)).astype(np.float32)
    write_sound(tmp_path / "a.wav", [sound[:0], sound[:7], np.asfortranarray(sound[7:])], 44_100)
    read, rate = soundfile.read(tmp_path / "a.wav")
    assert rate == 44_100 and soundfile.info(tmp_path / "a.wav").subtype == "PCM_24"
    assert np.abs(read - sound.clip(-1, 1 - 2**-23)).max() <= 2**-24
