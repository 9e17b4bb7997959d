import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from instrument.libraries import explain_misfit


def test_a_numba_that_has_lost_a_private_name_gets_one_sentence(tmp_path):
    program = (
        "import numba, numba.core.datamodel.models as models; del models.RecordModel\n"
        "from instrument.cli.main import main; main()"
    )
    command = [sys.executable, "-c", program, "render", "happy-birthday", "-o", tmp_path / "a.wav"]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=240)
    assert ran.returncode == 1 and "Traceback" not in ran.stderr
    assert re.search(r"RecordModel.*pip install --force-reinstall numba==\d", ran.stderr)


@pytest.mark.parametrize("error", [ZeroDivisionError(), ImportError(name="mine"), AttributeError(obj=3)])
def test_other_faults_are_not_blamed_on_a_library(error):
    assert explain_misfit(error) is None


def test_numba_is_capped_at_the_series_that_the_error_message_recommends():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    major, minor = re.search(r"numba==(\d+)\.(\d+)", explain_misfit(ImportError(name="numba"))).groups()
    assert any(
        re.fullmatch(rf"numba[^;]*<{major}\.{int(minor) + 1}", each) for each in project["dependencies"]
    )


def test_pygame_is_held_below_its_sdl_3_release():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    assert any(re.fullmatch(r"pygame-ce.*<3", each) for each in project["dependencies"])
