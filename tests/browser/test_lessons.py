"""The lessons in a browser. tests/components/test_lesson_claims.py checks what they claim."""

import pytest

from components.page import CHECKS
from components.state.lessons import all_lessons
from components.state.links import read_link, write_link

PROJECTOR = {"viewport": {"width": 1024, "height": 768}}
PHONE = {"viewport": {"width": 390, "height": 720}, "has_touch": True, "is_mobile": True}
# The parts of a step that are cut off by the window, or by a box that scrolls.
CUT_OFF = """() => {
    const isInside = (part, frame) => {
        const [inner, outer] = [part, frame].map((each) => each.getBoundingClientRect());
        return inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1
            && inner.right <= outer.right + 1;
    };
    const parts = deep(".lesson, #status, .card, [class*=set-], .chip, .departs, .current");
    return parts.filter((part) => part.checkVisibility())
        .filter((part) => [document.body, part.closest(".scrolls") ?? part]
            .some((frame) => !isInside(part, frame)))
        .map((part) => part.className || part.id);
}"""


def address_becomes(dash, settings):
    wanted = f"?{write_link(settings | {'projector': True})}"
    dash.page.wait_for_function("(wanted) => location.search === wanted", arg=wanted)


def cards_of(dash):
    classes = (card.get_attribute("class") for card in dash.page.locator(".card:visible").all())
    return {"panel" if "panel" in each else each.split("card-")[1].split()[0] for each in classes}


@pytest.mark.long
@pytest.mark.parametrize("part", dict.fromkeys(lesson.part for lesson in all_lessons()[0]))
def test_a_clicker_walks_there_and_back_and_a_small_projector_shows_each_step(visit, part):
    links = [(None, ()), *((each.part, link) for each in all_lessons()[0] for link in each.states)]
    places = [place for place, (name, _) in enumerate(links) if name == part]
    # The walk starts where the part before it ended, or on the plain page.
    start, *plan = (read_link(links[place][1], CHECKS)[0] for place in [places[0] - 1, *places])
    dash, faults = visit(write_link(start | {"projector": True}), **PROJECTOR), []
    for settings in plan:
        address_becomes(dash.key("PageDown"), settings)
        where = settings["lesson"], settings["step"]
        assert dash.text("notices") == "", where
        if settings["show"]:
            assert cards_of(dash) == set(settings["show"].split(",")), where
        faults += [(*where, part) for part in dash.page.evaluate(CUT_OFF)]
    assert faults == []
    for settings in [*plan[-2::-1], start]:
        dash.page.keyboard.press("PageUp")  # A lecturer need not wait for a long run to end.
        address_becomes(dash, settings)


def test_a_lesson_from_the_menu_sets_the_whole_page_and_its_links_are_steps(visit):
    dash = visit("d=4&seed=9&ensemble=canonical").press("Lessons")
    assert dash.page.locator("#menu .part").count() == 3
    dash.page.click("#menu [href='?lesson=degrees']")
    assert dash.settle().size() == (6, 4)
    assert dash.drawn("complex", "areas", "series").count("lit") == 4
    assert "4 tetrahedra" in dash.press("tetrahedra", "link").text("caption-complex")
    assert (dash.link()["step"], dash.link()["seed"]) == ("2", "2")
    assert "bring the same neighbor twice" not in dash.text("lesson-text")
    dash.page.click(".answers summary")
    assert "bring the same neighbor twice" in dash.text("lesson-text")


def test_a_lesson_shows_its_own_controls_until_all_are_asked_for(visit):
    def shown():
        return [name for name in ("d", "n", "seed", "mean") if dash.field(name).is_visible()]

    dash = visit("lesson=holes")
    assert shown() == ["seed", "mean"]
    assert dash.type("mean", "10").size()[0] > 50
    dash.press("All controls")
    assert shown() == ["n", "seed"]
    dash.press("Next lesson").press("Previous lesson")
    assert shown() == ["seed", "mean"]
    dash.press("Close the lesson")
    assert "n" in shown()


def test_a_phone_shows_a_whole_lesson_from_its_top(visit):
    dash = visit("lesson=constraints", **PHONE)
    text, tools = dash.page.locator(".lesson-text"), dash.page.locator(".lesson-tools")
    assert text.evaluate("(text) => text.scrollHeight - text.clientHeight") <= 1
    buttons = tools.bounding_box()
    assert dash.page.locator(".sections").bounding_box()["y"] > buttons["y"] + buttons["height"]

    term = dash.page.locator(".sections dash-term").first
    assert min(term.bounding_box()[side] for side in ("width", "height")) >= 24
    term.tap()
    assert "number of simplices" in dash.page.locator("#tip").inner_text()

    dash.page.get_by_role("link", name="configuration model").tap()
    assert dash.settle().page.evaluate("layout()")["seen"] >= 170
    assert dash.page.evaluate("scrollY") > 0
    dash.follow("?lesson=same-degrees")
    assert dash.page.evaluate("scrollY") == 0


def test_a_phone_sees_that_the_server_is_lost_however_far_it_has_scrolled(visit):
    dash = visit("lesson=constraints", **PHONE)
    # Or the page would find the server again, and reload.
    dash.page.evaluate("void (window.fetch = () => new Promise(() => {}))")
    dash.page.evaluate("scrollTo(0, 1e6), dispatchEvent(new Event('server-lost'))")
    box = dash.page.get_by_role("status").bounding_box()
    assert "The server is lost" in dash.status
    assert 0 <= box["y"] < box["y"] + box["height"] <= 720
