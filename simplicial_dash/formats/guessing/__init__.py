"""All guessing about a file's form. It ends in a `Reading`, which `readers` then follow.

`file_format.guess` is the way in. A new form of file gets an option, and not a new guess.
"""
