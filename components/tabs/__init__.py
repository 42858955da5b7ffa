"""The tabs. Each module lists its plots by place, checks its own settings, and starts its work."""

from . import build, compare, data, explore, gallery

TABS = (explore, build, gallery, compare, data)
