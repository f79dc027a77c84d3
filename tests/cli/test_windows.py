"""Imitations of what Windows does otherwise. None of this has been run on Windows itself."""

import ctypes
import os
import subprocess
import sys
from types import SimpleNamespace
from urllib.request import ProxyHandler, build_opener

import pytest

import gomory_ref.teach.explanation
import gomory_ref.teach.playground.site  # noqa: F401  (these load before the platform is changed)

from ..oracles import MODELS

PAPER = MODELS / "edge/paper.lp"


@pytest.fixture
def windows(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "platform", "win32")


@pytest.mark.parametrize("is_modern", [True, False])
def test_colour_is_used_only_once_the_console_has_agreed(run, windows, monkeypatch, is_modern):
    asked = []
    console = SimpleNamespace(
        GetStdHandle=lambda number: -number,
        GetConsoleMode=lambda handle, mode: setattr(mode._obj, "value", 3) or 1,
        SetConsoleMode=lambda handle, mode: asked.append((handle.value, mode)) or is_modern,
    )
    monkeypatch.setattr(ctypes, "WinDLL", {"kernel32": console}.get, raising=False)
    monkeypatch.setattr("gomory_ref.cli.streams.Outlet.isatty", lambda _: True)
    for name in ("NO_COLOR", "TERM"):
        monkeypatch.delenv(name, raising=False)
    assert ("\x1b[" in run("explain", PAPER)[1]) == is_modern
    assert asked == [(11, 7)]


def test_printed_commands_have_the_shell_s_own_quotes(run, windows, tmp_path):
    for name in ("my model.lp", "a\\b.lp"):
        (tmp_path / name).write_text("Max\n x\nst\n x <= -1\nEnd")
    assert run("solve", "my model.lp")[1].endswith('gomory-ref conflict "my model.lp"\n')
    assert run("solve", "a\\b.lp")[1].endswith("gomory-ref conflict a\\b.lp\n")
    assert run("playground", "R&D")[1].endswith('  python "R&D/serve.py"\n')


def test_a_read_only_file_is_refused_at_once_and_nothing_is_left(run, windows, tmp_path):
    (tmp_path / "proof").touch(0o444)
    code, out, said = run("solve", PAPER, "--certificate", "proof")
    assert (code, out, os.listdir()) == (2, "", ["proof"])
    assert "proof: cannot be written: it is read-only" in said


def test_the_site_passes_through_no_private_folder(run, tmp_path, monkeypatch):
    """There a file keeps the permissions of the folder in which it was made."""
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: modes.append(mode) or mkdir(path, mode))
    assert run("playground", tmp_path / "site")[0] == 0
    assert set(modes) == {0o777}


def test_the_site_s_server_does_not_ask_the_registry_for_a_script_s_type(run, tmp_path):
    run("playground", tmp_path)
    (tmp_path / "a.mjs").touch()
    (tmp_path / "a.wasm").touch()
    registry = "import mimetypes; [mimetypes.add_type('text/plain', end) for end in ('.js', '.mjs', '.wasm')]"
    program = f"{registry}; import runpy; runpy.run_path({str(tmp_path / 'serve.py')!r}, run_name='__main__')"
    with subprocess.Popen([sys.executable, "-c", program, "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            address, types = server.stdout.readline().split()[-1], []
            for name in ("playground.js", "a.mjs", "a.wasm"):
                with build_opener(ProxyHandler({})).open(address + name) as reply:
                    types.append(reply.headers["Content-Type"])
        finally:
            server.kill()
    assert types == ["text/javascript", "text/javascript", "application/wasm"]
