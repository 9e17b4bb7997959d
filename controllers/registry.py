"""The list of every type of device. A new type needs its settings class here, and nothing else."""

from controllers.camera.settings import CameraDevice
from controllers.device import Device
from controllers.joystick.settings import JoystickDevice
from controllers.keyboard.settings import KeyboardDevice
from controllers.lfo.settings import LfoDevice
from controllers.midi.settings import MidiDevice
from controllers.osc.settings import OscDevice
from controllers.postures.settings import PosturesDevice
from controllers.tablet.settings import TabletDevice
from controllers.web.settings import WebDevice

DEVICE_TYPES: dict[str, type[Device]] = {
    "tablet": TabletDevice,
    "keyboard": KeyboardDevice,
    "midi": MidiDevice,
    "osc": OscDevice,
    "joystick": JoystickDevice,
    "lfo": LfoDevice,
    "camera": CameraDevice,
    "postures": PosturesDevice,
    "web": WebDevice,
}
