"""The share of real time that a choir takes on one core, beside a soloist's."""

import time

from instrument import Singer

RATE, SECONDS, ROUNDS = 48_000, 4, 7


def load(singers: int) -> float:
    singer = Singer("tenor", rate=RATE)
    singer.set(volume=0.8, breathiness=0.3, vibrato=0.4, choir=singers)
    start = time.process_time()
    for step in range(SECONDS * 4):
        singer.set(pitch=50 + step * 7 % 17, effort=step % 10 / 10, vowel="aeiou"[step % 5])
        singer.render(RATE // 4)
    return (time.process_time() - start) / SECONDS


if __name__ == "__main__":
    loads = {
        singers: sorted(load(singers) for _ in range(ROUNDS))[ROUNDS // 2] for singers in (1, 9, 64, 256)
    }
    for singers, share in loads.items():
        cost = share / singers / loads[1]
        print(f"{singers:3} singers: {share:6.2%} of real time; each costs {cost:.2f} of a soloist")
