"""Compiling the kernels before they are asked for, those of the first screen first."""

from .background import is_compiling, wait_for_first_screen, warm_up
from .stages import compile_kernels

__all__ = ["compile_kernels", "is_compiling", "wait_for_first_screen", "warm_up"]
