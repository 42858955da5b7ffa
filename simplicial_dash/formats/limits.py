"""The limits on input. Each lies well above real data, and is checked before the work starts."""

MAX_FILE_BYTES = 256 * 2**20
MAX_JSON_DEPTH = 100
MAX_DEGREES = 10**7
# Faces times the nodes of each, before repeats are merged: 42 million triangles.
MAX_FACE_NODES = 126 * 10**6
