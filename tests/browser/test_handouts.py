import subprocess
import sys
from contextlib import suppress

import numpy as np
import pypdf
import pytest
from playwright.sync_api import expect

from components.state.lessons import all_lessons
from tests.browser.harness import ROOT, Handout, wait_until

NAME, ANSWER = "<b>Zoë</b>", "</script><script>window.broken = 1</script>\nκ & <i>k</i>"


def test_a_page_is_saved_with_an_answer_and_works_from_the_disk(visit, browser, tmp_path):
    live = visit("d=3&n=80&realizations=3&select=k+2").press("Export")
    live.page.get_by_label("Your name").fill(NAME)
    live.settle().key("Escape")
    path = live.download("Export", "This page (.html)", tmp_path)
    assert path.stat().st_size < 6e6

    handout = Handout(browser, path)
    assert handout.numbers() == live.settle().numbers()
    assert handout.page.get_by_label("Your name").input_value() == NAME
    assert visit(url=handout.page.get_attribute("#link", "href")).size() == live.size()

    whole, (x, y) = handout.ranges("knn"), handout.dots("knn")
    handout.page.mouse.move(*handout.place("knn", x[2], y[2]))
    expect(handout.page.locator(".bk-Tooltip")).to_contain_text("nodes")
    handout.page.keyboard.down("Control")
    handout.page.mouse.wheel(0, -300)
    handout.page.keyboard.up("Control")
    assert np.ptp(handout.settle().ranges("knn")[0]) < 0.8 * np.ptp(whole[0])

    before, (x, y) = handout.drawn("complex", "dots", "x"), handout.place("complex", 20, 20)
    handout.page.mouse.move(x, y)
    handout.page.mouse.down()
    handout.page.mouse.move(x + 80, y - 10, steps=3)
    handout.page.mouse.up()
    assert handout.settle().drawn("complex", "dots", "x") != before

    handout.page.get_by_label("Your answer").fill(ANSWER)
    with handout.page.expect_download() as saved:
        handout.press("Save with my answer")
    saved.value.save_as(tmp_path / "handed-in.html")
    handout.close()

    handed_in = Handout(browser, tmp_path / "handed-in.html")
    assert handed_in.page.get_by_label("Your answer").input_value() == ANSWER
    assert handed_in.page.evaluate("window.broken") is None
    assert handed_in.page.locator("#work :is(b, i)").count() == 0
    assert handed_in.numbers() == live.numbers()
    handed_in.close()


def test_a_printed_page_holds_every_card_whole(visit, tmp_path):
    dash = visit("n=200")
    dash.page.pdf(path=tmp_path / "page.pdf", format="A4")
    pages = pypdf.PdfReader(tmp_path / "page.pdf").pages
    text = " ".join(page.extract_text() for page in pages)
    assert "Entropy of the ensembles" in text
    assert "Resample" not in text
    assert sum(len(page.images) for page in pages) >= 6


@pytest.mark.long
def test_the_course_file_has_the_numbers_of_the_live_page(visit, browser, tmp_path):
    path, lessons = tmp_path / "course.html", all_lessons()[0]
    links = [link for lesson in lessons for link in lesson.states]
    command = [sys.executable, "-m", "simplicial_dash", "handout", "--output", path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    assert path.stat().st_size < 20e6

    course, live = Handout(browser, path), visit(f"lesson={lessons[0].key}")
    for link in links:
        numbers = course.numbers()
        # On a busy machine, the live page's last message can come late.
        with suppress(AssertionError):
            wait_until(lambda expected=numbers: live.numbers() == expected, seconds=60)
        assert live.numbers() == numbers, link
        course.key("PageDown")
        live.key("PageDown")

    for group, choice in (("Dimension d", "3"), ("Exponent γ", "2.1"), ("Ensemble", "Canonical")):
        course.press(choice, within=f"[aria-label='{group}']")
    live = visit("d=3&gamma=2.1&ensemble=canonical&n=100&realizations=10")
    assert course.numbers() == live.numbers()
    assert course.key("PageUp").numbers() == numbers
    course.close()
