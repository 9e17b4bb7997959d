"""The manual's examples run, its links lead somewhere, and its tables agree with the code.

Its mappings are also played, by tests/mappings/test_library.py, and tests/test_tutorial.py
follows its tutorial.
"""

import re
import shlex
from pathlib import Path

import numpy as np
import pytest
import soundfile
from typer.main import get_command

from instrument.cli.main import app, main
from instrument.patch.timbres.timbre import TIMBRES
from instrument.patch.voices import VOICES
from instrument.studio.checking import check_file
from instrument.voice.dimensions import DIMENSIONS
from tests import ear

ROOT = Path(__file__).parents[1]
README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = {page: page.read_text("utf-8") for page in [README, *sorted(DOCS.glob("*.md"))]}
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
COMMANDS = get_command(app).commands

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def blocks(page, *languages):
    return [text for language, text in FENCE.findall(PAGES[page]) if language in languages]


def examples(language):
    return [
        pytest.param(page, text, id=f"{page.stem}-{index}")
        for page in PAGES
        for index, text in enumerate(blocks(page, language))
    ]


def prose(page):
    return FENCE.sub("", PAGES[page])


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def section(page, heading):
    return PAGES[page].split(f"# {heading}\n")[1].split("\n#")[0]


def rows(page, heading):
    """The names in the first cell of each row under a heading, with the second cell."""
    cells = re.findall(r"^\| (`.*?) \| (.*?) \|", section(page, heading), re.MULTILINE)
    return [(re.findall(r"`(\w[\w-]*)`", first), second) for first, second in cells]


def options_of(command):
    return {name for each in command.params for name in each.opts if name.startswith("--")}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.stem
)
def test_python_examples_sing(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for text in blocks(page, "python"):
        before = dict(names)
        exec(text, names)
        made = [each for name, each in names.items() if each is not before.get(name)]
        assert any(each.any() for each in made if isinstance(each, np.ndarray)), text


@pytest.mark.parametrize(("page", "text"), examples("csv"))
def test_scores_sing(page, text, tmp_path):
    (tmp_path / "tune.csv").write_text(text, "utf-8")
    with pytest.raises(SystemExit) as ending:
        main(["render", str(tmp_path / "tune.csv"), "-o", str(tmp_path / "tune.wav")])
    assert ending.value.code == 0
    assert -40 < ear.level(soundfile.read(tmp_path / "tune.wav")[0][:, 0]) < -6


@pytest.mark.parametrize(("page", "text"), examples("yaml"))
def test_yaml_examples_are_valid(page, text, tmp_path):
    (tmp_path / "mine.yaml").write_text(text, "utf-8")
    kinds = {"songs": "song", "timbres": "timbre", "voices": "voice", "alive": "voice", "concert": "set list"}
    kind = kinds.get(page.stem, "mapping")
    assert check_file(str(tmp_path / "mine.yaml")) == kind


@every_page
def test_command_lines_parse(page):
    for line in re.findall(r"^(?:\$ )?handsong (.*)", "".join(blocks(page, "sh", "console")), re.MULTILINE):
        if words := shlex.split(line, comments=True):
            COMMANDS[words[0]].make_context(words[0], words[1:])


@every_page
def test_commands_in_the_text_exist_with_their_options(page):
    for name, rest in re.findall(r"`handsong ([a-z]+)([^`]*)`", prose(page)):
        assert set(re.findall(r"--[\w-]+", rest)) <= options_of(COMMANDS[name]) | {"--help"}


@every_page
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        file, _, anchor = link.partition("#")
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


@every_page
def test_the_scripts_and_tests_that_it_names_exist(page):
    for path in re.findall(r"\b(?:benchmarks|examples|tests)/[\w/.]*\w", PAGES[page]):
        assert (ROOT / path).exists(), path
    for module in re.findall(r"python -m (benchmarks[\w.]+)", PAGES[page]):
        path = ROOT / module.replace(".", "/")
        assert path.with_suffix(".py").exists() or (path / "__main__.py").exists(), module


def test_the_readme_lists_every_page():
    listed = re.findall(r"\]\(docs/(.*?)\)", section(README, "Manual"))
    assert sorted(listed) == sorted(page.name for page in DOCS.glob("*.md"))


def test_only_the_developers_pages_name_tests_and_benchmarks():
    naming = {page.stem for page in PAGES if re.search(r"pytest|benchmarks[./]|\btests/", PAGES[page])}
    assert naming <= {"README", "architecture", "developing", "measurements", "speed"}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_is_described(name):
    assert f"| `handsong {name}" in PAGES[DOCS / "commands.md"]
    described = set(re.findall(r"--[\w-]+", "".join(PAGES.values())))
    assert options_of(COMMANDS[name]) <= described


def test_the_table_of_dimensions_is_the_codes():
    table = {}
    for names, cell in rows(DOCS / "voice.md", "Dimensions"):
        (name,) = names
        table |= {name.replace("N", str(number)): cell for number in range(1, 6)}
    assert set(table) == set(DIMENSIONS)
    for name, dimension in DIMENSIONS.items():
        if not dimension.names:
            low, high = map(float, re.match(r"(\S+) to (\S+)", table[name]).groups())
            scale = 1000 if table[name].endswith(" ms") else 1
            assert (low / scale, high / scale) == pytest.approx((dimension.low, dimension.high)), name
    assert set(DIMENSIONS["vowel"].names) == {
        name for names, _ in rows(DOCS / "voice.md", "Vowels") for name in names
    }


@pytest.mark.parametrize(
    ("page", "heading", "kind"), [("voices.md", "Voices", VOICES), ("timbres.md", "Those that ship", TIMBRES)]
)
def test_all_that_ships_is_listed(page, heading, kind):
    assert {name for names, _ in rows(DOCS / page, heading) for name in names} == set(kind.names())
