"""The settings and inputs of a camera that follows one or two bare hands."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal, Self

from pydantic import Field

from controllers.connection import Connection, Context
from controllers.device import FINGERS, NamedDevice
from controllers.gestures import Input
from userfiles.yamlfile import Document
from userfiles.yamltree import Place

HAND_INPUTS = {
    **dict.fromkeys((*FINGERS, "pinch"), Input()),
    **dict.fromkeys(("x", "y", "z", "turn"), Input(rest=0.5)),
    "presence": Input(gates=True),
}
SECOND_HAND = "left_"


class CameraDevice(NamedDevice):
    """A camera. It looks for a second hand only if the mapping reads one."""

    type: Literal["camera"] = "camera"
    pictures: str | None = Field(
        default=None, description="Camera: a folder of pictures to play in its place."
    )

    builtin = HAND_INPUTS | {SECOND_HAND + name: sent for name, sent in HAND_INPUTS.items()}
    on_request = tuple(SECOND_HAND + name for name in HAND_INPUTS)
    needs_models = True

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.camera.listener import CameraConnection, CameraListener

        return CameraConnection(context, CameraListener)

    def in_mapping(self, document: Document, place: Place, inputs: Mapping[str, Input]) -> Self:
        if not (self.pictures and document.file.path):
            return self
        folder = document.file.path.parent / Path(self.pictures).expanduser()
        return self.model_copy(update={"pictures": str(folder.absolute())})

    def hands(self) -> tuple[str, ...]:
        return (SECOND_HAND, "") if self.requested else ("",)
