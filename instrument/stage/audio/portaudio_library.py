"""PortAudio itself, through sounddevice: loading it, and starting it again."""

import atexit
import ctypes
import os
import shutil
import sys
import threading
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from controllers.muting import muted_libraries
from instrument.stage.audio.streams import NoSoundError

CLIENT_NAME = b"Handsong"  # PortAudio keeps only its address
_PRIVATE_NAMES = (
    "_StreamBase",
    "_ffi",
    "_lib",
    "_libname",
    "_initialize",
    "_initialized",
    "_terminate",
    "_exit_handler",
)
_TRIED_VERSION = "0.5.6"
_APARTMENT_THREADED = 2  # as PortAudio starts COM itself

_stuck_copies: list[object] = []  # kept, or they would be unloaded under the thread that waits in them
_this_thread = threading.local()


class NoPortAudioError(NoSoundError):
    """The library itself is missing."""


def sounddevice() -> Any:
    """The module, ready for the thread that asks."""
    if "sounddevice" not in sys.modules and sys.platform == "linux":
        _prepare_linux()
    _start_com()
    try:
        import sounddevice as library
    except Exception as error:  # OSError with no library; its own error class if that will not start
        raise NoPortAudioError(str(error)) from error
    if lost := [name for name in _PRIVATE_NAMES if not hasattr(library, name)]:
        raise misfit(f"it has no {lost[0]}")
    # Shutting PortAudio down hangs or aborts once a device has vanished. The system tidies up as well.
    atexit.unregister(library._exit_handler)
    return library


def misfit(cause: object) -> NoSoundError:
    fix = f"pip install sounddevice=={_TRIED_VERSION}"
    return NoSoundError(f"this release of sounddevice does not fit Handsong, as {cause}: {fix}")


def offer_asio() -> None:
    """Only when asked for, since listing ASIO's drivers starts each of them. Call it before `sounddevice`."""
    os.environ.setdefault("SD_ENABLE_ASIO", "1")


def rescan() -> None:
    """PortAudio lists the devices only as it starts. Call this with no stream open."""
    library = sounddevice()
    try:
        with muted_libraries():
            if library._initialized:
                library._terminate()
            library._initialize()
    except library.PortAudioError as error:
        raise NoSoundError(error.args[0]) from error


def load_fresh_copy(library: Any) -> None:
    """Once a JACK server dies, PortAudio waits on it for minutes. A second copy starts with a clean slate."""
    with suppress(OSError, StopIteration), TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source = Path(library._libname)
        if not source.is_absolute():  # Linux found it by name
            mapped = Path("/proc/self/maps").read_text(errors="replace").splitlines()
            source = next(Path(line[line.index("/") :]) for line in mapped if f"/{source.name}" in line)
        copy = shutil.copyfile(source, f"{folder}/fresh{source.suffix}")
        _stuck_copies.append(library._lib)
        library._lib, library._initialized = library._ffi.dlopen(copy), 0
        _name_jack_client(copy)


def _start_com() -> None:
    """WASAPI and ASIO need it on each thread that calls them, and PortAudio starts it on one."""
    if sys.platform == "win32" and not getattr(_this_thread, "has_com", False):
        _this_thread.has_com = True
        vars(ctypes)["WinDLL"]("ole32").CoInitializeEx(None, _APARTMENT_THREADED)


def _prepare_linux() -> None:
    name = CLIENT_NAME.decode()
    os.environ.setdefault("PULSE_PROP_OVERRIDE", f"application.name={name}")
    os.environ.setdefault("PIPEWIRE_ALSA", f"{{ application.name={name} node.name={name} }}")
    _name_jack_client("libportaudio.so.2")
    # ALSA prints each underrun, from the audio thread. They are counted instead. The handler must not be
    # Python, so it is a C function that does nothing with its arguments.
    with suppress(OSError):
        ctypes.CDLL("libasound.so.2").snd_lib_error_set_handler(ctypes.CDLL(None).getpid)


def _name_jack_client(file: str) -> None:
    with suppress(OSError, AttributeError):
        ctypes.CDLL(file).PaJack_SetClientName(CLIENT_NAME)
