"""What the page shows after Stop, a refusal or a slip, and what one visitor costs another."""

from urllib.parse import urljoin

from tests.browser.harness import ROOT, SERVE, serving, wait_until


def test_a_link_to_the_root_keeps_its_settings(visit, server):
    for path in ("/", "/app"):
        dash = visit("d=3&n=100", urljoin(server.url, path))
        assert "tetrahedra on 100 nodes" in dash.text("caption-complex")


def test_plots_that_outlive_their_settings_say_what_they_show(visit):
    dash = visit("d=1&gamma=2.05&seed=1")
    dash.start("n", "1000000")
    assert "still shows the last run (configuration, d = 1, N = 60" in dash.press("Stop").status
    assert "d = 1, N = 3," in dash.type("n", "3").choose("d", 2).status


def test_a_stopped_job_can_be_run_again(visit):
    with serving(*SERVE) as server:  # The shared server may have the whole figure already.
        dash = visit("tab=compare", server.url)
        for button in ("Draw the paper’s figure", "Run again", "Draw the paper’s figure"):
            dash.page.get_by_role("button", name=button).click()
            assert dash.press("Stop").status.startswith("Stopped")
        dash.page.goto("about:blank")


def test_long_jobs_leave_room_for_another_visitor(visit):
    sweeping, measuring = visit("tab=compare&compare=sweep&n=10000"), visit("n=100000&gamma=2.3")
    sweeping.start("realizations", "500")
    measuring.page.get_by_role("button", name="Measure Σ").click()
    other = visit("realizations=20").press("Measure Σ")
    assert "Measured" in other.text("caption-entropy")
    assert other.type("realizations", "1").type("n", "100000").status.startswith("Done")
    for busy in (sweeping, measuring):
        assert busy.status.startswith("Working")
        busy.press("Stop")


def test_a_click_right_after_a_bad_value_leaves_its_notice(visit):
    dash = visit()
    dash.field("n").fill("abc")
    assert "“abc”" in dash.press("Resample").text("notices")


def test_back_undoes_the_last_real_move(visit):
    dash = visit("tab=build&build_degrees=1x6&moves=r40")
    assert dash.press("Back").status.startswith("Move 1:")


def test_a_file_of_degrees_drives_the_explore_tab(visit, tmp_path):
    (path := tmp_path / "degrees.txt").write_text("2 3 2 2 1 2\n")
    dash = visit("tab=data")
    dash.upload(path).page.wait_for_selector(".card-entropy")
    assert dash.settle().size() == (4, 3)
    assert "a degree sequence: 6 degrees" in dash.text("notices")


def test_a_refused_file_takes_the_earlier_verdict_away(visit, tmp_path):
    (path := tmp_path / "pairs.txt").write_text("a b\nb c\n")
    dash = visit("tab=data&example=karate-club&null_samples=19")
    assert "karate club, d=2" in dash.text("null-table")
    assert dash.upload(path).status == "Not run."
    assert "karate club" not in dash.text("null-table")


ENDLESS = """
import pathlib, time
from simplicial_dash import checkpoint

def endless(g):
    pathlib.Path("started").touch()
    try:
        while True:
            checkpoint("waiting")
            time.sleep(0.01)
    finally:
        pathlib.Path("stopped").touch()

STATISTICS = {"endless": endless}
"""


def test_a_closed_pages_work_stops(visit, tmp_path):
    (tmp_path / "endless.py").write_text(ENDLESS)
    flags, path = ("--statistics", "endless.py"), {"PYTHONPATH": str(ROOT)}
    with serving(*SERVE, *flags, env=path, cwd=tmp_path) as server:
        dash = visit(url=server.url)
        dash.page.evaluate("follow('?tab=compare&compare=sweep')")
        wait_until((tmp_path / "started").exists)
        assert not (tmp_path / "stopped").exists()
        dash.page.close()
        wait_until((tmp_path / "stopped").exists)
