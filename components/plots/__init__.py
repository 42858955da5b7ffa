"""One file per plot. Each declares a `Chart` or a `Drawing`; a tab lists those that it shows."""
