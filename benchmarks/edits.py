"""How far what was heard or guessed is from the truth."""


def edit_distance(first, second):
    """How many items are changed, dropped and added."""
    row = list(range(len(second) + 1))
    for index, one in enumerate(first, 1):
        above, row = row, [index]
        for place, other in enumerate(second):
            row.append(min(above[place] + (one != other), above[place + 1] + 1, row[-1] + 1))
    return row[-1]
