import pytest

from components.state.lessons import all_lessons, find_lesson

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
