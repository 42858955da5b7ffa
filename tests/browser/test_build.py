import re


def pick(dash, *stubs):
    for stub in stubs:
        dash.page.click(f"[data-pick='{stub}']")
        dash.settle()
    return dash.status


def test_a_matching_by_hand_meets_both_forbidden_moves_and_a_restart(visit):
    dash = visit().choose("tab", "Build it")
    assert "ABC is allowed" in pick(dash, 0, 3, 5)
    assert dash.drawn("growing", "areas", "series") == ["face"]
    assert "AAD is forbidden, a repeated node" in pick(dash, 1, 2, 7)
    assert "ABC is forbidden, a repeated simplex" in pick(dash, 1, 4, 6)
    assert "n_x = 2 of n_F = 2" in dash.text("construction")
    assert "restart" in pick(dash, 1, 2, 7)
    assert dash.figure("construction", r"Restarts (\d+)") == 1
    assert dash.drawn("growing", "areas", "series") == []
    assert "a repeated simplex" in dash.press("Back").status
    assert "12 stubs wait" in dash.press("Start over").status


def test_a_dead_end_is_named(visit):
    dash = visit("tab=build&moves=h3-5-7.h4-6-9")
    assert "dead end" not in dash.status
    assert "This is a dead end" in pick(dash, 0, 8, 10)


def test_steps_and_play_end_on_the_asked_degrees(visit):
    dash = visit("tab=build&build_degrees=2,1,1,1,1&build_n_f=0")
    assert dash.press("Step").status.startswith("Move 1:")
    dash.press("Play").page.get_by_role("button", name="Step", disabled=True).wait_for()
    assert dash.settle().size() == (2, 2)
    assert dash.geometry("growing")["k"] == [2, 1, 1, 1, 1]


def test_the_canonical_ensemble_flips_one_coin_per_simplex(visit):
    dash = visit("tab=build&build_ensemble=canonical&build_degrees=2x6&moves=r19").press("Step")
    # By symmetry, each node's 10 triangles share its degree of 2.
    assert re.findall(r"p = ([\d.]+)", dash.text("construction")) == ["0.200"] * 20
    coins = re.findall(r"(0\.\d+): (present|absent)", dash.text("construction"))
    assert [float(coin) < 0.2 for coin, _ in coins] == [word == "present" for _, word in coins]
    present = [word for _, word in coins].count("present")
    assert (len(coins), dash.drawn("growing", "areas", "series").count("face")) == (20, present)


def test_the_gallery_lists_every_complex_and_tallies_draws(visit):
    dash = visit("tab=build&build=gallery&build_degrees=2x6")
    names = [svg.get_attribute("aria-label") for svg in dash.page.locator(".thumbnails svg").all()]
    assert len(set(names)) == len(names) == 75
    dash.press("Draw 1").press("100").press("10,000")
    assert sum(map(int, dash.page.locator(".thumbnails b").all_inner_texts())) == 10_101
    assert f"4! times: {75 * 24:,}" in dash.text("bipartite")
    assert "Draws: 200,000. That is the most" in dash.press("100,000").press("100,000").status
    assert dash.page.get_by_role("button", name="Draw 1", exact=True).is_disabled()
    assert dash.text("notices") == ""
