"""Reads recordings of real pens, in the text format of evemu or as SVC."""

from typing import NamedTuple

END_OF_FRAME, KEY, AXIS = 0, 1, 3
X, Y, PRESSURE, TOUCH = (AXIS, 0x00), (AXIS, 0x01), (AXIS, 0x18), (KEY, 0x14A)


class Sample(NamedTuple):
    """Seconds, and shares of the tablet's ranges; y is 0 at the top."""

    time: float
    x: float
    y: float
    pressure: float
    touch: bool


def read_handwriting(path):
    """The samples of an SVC file, which gives no ranges: its writing is spread over most of the tablet."""
    rows = [
        [float(cell) for cell in line.split()] for line in path.read_text().splitlines()[1:] if line.strip()
    ]
    xs, ys, times, downs, _, _, pressures = zip(*rows, strict=True)

    def spread(values):
        low, high = min(values), max(values)
        return [0.1 + 0.8 * (value - low) / (high - low) for value in values]

    return list(map(Sample, times, spread(xs), spread(ys), pressures, map(bool, downs)))


def read_stroke(shared, name):
    """The samples of data/pens/NAME.events. Its axes may be in a .desc file named after the tablet."""
    folder = shared / "data" / "pens"
    files = [*folder.glob(f"{name.rpartition('-')[0]}.desc"), folder / f"{name}.events"]
    maxima, values, samples = {}, dict.fromkeys([X, Y, PRESSURE, TOUCH], 0), []
    for line in "".join(file.read_text() for file in files).splitlines():
        match line.split():
            case ["A:", code, _, maximum, *_]:
                maxima[AXIS, int(code, 16)] = int(maximum)
            case ["E:", time, kind, *_] if int(kind, 16) == END_OF_FRAME:
                shares = (values[axis] / maxima[axis] for axis in (X, Y, PRESSURE))
                samples.append(Sample(float(time), *shares, bool(values[TOUCH])))
            case ["E:", _, kind, code, value, *_]:
                values[int(kind, 16), int(code, 16)] = int(value)
    return [sample._replace(time=sample.time - samples[0].time) for sample in samples]
