"""`handsong models` fetches the camera's hand models."""

import sys

import typer

from instrument.cli.terminal import say, warn
from userfiles.errors import InputError

_OFFER = "The camera needs Google's two hand models. Fetch them from PyPI now (35 MB, once)?"


def models() -> None:
    """Fetch the two models that the camera needs, from their makers."""
    from controllers.camera.models import PACKAGE, fetch_models, models_folder

    say(f"Fetching Google's hand models (Apache 2.0), from the package {PACKAGE} on PyPI: 35 MB.")
    fetch_models()
    say(f"They are in {models_folder()}.")


def offer_models() -> None:
    """Only where someone can answer. Otherwise the camera's own notice says what to do."""
    from controllers.camera.models import missing_models

    if missing_models() and sys.stdin and sys.stdin.isatty() and typer.confirm(_OFFER, default=True):
        try:
            models()
        except InputError as error:
            warn(str(error))
