"""Feeding a mapper, and reading what it answers."""


def latest(changes):
    return {change.name: change.value for change in changes}


def press(mapper, *keys):
    return latest(change for key in keys for change in mapper.feed(0, {"keys.key": key}))


def move(mapper, gesture, *values):
    return [change.value for value in values for change in mapper.feed(0, {gesture: value})]
