"""Compiling the kernels before they are needed, starting with those of the first screen."""

from .background import first_screen_progress, is_compiling, wait_for_first_screen, warm_up
from .stages import compile_kernels

__all__ = [
    "compile_kernels",
    "first_screen_progress",
    "is_compiling",
    "wait_for_first_screen",
    "warm_up",
]
