"""Back, Forward, Reset, a lost server, and a state that no burst of changes can break."""

import random
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.harness import SERVE, serving


def shown(dash):
    fields = [dash.field(name).input_value() for name in ("n", "gamma", "n_f", "seed")]
    sliders = [dash.slider(name).get_attribute("aria-valuenow") for name in ("gamma", "n_f")]
    chosen = dash.page.locator("label:has(:checked):visible").all_inner_texts()
    charts = [dash.layers(plot) for plot in ("degrees", "knn", "cutoff", "entropy", "clustering")]
    words = dash.status, dash.text("caption"), dash.text("notices")
    return fields, sliders, chosen, words, dash.geometry("complex"), charts


def test_back_undoes_each_change_and_forward_redoes_it(visit):
    dash = visit("n=100")
    states = [shown(dash), shown(dash.choose("d", 3))]
    handle = dash.slider("gamma").bounding_box()
    dash.page.mouse.move(handle["x"] + 8, handle["y"] + 8)
    dash.page.mouse.down()
    for right in (30, 60, 90):  # One drag, through three runs.
        dash.page.mouse.move(handle["x"] + right, handle["y"] + 8)
        dash.settle()
    dash.page.mouse.up()
    states += [shown(dash.settle()), shown(dash.type("seed", "5"))]
    assert len({state[3] for state in states}) == 4

    dash.press("Start the first lesson", "link")
    for state in reversed(states):
        dash.page.go_back()
        assert shown(dash.settle()) == state
    for state in states[1:]:
        dash.page.go_forward()
        assert shown(dash.settle()) == state
    assert shown(dash.press("Reset")) == shown(visit())


@pytest.mark.long
def test_a_lost_server_turns_the_page_off_and_its_return_restores_it(visit, tmp_path):
    (path := tmp_path / "groups.txt").write_text("a b c\nb c d\n")
    with serving(*SERVE) as first:
        dash = visit("tab=data&null_samples=19", first.url).upload(path).choose("tab", "Explore")
        before = shown(dash.choose("d", 3).press("Resample"))
        dash.link()
    expect(dash.page.get_by_role("status")).to_contain_text("The server is lost")
    assert dash.page.evaluate("document.querySelector('aside > div').inert")
    with serving(*SERVE, port=urlsplit(first.url).port):
        expect(dash.page.locator("#notices")).to_contain_text("uploaded file", timeout=120_000)
        after = shown(dash.settle())
        assert (after[:3], after[3][:2], after[4:]) == (before[:3], before[3][:2], before[4:])
        dash.page.goto("about:blank")
    # The browser reports each try to reach a server that is away.
    dash.errors[:] = [error for error in dash.errors if "ERR_CONNECTION_REFUSED" not in error]


@pytest.mark.long
def test_500_quick_changes_end_in_the_state_that_a_reload_gives(visit):
    dash, dice = visit(), random.Random(0)
    page = dash.page

    # Found once, so that no change waits for the page.
    choices = page.locator(":is(.set-d, .set-ensemble) [type=radio]").all()
    handles = [dash.slider(name).element_handle() for name in ("n", "gamma")]
    choices = [each.element_handle() for each in choices]
    resample = page.get_by_role("button", name="Resample").element_handle()
    for _ in range(500):
        kind = dice.random()
        if kind < 0.45:
            dice.choice(handles).press(dice.choice(("ArrowLeft", "ArrowRight")))
        else:
            (resample if kind < 0.65 else dice.choice(choices)).dispatch_event("click")
        page.wait_for_timeout(dice.choice((0, 0, 0, 5, 20, 60)))
    last = shown(dash.settle())
    assert dash.status.startswith("Done")
    assert int(dash.link()["seed"]) > 50
    page.reload()
    assert shown(dash.settle()) == last


START = "d=2&n=60&gamma=2.5&ensemble=configuration&n_f=70&seed=0"
# Links as version 1 wrote them, with the figures in its status and the plots that it showed.
RELEASED = [
    (
        "d=3&n=500&gamma=2.3&ensemble=configuration&n_f=70&seed=7&show=knn,cutoff&select=k+2-3",
        ("M = 254 ", "K_max = 40.", "K_d = 115", "18 forbidden moves", "0 restarts"),
        "knn cutoff",
    ),
    (
        "d=2&n=200&gamma=2.5&ensemble=canonical&n_f=70&seed=3&law=poisson&mean=4"
        "&pin=d%3D1%26n%3D200%26seed%3D3",
        ("M = 256 ", "K_max = 15.", "K_d = 68.3"),
        "complex degrees knn cutoff entropy clustering",
    ),
    (f"{START}&tab=build&build_seed=4&moves=r40", ("Move 5: ABD is allowed",), "growing"),
    (
        f"{START}&tab=build&build_ensemble=canonical&build_seed=2&moves=r20",
        ("DEF has p = 0.057", "0.187", "absent", "5 triangles"),
        "growing",
    ),
    (
        f"{START}&tab=data&example=karate-club&null_samples=19",
        ("M = 45", "K_max = 18"),
        "observed null-knn null-clustering null-links",
    ),
    ("lesson=degrees", ("M = 6 ", "K_max = 4.", "K_d = 5.45", "3 forbidden"), "complex degrees"),
]


@pytest.mark.parametrize(("query", "words", "plots"), RELEASED)
def test_a_released_link_shows_what_it_showed(visit, query, words, plots):
    dash = visit(query)
    assert dash.status.startswith("Done")
    said = f"{dash.status} {dash.details()} {dash.text('caption-cutoff')}"
    assert [each for each in words if each not in said] == []
    assert dash.text("notices") == ""
    cards = dash.page.locator(".card:not(.panel):visible").all()
    names = [card.get_attribute("class").split("card-")[1].split()[0] for card in cards]
    assert [name for name in names if name != "observed-degrees"] == plots.split()
