"""`sample` and `analyze`, and what all commands share."""

import json
import os
import re
import shlex
import subprocess
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from simplicial_dash import Experiment, read_complex, run
from simplicial_dash.commands.program import build_parser

GROUPS = "a b c\nb c d\nc d e\na e f\nb f g\nd g h\na h\n"


@pytest.mark.parametrize("name", ["sample", "analyze", "sweep"])
def test_help_has_examples_that_parse(command, name):
    code, out, _ = command(f"{name} --help")
    examples = out.partition("examples:\n")[2].splitlines()
    assert code == 0
    assert examples
    for example in examples:
        assert shlex.split(example)[:2] == ["simplicial-dash", name]
        build_parser().parse_args(shlex.split(example)[1:])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "COMMAND"),
        ("sample --gama 3", "--gama"),
        ("sample --d 9", "d must be from 1 to 5, not 9"),
        ("sample --n many", "n must be a whole number, not 'many'"),
        ("sample --n 1e999", "n must be a whole number"),
        ("sample --gamma nan", "gamma must be a finite number"),
        ("sample --seed -1", "seed must be at least 0"),
        ("sample --ensemble other", "configuration, canonical"),
        ("sample --degrees 2,2,2,1", "7"),
        ("sample --degrees 3,x", "--degrees: 'x' is not a whole number"),
        ("sample --degrees 1x3 --n 9", "--n has no effect"),
        ("sample --degrees-file absent.txt", "absent.txt: No such file"),
        ("sample --realizations 2 -o one.txt", "run-{i}.json"),
        ("sample -o g.xlsx", "the suffix picks the format"),
        ("sample -o absent/g.txt", "No such file"),
        ("analyze absent.txt", "absent.txt: No such file"),
        ("analyze groups.txt --d 0", "d must be at least 1"),
        ("analyze groups.txt --d 4", "no group has 5 nodes"),
        ("analyze groups.txt --d 2 --samples 0", "samples must be at least 1"),
        ("analyze groups.txt --d 2 --threads 0", "threads must be"),
        ("analyze groups.txt --format hif", "line 1: this is not valid JSON"),
        ("sweep --d 1 2", "--output"),
        ("sweep -o s.csv --gamma 3:2", "is no range"),
        ("sweep -o s.csv --gamma 2.5 1", "gamma must be"),
        ("sweep -o s.csv --seed 1:999 --n 10:999", "the limit is 100,000"),
        ("sweep -o s.csv --threads 2 --scheduler x", "not allowed with"),
        ("sweep -o groups.txt", "does not start with the columns of a sweep"),
    ],
)
def test_bad_input_gives_one_line_and_code_2(command, words, cause):
    Path("groups.txt").write_text(GROUPS)
    code, out, err = command(words)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert os.listdir() == ["groups.txt"]
    assert Path("groups.txt").read_text() == GROUPS


@pytest.mark.parametrize("ensemble", ["configuration", "canonical"])
def test_sample_is_the_librarys_and_its_hif_can_repeat_it(command, ensemble):
    code, _, err = command(f"sample --d 3 --n 1e2 --ensemble {ensemble} --seed 7 -o g.json")
    result = run(Experiment(d=3, n=100, ensemble=ensemble, seed=7))
    assert code == 0
    assert err.startswith(f"M = {len(result.complex.simplices)}, K_max = {result.k_max[0]};")
    assert np.array_equal(read_complex("g.json").simplices, result.complex.simplices)
    metadata = json.loads(Path("g.json").read_text())["metadata"]
    assert Experiment(**metadata["parameters"]) == result.experiment
    assert metadata["simplicial-dash"]["format_version"] == 1


def test_sample_prints_the_given_degrees(command):
    Path("k.txt").write_text("3 2 2 2 2 1")
    out = command("sample --degrees 3,2x4,1").out
    assert np.bincount(list(map(int, out.split()))).tolist() == [3, 2, 2, 2, 2, 1]
    assert command("sample --degrees-file k.txt").out == out


def test_sample_numbers_its_realizations(command):
    command("sample --realizations 3 -o g{i}.txt.gz")
    k_max = [read_complex(f"g{i}.txt.gz").generalized_degrees().max() for i in range(3)]
    assert k_max == run(Experiment(realizations=3)).k_max.tolist()


def test_analyze_gives_one_table_as_text_and_json(command):
    Path("groups.txt").write_text(GROUPS)
    text = command("analyze groups.txt --d 2 --threads 1")
    record = json.loads(command("analyze groups.txt --d 2 --threads 2 --json").out)
    assert (text.code, text.err) == (0, "")
    assert (record["n"], record["simplices"], record["k_max"]) == (8, 6, 3)
    assert "Left out 1 group of fewer than 3 nodes." in text.out
    printed = [line.split() for line in text.out.splitlines() if line.startswith("Links")]
    rows = [row for row in record["statistics"] if row["statistic"] == "links"]
    assert [(row["observed"], row["samples"]) for row in rows] == [(16, 199)] * 2
    for cells, row in zip(printed, rows, strict=True):
        figures = [row[key] for key in ("observed", "mean", "sd", "p")]
        assert [*map(float, cells[2:5]), float(cells[6])] == pytest.approx(figures, rel=0.01)


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_on_a_terminal_there_are_bars_and_no_panel(start):
    import termios

    script = """if True:
        import sys
        from simplicial_dash.commands.program import main
        for words in ("sample -o g.txt", "analyze g.txt --samples 3", "sweep --d 1 2 -o s.csv"):
            assert main(words.split()) == 0
        assert not {"panel", "bokeh", "holoviews", "distributed"} & sys.modules.keys()
    """
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    process = start("-c", script, stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    shown = b""
    with open(screen, "rb", buffering=0) as output, suppress(OSError):
        while piece := output.read(4096):
            shown += piece
    assert process.wait() == 0, shown
    for bar in (rb"0/1 .*complex", rb"0/6 .*sample", rb"0/2 .*point"):
        assert re.search(rb"0%\|.*\| " + bar, shown)


def test_a_closed_pipe_is_no_error(start):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = start("-m", "simplicial_dash", "sample", "--n", "1e5", "--gamma", "4", **pipes)
    assert len(process.stdout.readline().split()) == 3
    process.stdout.close()
    assert process.stderr.read() == b""
