from instrument.song.columns import Column, Reports


def test_a_column_gives_back_its_numbers_and_names():
    points = [(0.0, "a"), (0.1, 0.0), (0.1, ""), (2.0, "a"), (3.0, 1 / 3)]
    column = Column(points)
    assert list(column) == points and column[-1] == points[-1] and column[1:3] == points[1:3]


def test_rows_at_one_time_stay_apart():
    rows = [(0.0, {"pen.x": 0.5, "keys.key": "a"}), (0.0, {"pen.x": 0.25}), (1.0, {"pen.y": 1.0})]
    reports = Reports()
    for row in rows:
        reports.add(*row)
    assert list(reports) == list(reports) == rows
