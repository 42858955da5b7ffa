"""Each platform is asked for a Numba that has a wheel for it."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

ROOT = Path(__file__).resolve().parent.parent
LISTS = {
    "declared": tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"],
    "pinned": (ROOT / "requirements.txt").read_text().splitlines(),
}


def allowed(source, name, system, machine):
    platform = {"sys_platform": system, "platform_machine": machine}
    named = (Requirement(line) for line in LISTS[source] if line.startswith(name))
    found = [each for each in named if not each.marker or each.marker.evaluate(platform)]
    return SpecifierSet(",".join(str(each.specifier) for each in found))


@pytest.mark.parametrize("source", LISTS)
def test_an_intel_mac_gets_numbas_last_wheel_for_it(source):
    numba = allowed(source, "numba", "darwin", "x86_64")
    assert "0.62.1" in numba
    assert "0.68.1" not in numba
    assert "2.3.5" in allowed(source, "numpy", "darwin", "x86_64")  # That Numba refuses 2.4.


@pytest.mark.parametrize("source", LISTS)
@pytest.mark.parametrize("platform", [("darwin", "arm64"), ("linux", "x86_64"), ("win32", "AMD64")])
def test_other_platforms_get_the_present_numba(source, platform):
    assert "0.68.1" in allowed(source, "numba", *platform)
