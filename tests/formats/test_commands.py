"""`botproof solve` and `botproof generate`."""

import json
from pathlib import Path

import pytest

from botproof import solver
from botproof.formats import read_network, read_problem
from botproof.geometry import Network

FORK = "x,y,mass,name\n0,0,2,well\n2,1,-1,A\n2,-1,-1,B\n"


def test_solve_writes_the_network_and_its_picture(botproof, saved):
    run = botproof(
        "solve", saved(FORK), "--alpha", 0.5, "--out", "a/n.json", "--plot", "n.svg", "--json"
    )
    assert run.code == 0
    assert run.json == json.loads(Path("a/n.json").read_text())
    assert run.json["cost"] == pytest.approx(3 * 2**0.5)
    assert run.json["names"] == ["well", "A", "B"]
    assert "well" in Path("n.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.csv"], "missing.csv: cannot read it: No such file"),
        (["."], "directory"),
        (["file.csv", "--alpha", 1.5], "alpha must lie in [0, 1]"),
        (["file.csv", "--alpha", "nan"], "alpha must be finite"),
        (["file.csv", "--alpha", "1/0"], "not a number such as 0.75 or 3/4"),
        (["file.csv", "--instance", 2], "from 1 to 1"),
        (["file.csv", "--encoding", "hex"], "names no text encoding"),
        (["file.csv", "--out", "n.txt"], "must end in one of .json"),
        (["file.csv", "--out", "n.geojson"], "GeoJSON is for the globe"),
        (["file.csv", "--out", "."], "it is a folder"),
        (["file.csv", "--out", "file.csv/n.json"], "is not a folder"),
        (["file.csv", "--out", "file.csv"], "would replace the problem"),
        (["file.csv", "--plot", "n.bmp"], "must end in one of .png"),
        (["file.csv", "--out", "n", "--plot", "n"], "both the network and its picture"),
    ],
)
def test_bad_input_is_refused_before_the_search(arguments, cause, botproof, saved, monkeypatch):
    monkeypatch.setattr(solver, "solve", None)
    saved(FORK)
    assert botproof("solve", "--alpha", 0.5, *arguments).refused(cause)
    assert [path.name for path in Path().iterdir()] == ["file.csv"]


@pytest.mark.parametrize(("ending", "code"), [(solver.Interrupted, 130), (solver.OutOfTime, 3)])
def test_a_search_that_is_cut_short_keeps_its_best(ending, code, botproof, saved, monkeypatch):
    def cut_short(problem, *_, **__):
        raise ending(Network(problem, problem.points, [[0, 1], [0, 2]]))

    monkeypatch.setattr(solver, "solve", cut_short)
    assert botproof("solve", saved(FORK), "--alpha", 0.5, "--out", "n.json").code == code
    assert read_network("n.json").cost == pytest.approx(2 * 5**0.5)


def test_generate_gives_one_problem_in_every_form(botproof, saved):
    arguments = ["generate", 7, "--seed", 3, "--dimension", 3]
    table, document = botproof(*arguments), botproof(*arguments, "--json", "--out", "p.json").json
    assert table.out.startswith("x,y,z,mass\n")
    assert repr(document["alpha"]) in table.err
    for problem in (read_problem(saved(table.out), alpha=0.5), read_problem("p.json")):
        assert problem.points.tolist() == document["points"]
        assert problem.masses.tolist() == document["masses"]
    assert botproof("generate", 7, "--alpha", 2).refused("alpha")
    assert botproof("generate", 10**6, "--dimension", 1000).refused("a file holds at most")
