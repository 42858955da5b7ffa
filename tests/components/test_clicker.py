"""The clicker, and the links in a lesson. The page here starts no work, so only settings count."""

from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from components.page import CHECKS
from components.session import Session
from components.state.lessons import all_lessons, find_lesson, lesson_html
from components.state.links import read_link, write_link
from components.views.clicker import Clicker
from components.views.controls import Controls
from components.views.lesson import LessonView
from components.views.lesson_controls import wanted_controls

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).with_name("released_lesson_links.txt").read_text("utf-8").split()


def pairs(query):
    return parse_qsl(query, keep_blank_values=True)


def opened(query):
    return Session(None, pairs(query), CHECKS)


def walk(session, press, by):
    """The settings after each press, until a press changes nothing."""
    seen = [session.state.settings()]
    while len(seen) < 2 or seen[-1] != seen[-2]:
        press(by)
        assert session.state.notices == []
        seen.append(session.state.settings())
    return seen[:-1]


@pytest.mark.parametrize("reloaded", [False, True])
def test_the_way_back_meets_the_same_states_in_reverse(reloaded):
    lessons = all_lessons()[0]
    session = opened(f"lesson={lessons[0].key}")
    clicker = Clicker(session)
    forward = walk(session, clicker.press, 1)
    assert forward == [read_link(link, CHECKS)[0] for each in lessons for link in each.states]
    if reloaded:  # It remembers no press.
        session = opened(write_link(session.state.settings()))
        clicker = Clicker(session)
    assert walk(session, clicker.press, -1) == forward[::-1]


@pytest.mark.parametrize(
    "query",
    [
        "d=3&seed=8",
        "lesson=degrees&seed=77&select=k+2",
        "lesson=matching&step=5&moves=h0-3-5.h1",
        "lesson=constraints&step=3&tab=explore&n=80",
        "tab=build&moves=r2.h1",
    ],
)
def test_page_up_brings_back_what_was_set_by_hand(query):
    session = opened(query)
    clicker, before = Clicker(session), session.state.settings()
    for by in (1, 1, -1, 1, -1):
        clicker.press(by)
        assert session.state.settings() != before
    clicker.press(-1)
    assert session.state.settings() == before


def test_page_up_undoes_moves_by_hand_one_at_a_time():
    session = opened("lesson=matching&step=5&build_seed=4&moves=h0-3-5.h1-7-9")
    clicker, seen = Clicker(session), []
    for _ in range(3):
        clicker.press(-1)
        seen.append((session.state.step, session.state.moves))
    assert seen[:2] == [(5, "h0-3-5"), (5, "")]
    assert seen[2][0] == 4


def test_a_click_on_a_step_and_a_link_to_it_give_what_the_clicker_gives():
    session = opened("")
    view = LessonView(Controls(session))
    for lesson in all_lessons()[0]:
        for step, link in enumerate(lesson.links, 1):
            wanted = read_link(lesson.states[step], CHECKS)[0]
            session.load([("lesson", lesson.key), ("n_f", "3")])
            view.follow([*link, ("step", str(step))])
            assert session.state.settings() == wanted
            assert opened(f"lesson={lesson.key}&step={step}").state.settings() == wanted


@pytest.mark.parametrize("query", RELEASED)
def test_a_released_address_in_a_lesson_keeps_its_settings(query):
    values, problems = read_link(pairs(query), CHECKS)
    alone = read_link([pair for pair in pairs(query) if pair[0] != "lesson"], CHECKS)[0]
    assert problems == []
    assert {name for name in values if values[name] != alone[name]} <= {"lesson", "linear"}
    assert find_lesson(values["lesson"]).claim


def test_every_lesson_has_an_answer_that_can_be_left_out():
    for lesson in all_lessons()[0]:
        assert lesson.answers
        assert lesson.answers in lesson_html(lesson, 0)
        assert lesson.answers not in lesson_html(lesson, 0, answers=False)


def test_a_lesson_limits_the_controls_only_in_its_own_view():
    state = opened("lesson=cutoff").state
    assert wanted_controls(state) == ("d", "n", "gamma")
    state.tab = "data"
    assert wanted_controls(state) is None
