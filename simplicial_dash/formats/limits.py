"""The limits on input. Each lies well above real data, and is checked before the work starts."""

MAX_FILE_BYTES = 256 * 2**20
MAX_JSON_DEPTH = 100
MAX_DEGREES = 10**7
# Faces times the nodes of each, before repeats are merged: 42 million triangles.
MAX_FACE_NODES = 126 * 10**6
MAX_ARCHIVE_ENTRIES = 10_000
MAX_SHEETS = 20
# The rows or the columns of a sparse matrix, which cost memory even when they are empty.
MAX_MATRIX_SIDE = 10**7
