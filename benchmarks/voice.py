"""How many times faster than real time one moving, breathy voice sings on one core."""

import time

from instrument import Singer

RATE, SECONDS, ROUNDS = 48_000, 120, 21


def speed() -> float:
    """With vibrato and drift, and a new note, effort and vowel four times a second."""
    singer = Singer("tenor", rate=RATE)
    singer.set(volume=0.8, breathiness=0.3, vibrato=0.4)
    start = time.process_time()
    for step in range(SECONDS * 4):
        singer.set(pitch=50 + step * 7 % 17, effort=step % 10 / 10, vowel="aeiou"[step % 5])
        singer.render(RATE // 4)
    return SECONDS / (time.process_time() - start)


if __name__ == "__main__":
    speeds = sorted(speed() for _ in range(ROUNDS))
    print(f"{speeds[ROUNDS // 2]:.0f} times real time (from {speeds[0]:.0f} to {speeds[-1]:.0f})")
