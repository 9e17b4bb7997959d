"""Keeps the devices and the sound output in step with a session."""

import time

from controllers.devices import DeviceOptions, Devices
from instrument.patch.setup import LiveOptions
from instrument.stage import commands
from instrument.stage.audio.output import AudioOutput
from instrument.stage.midi_access import MidiAccess
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.stage.sharing.phone_page import surfaces_of
from instrument.stage.snapshot import EquipmentStatus
from instrument.voice.dimensions import DIMENSIONS
from mappings.routes.mapping import Mapping

_STATUS_SECONDS = 0.03


class Equipment:
    """Opens what the selection needs, carries out commands for it, and tells the session how it stands."""

    def __init__(self, session: Session, output: AudioOutput, options: LiveOptions, notices: Notices) -> None:
        self._session, self._output, self._midi = session, output, MidiAccess(options.midi, notices.post)
        ports = DeviceOptions(
            osc_port=options.osc_port,
            osc_host=options.osc_host,
            web_port=options.web,
            web_host=options.web_host,
            dimensions=DIMENSIONS,
            surfaces=lambda: surfaces_of(session.snapshot()),
        )
        self.devices = Devices(session.on_report, notices.post, ports)
        self._opened_for: Mapping | None = None
        self._status, self._status_due = EquipmentStatus(), 0.0
        self._shows_picture = False
        session.subscribe(self._on_command)

    def update(self) -> None:
        """Call it often, on the main thread."""
        selection = self._session.selection
        if (mapping := selection.patch.mapping) is not self._opened_for:
            self._opened_for = mapping
            if selection.is_stored:  # a take may be a stranger's, and must open no port or microphone
                self.devices.update({name: each for name, each in mapping.devices.items() if each.is_builtin})
            else:
                self._output.listens |= selection.patch.listens
                self.devices.update(self._midi.devices(mapping))
        if time.monotonic() >= self._status_due:
            self.report_status()

    def report_status(self) -> None:
        devices, output, self._status_due = self.devices, self._output, time.monotonic() + _STATUS_SECONDS
        status = EquipmentStatus(
            devices=tuple(devices.statuses().items()),
            output=card.name if (card := output.card) else None,
            outputs=tuple(output.names()),
            latency_ms=output.latency_ms,
            can_toggle_midi=self._midi.is_exclusive,
            has_pictures=devices.has_pictures,
            picture=devices.picture,
            invitation=devices.invitation,
        )
        if status != self._status:
            self._status = status
            self._session.send(commands.EquipmentChanged(status))

    def _on_command(self, command: commands.Command) -> None:
        match command:
            case commands.Panic():  # or the next key to come up would fall back to the one that was stuck
                self.devices.release()
            case commands.ChooseOutput(name):
                self._output.choose(name)
            case commands.Toggle("midi"):
                self._midi.toggle()
                self._opened_for = None
            case commands.Toggle("calibration"):
                self.devices.toggle_calibration()
            case commands.Toggle("picture"):
                self._shows_picture = not self._shows_picture
                self.devices.show_pictures(self._shows_picture)
