"""Running the command in a scratch folder, in this process or in one of its own."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from simplicial_dash.commands.program import main


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """A function that runs the words after `simplicial-dash`."""
    monkeypatch.chdir(tmp_path)

    def call(words):
        try:
            code = main(words.split())
        except SystemExit as stop:
            code = stop.code
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture
def start(tmp_path):
    """A function that starts Python with these arguments. The process ends with the test."""
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).resolve().parents[2])}
    started = []

    def python(*arguments, **streams):
        call = [sys.executable, *arguments]
        started.append(subprocess.Popen(call, cwd=tmp_path, env=environment, **streams))
        return started[-1]

    yield python
    for process in started:
        with process:
            process.kill()
