import html
import re
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from components.page import CHECKS
from components.session import Session
from components.state.lessons import all_lessons, find_lesson
from components.views.browser import address_bar
from components.views.controls import Controls
from components.views.lesson import LessonView

LESSON = "---\ntitle: Café\nclaim: It holds.\nsettings:\n  d: 1\n---\n\n## Notice\n\n<i>Look</i>.\n"


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setenv("SIMPLICIAL_DASH_LESSONS", str(tmp_path))
    return tmp_path / "99-mine.md"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_lesson_reads_the_same_however_it_was_saved(path, encoding, newline):
    path.write_bytes(LESSON.replace("\n", newline).encode(encoding))
    lesson = find_lesson("mine")
    assert (lesson.title, lesson.settings) == ("Café", (("d", "1"),))
    assert "&lt;i&gt;Look" in lesson.sections[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Just words", "---"),
        (LESSON.replace("claim", "clam"), "claim"),
        ("---\na: [\n---\n", "line"),
    ],
)
def test_a_broken_lesson_is_named_and_the_others_stay(path, text, cause):
    before = all_lessons()[0]
    path.write_text(text, encoding="utf-8")
    lessons, [problem] = all_lessons()
    assert lessons == before
    assert path.name in problem
    assert cause in problem


def opened(query):
    session = Session(None, parse_qsl(query), CHECKS)
    return session, LessonView(Controls(session))


def test_an_own_lesson_with_a_built_in_name_leaves_that_one_in_the_list(path):
    titles = {lesson.title for lesson in all_lessons()[0]}
    path.with_name("18-clustering.md").write_text(LESSON, encoding="utf-8")
    assert {lesson.title for lesson in all_lessons()[0]} == titles | {"Café"}
    assert find_lesson("clustering").title == "Café"
    assert find_lesson("built-in-clustering").title == "Clustering"


def test_the_links_of_an_own_lesson_work_by_click_and_by_clicker(path):
    text = LESSON.replace("d: 1", "d: 1\n  select: node+0")
    path.write_text(f"{text}[list](?degrees=2x10), [holes](?lesson=holes)", encoding="utf-8")
    [address] = re.findall(r'href="\?([^"]+)" data-step="1"', find_lesson("mine").sections[0])
    (clicked, view), (pressed, clicker) = opened("lesson=mine"), opened("lesson=mine")
    view.follow([*parse_qsl(html.unescape(address)), ("step", "1")])
    clicker.step(1)
    assert clicked.state.settings() == pressed.state.settings()
    assert (clicked.state.law, clicked.state.select) == ("list", "node 0")
    assert len(find_lesson("mine").states) == 2
    view.follow([("lesson", "holes")])
    assert (clicked.state.lesson, clicked.state.step, clicked.state.notices) == ("holes", 0, [])


def test_a_click_in_an_own_lesson_keeps_what_the_visitor_has_set(path):
    path.write_text(f"{LESSON}[more](?n=90)", encoding="utf-8")
    session, view = opened("lesson=mine&gamma=3")
    view.follow([("n", "90"), ("step", "1")])
    assert (session.state.n, session.state.gamma, session.state.step) == (90, 3, 1)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("d: 1", "d: 1\n  gamma: 9", "In line 6 of the lesson file 99-mine.md, gamma must be"),
        ("d: 1", "d: 1\n  colour: red", "In line 6 of the lesson file 99-mine.md, there is no"),
        ("It holds.", "It holds: look.", "The lesson file 99-mine.md cannot be read: line 3, “cl"),
        ("d: 1", "d: [1\n  n: 9", "The lesson file 99-mine.md cannot be read: line 5, “d: [1”"),
        ("</i>.", "</i> [at](?d=9)", "In a link of the lesson file 99-mine.md, d must be"),
    ],
)
def test_an_error_names_the_file_and_its_line(path, old, new, words):
    path.write_text(LESSON.replace(old, new), encoding="utf-8")
    [notice] = opened("lesson=mine&step=1")[0].state.notices
    assert notice.startswith(words)


def test_a_lesson_that_breaks_while_it_is_open_says_so_and_the_address_follows(path, caplog):
    path.write_text(LESSON, encoding="utf-8")
    session, view = opened("lesson=mine")
    address = address_bar(session)
    path.write_text("Just words", encoding="utf-8")
    session.apply({"n": "90"})
    session.painter.paint_now()
    assert "n=90" in address.query
    session.act(lambda: view.step(1))
    [notice] = session.state.notices
    assert "99-mine.md cannot be read" in notice
    assert (session.state.lesson, caplog.text) == ("mine", "")


def test_the_manual_lists_every_lesson_and_exercise_in_order():
    manual = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text("utf-8")
    rows = re.findall(r"\| ([^|]+) \| `(?:\?lesson=)?([a-z-]+)` \|", manual)
    assert rows == [(lesson.title, lesson.key) for lesson in all_lessons()[0]]
