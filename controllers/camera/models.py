"""Google's two hand models: where they are kept, and fetching them from their makers' package."""

import hashlib
import html
import io
import os
import re
import zipfile
from pathlib import Path
from urllib.parse import urljoin

import platformdirs

from userfiles.errors import InputError
from userfiles.saving import replacing

PALM, LANDMARKS = "palm_detection_lite.tflite", "hand_landmark_lite.tflite"
PACKAGE = "mediapipe-0.10.21"
_SHA256 = {
    PALM: "e9a4aaddf90dda56a87235303cf00e4c2d3fb28725f68fd88772997dac905c18",
    LANDMARKS: "048edd3645c9bf7397d19a9f6e3a42957d6e414c9bea6598030a2e9b624156e6",
}
_INDEX = "https://pypi.org/simple"
_LARGEST_PACKAGE, _PATIENCE_SECONDS = 2**27, 60


def models_folder() -> Path:
    return Path(
        os.environ.get("HANDSONG_MODELS") or platformdirs.user_cache_path("handsong") / "models"
    ).expanduser()


def missing_models() -> list[str]:
    return [name for name in _SHA256 if not (models_folder() / name).is_file()]


def fetch_models() -> None:
    """Nothing of the package is installed or run."""
    from http.client import HTTPException
    from urllib.request import urlopen

    page = f"{os.environ.get('PIP_INDEX_URL', _INDEX).rstrip('/')}/mediapipe/"
    try:
        with urlopen(page, timeout=_PATIENCE_SECONDS) as answer:
            links = re.findall(
                rf'href="([^"]*{re.escape(PACKAGE)}-[^"#]*x86_64\.whl)', answer.read().decode()
            )
        link = next(each for each in links if "manylinux" in each)
        with urlopen(urljoin(page, html.unescape(link)), timeout=_PATIENCE_SECONDS) as answer:
            package = zipfile.ZipFile(io.BytesIO(answer.read(_LARGEST_PACKAGE)))
        models = {
            name: package.read(next(each for each in package.namelist() if each.endswith(f"/{name}")))
            for name in _SHA256
        }
        if any(hashlib.sha256(data).hexdigest() != _SHA256[name] for name, data in models.items()):
            raise ValueError("they are not the files that were expected")
    except (OSError, HTTPException, ValueError, StopIteration, zipfile.BadZipFile) as error:
        fix = f"Try again, or put {PALM} and {LANDMARKS} in a folder that HANDSONG_MODELS names."
        raise InputError(
            f"the models could not be fetched ({str(error) or 'they are not listed'}). {fix}"
        ) from None
    for name, data in models.items():
        with replacing(models_folder() / name) as draft:
            draft.write_bytes(data)
