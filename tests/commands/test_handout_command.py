import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow

LESSON = "---\ntitle: Mine\nclaim: Links.\nsettings:\n  {}\n---\n## Notice\nLook.\n"


def handout(*arguments):
    command = [sys.executable, "-m", "simplicial_dash", "handout", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_a_link_gives_one_page(tmp_path):
    done = handout("--link", "d=2&degrees=2,2,2,1,1,1", "--output", tmp_path / "page.html")
    assert done.returncode == 0, done.stderr
    assert " triangles on 6 nodes; the largest " in (tmp_path / "page.html").read_text("utf-8")


@pytest.mark.parametrize("setting", ["d: 9", "degrees: 5,1,1,1"])
def test_a_faulty_lesson_fails_the_course_by_name(setting, tmp_path):
    (tmp_path / "00-mine.md").write_text(LESSON.format(setting))
    failed = handout("--lessons", tmp_path, "--output", tmp_path / "course.html")
    assert failed.returncode == 2
    assert "mine" in failed.stderr
    assert not (tmp_path / "course.html").exists()
