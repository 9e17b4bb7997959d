"""What a match is asked for. It loads nothing heavy, so that `--help` can use it."""

from dataclasses import dataclass

MODELS = ("fm", "afm", "dfm", "additive")
SEARCHES = ("least-squares", "genetic", "annealing", "genetic-annealing", "tree")
MOST_OPERATORS = 12


@dataclass(frozen=True)
class Settings:
    """The options of `handsong match`."""

    model: str = "dfm"
    operators: int = 3
    search: str = SEARCHES[0]
    seed: int = 0
    vibrato: float = 1.0
    """The share of the recorded vibrato that the sound to compare has."""

    def __str__(self) -> str:
        if self.model == "additive":
            return "additive"
        return f"{self.operators} {self.model.upper()} operator{'s' * (self.operators > 1)}, by {self.search}"
