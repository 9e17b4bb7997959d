"""A session with its loader, on the engine's own clock: no sound card, window or devices."""

from contextlib import closing, contextmanager

from instrument.patch.setup import Setup
from instrument.stage.loading.choices import Choices
from instrument.stage.loading.patch_loader import PatchLoader
from instrument.stage.loading.selection import read_selection
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.takes.recorder import Recorder
from instrument.voice.engine import Engine
from tests import ear


@contextmanager
def bare_session(mapping, say, setup=None, engine=None, **choices):
    selection = read_selection(Choices(mapping=str(mapping), **choices), setup or Setup())
    notices, recorder = Notices(say), Recorder(selection.patch, selection.patch.setup, say)
    session = Session(
        selection, engine or Engine(ear.RATE), lambda each: each.frame / each.rate, recorder, notices
    )
    with recorder, closing(session), PatchLoader(session, notices, lambda: ear.RATE):
        session.begin()
        yield session
