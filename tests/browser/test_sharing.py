from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.harness import SERVE, serving


def test_a_shared_link_gives_a_second_browser_the_same_page(visit):
    teacher = visit("n=500").choose("d", 3).press("Resample").press("Pin run")
    teacher.type("gamma", "2.3").press("Dark").press("Share")
    link = teacher.page.input_value(".share-link input")
    teacher.page.wait_for_url(link)
    student = visit(url=link)
    assert student.size() == teacher.size()
    assert student.layers("knn") == teacher.layers("knn")
    assert student.page.get_by_role("button", name="Dark", pressed=True).is_visible()

    size = teacher.size()
    assert student.type("n", "40").size() != size
    assert teacher.settle().size() == size


def test_each_bad_value_in_a_link_gets_a_notice_and_stays_text(visit):
    dash = visit('d=9&n=100&gamma=<b>x</b>&seed=5&show="><i>y&colour=red')
    notices = dash.page.locator("#notices p").all_inner_texts()
    for word, notice in zip(("d must", "<b>x</b>", '"><i>y', "colour"), notices, strict=True):
        assert word in notice
    assert dash.page.locator("#notices :is(b, i)").count() == 0
    assert dash.size() == visit("n=100&seed=5").size()


def test_the_owner_sets_limits_and_adds_lessons(visit, tmp_path):
    lesson = "---\ntitle: <b>Mine</b>\nclaim: Links.\nsettings:\n  d: 1\n---\n## Notice\nLook.\n"
    (tmp_path / "20-mine.md").write_text(lesson)
    with serving(*SERVE, "--max-n", "500", "--max-work", "5000", "--lessons", tmp_path) as small:
        dash = visit("lesson=mine&n=500", small.url)
        assert "<b>Mine</b>" in dash.text("lesson-text")
        assert "links" in dash.text("caption-complex")
        assert "500 on this server" in dash.type("n", "501").text("notices")
        assert "--max-work" in dash.type("realizations", "100").text("notices")
        dash.page.goto("about:blank")


def test_the_page_is_whole_with_outside_requests_blocked(visit, server):
    outside = []

    def block(context):
        def is_outside(url):
            return urlsplit(url).netloc != urlsplit(server.url).netloc

        context.route(is_outside, lambda route: (outside.append(route.request.url), route.abort()))

    dash = visit(before=block)
    for card in dash.page.locator(".explore .card").all():
        card.get_by_role("button", name="Formula").click()
        dash.settle().page.locator("#menu dash-math:visible svg use").first.wait_for()
        assert dash.page.locator("[data-mml-node=merror]").count() == 0
        dash.key("Escape")
    for tab in ("Build it", "Compare", "Your data"):
        dash.choose("tab", tab)
    assert outside == []


@pytest.mark.parametrize(
    "query",
    [
        "select=k 2&pin=d%3D1&law=poisson&d=0",
        "lesson=matching&theme=dark",
        "tab=build&build_ensemble=canonical&moves=r9",
        "lesson=counting",
        "tab=compare&compare=pinned&theme=dark&ensemble=canonical",
        "tab=compare&compare=map&map_x_steps=2&map_y_steps=2&map_y_to=50",
        "tab=data&example=karate-club&null_samples=19",
    ],
)
def test_axe_finds_nothing_serious(visit, query):
    page = visit(query).press("Lessons").page
    violations = Axe().run(page).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []
