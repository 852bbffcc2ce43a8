"""Runs that are stopped, or that cannot write what they should."""

import os
import signal
import subprocess
import sys
import tempfile

import pytest

from kit.runs import run, saved, small_floor
from loadpath.adapters.files import write_whole

posix = pytest.mark.skipif(os.name != "posix", reason="it sends signals")


@posix
def test_an_interrupt_between_renames_waits_until_all_files_are_new(tmp_path, monkeypatch):
    replace = os.replace

    def interrupted(*paths):
        replace(*paths)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(os, "replace", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        write_whole({tmp_path / name: b"new" for name in "abc"})
    signal.signal(signal.SIGINT, before)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == dict.fromkeys("abc", b"new")


@pytest.mark.long
@posix
def test_a_terminated_check_leaves_no_drafts(tmp_path):
    script = """
import pathlib, signal
from loadpath.cli import start
write = pathlib.Path.write_bytes
pathlib.Path.write_bytes = lambda path, content: (write(path, content), signal.raise_signal(signal.SIGTERM))
start()
"""
    words = "check", saved(small_floor(), tmp_path / "m.ifc"), "--out", tmp_path / "out"
    assert subprocess.run([sys.executable, "-c", script, *words]).returncode == 143
    assert list((tmp_path / "out").iterdir()) == []


def test_a_worker_ends_in_the_middle_of_a_model_when_its_batch_is_gone():
    script = "import time, loadpath.batch.worker as w; w.run_task = lambda task: time.sleep(600); w.serve()"
    task = '{"model": "m.ifc", "project": null, "loads": null, "out": ".", "folder": "m", "base": "."}\n'
    ended = subprocess.run([sys.executable, "-c", script], input=task, text=True, capture_output=True, timeout=300)
    assert ended.stdout == "ready\n"


def test_a_workbook_that_cannot_be_written_is_no_internal_error(tmp_path, monkeypatch, capsys):
    model = saved(small_floor(), tmp_path / "m.ifc")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    assert run("check", model, "--xlsx", "--out", tmp_path / "out") == 2
    assert "schedule.xlsx: cannot be written" in capsys.readouterr().err


def test_the_working_keeps_its_signs_in_a_western_code_page():
    words = ["calc", "punching-ec2", "cx_mm=400", "cy_mm=400", "d_mm=200", "fck_MPa=30", "rho_l=0.01", "VEd_kN=500"]
    env = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    text = subprocess.run([sys.executable, "-m", "loadpath", *words], env=env, capture_output=True).stdout
    assert b"sqrt(200/" in text and b"(1 - " in text and b"?" not in text
