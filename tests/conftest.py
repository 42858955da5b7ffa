def pytest_make_parametrize_id(val, argname):
    """Archives hold the time at which they were made, and every process must get the same ids."""
    return argname if isinstance(val, bytes) else None
