"""Any screen, a finger, and a clicker."""

import pytest

from components.state.lessons import all_lessons

SCREENS = ((1920, 1080), (1366, 650), (1280, 720), (1024, 768))
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
VIEWS = (
    "?tab=explore&d=5&gamma=2.05&pin=d%3D1",
    "?tab=build&build=steps",
    "?tab=build&build=gallery&draws=100",
    "?tab=compare&compare=figure",
    "?tab=compare&compare=pinned",
    "?tab=compare&compare=sweep&sweep_steps=3",
    "?tab=compare&compare=map&map_x_steps=2&map_y_steps=2&map_y_to=50",
    "?tab=data&example=karate-club&null_samples=19",
)


def faults_of(dash, where, screens):
    # Projector mode changes the layout through this attribute alone.
    measure = "(on) => (document.documentElement.toggleAttribute('data-projector', on), layout())"
    for width, height in screens:
        dash.page.set_viewport_size({"width": width, "height": height})
        for projector in (True, False):
            layout = dash.page.evaluate(measure, projector)
            # A phone shows a lesson's whole text first, and scrolls to its plot.
            is_seen = layout["seen"] >= 170 or (where.startswith("?lesson") and width < 400)
            if layout["lowest"] < 170 or not is_seen or layout["wide"]:
                yield f"{where} at {width}×{height}, projector={projector}: {layout}"


@pytest.mark.parametrize("phone", [False, True], ids=["screens", "phone"])
@pytest.mark.long
def test_each_view_and_lesson_has_a_plot_on_the_first_screen_and_none_squashed(visit, phone):
    dash, screens = (visit(**PHONE), [(390, 844)]) if phone else (visit(), SCREENS)
    lessons = [f"?lesson={lesson.key}" for lesson in all_lessons()[0]]
    links = [*VIEWS, *lessons]
    assert [fault for link in links for fault in faults_of(dash.follow(link), link, screens)] == []


@pytest.mark.parametrize("options", [PHONE, {"viewport": {"width": 1024, "height": 768}}])
def test_a_slider_and_its_plot_are_seen_together(visit, options):
    dash = visit("projector=1", **options)
    dash.slider("gamma").scroll_into_view_if_needed()
    box = dash.slider("gamma").bounding_box()
    assert 0 < box["y"] < options["viewport"]["height"] - box["height"]
    assert dash.page.evaluate("layout()")["seen"] >= 170


def test_a_phone_has_one_column_and_a_swipe_on_a_chart_scrolls_it(visit):
    dash = visit(**PHONE)
    cards = dash.page.locator(".explore .card").all()
    assert len({card.bounding_box()["x"] for card in cards}) == 1
    touch = dash.context.new_cdp_session(dash.page)
    for plot in ("complex", "degrees"):
        frame = dash.page.locator(f".card-{plot} .frame")
        frame.evaluate("(frame) => frame.scrollIntoView({block: 'center'})")
        before, box = dash.page.evaluate("scrollY"), frame.bounding_box()
        for kind, up in (("Start", 0), *(("Move", up) for up in range(15, 121, 15)), ("End", 0)):
            points = [{"x": 200, "y": box["y"] + 150 - up}] * (kind != "End")
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        assert dash.settle().page.evaluate("scrollY") > before + 50
    assert "select" not in dash.link()


def test_a_stacked_widget_does_not_take_its_default_width_as_its_height(visit):
    dash = visit("tab=data").press("Share")
    for widget in (".upload", ".share-link"):
        assert 20 < dash.page.locator(widget).bounding_box()["height"] < 100


def test_a_phone_shows_all_of_a_long_button(visit):
    dash = visit("law=list&degrees=5,1,1,1", **PHONE)
    box = dash.page.get_by_role("button", name="Lower one degree").bounding_box()
    assert box["x"] + box["width"] <= 390


def test_a_small_projector_shows_every_complex_and_the_p_values(visit):
    def overflow(part, holder):
        inner, outer = (dash.page.locator(each).first.bounding_box() for each in (part, holder))
        sides = ("x", "width"), ("y", "height")
        return max(inner[at] + inner[size] - outer[at] - outer[size] for at, size in sides)

    dash = visit("projector=1&lesson=stub-count", viewport={"width": 1024, "height": 768})
    assert overflow(".thumbnails figure:nth-child(15)", ".thumbnails.scrolls") <= 0
    dash.follow("?lesson=null-model&show=panel&null_samples=19")
    assert overflow(".null tr:nth-child(3) td:nth-of-type(4)", ".null-table .scrolls") <= 0


def test_stubs_are_large_enough_for_a_finger(visit):
    dash = visit("tab=build&build_degrees=4x12", **PHONE)
    boxes = [stub.bounding_box() for stub in dash.page.locator("[data-pick] rect").all()]
    assert len(boxes) == 48
    assert min(min(box["width"], box["height"]) for box in boxes) >= 24
    dash.page.tap("[data-pick='0']")
    assert dash.settle().link()["moves"] == "h0"


def test_the_arrows_make_moves_unless_a_field_has_the_focus(visit):
    dash = visit().choose("tab", "Build it").key("ArrowRight").key("PageDown")
    assert dash.status.startswith("Move 2:")
    assert dash.key("ArrowLeft").status.startswith("Move 1:")
    dash.field("build_seed").focus()
    assert dash.key("ArrowRight").status.startswith("Move 1:")
