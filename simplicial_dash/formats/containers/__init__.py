"""Files that wrap the data: packed files, archives and workbooks. Nothing is put on disk."""
