"""How much of the data a verdict rests on."""

from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed

# The verdict mentions the groups that its model leaves out, from this share on.
_MANY = 0.2


def basis_sentence(shuffled: AnyComplex, whole: MixedComplex | None, model: str) -> str:
    """A sentence if the model shuffles a single group, or leaves out many; and else "".

    `whole` has all the groups of the file from which `shuffled` was taken.
    """
    g = as_mixed(shuffled)
    whole = whole or g
    used = len(g.group_offsets if model == "by_size" else g.offsets) - 1
    total = len(whole.group_offsets) - 1
    if used > (1 - _MANY) * total:
        return "It rests on a single group, which no shuffle can change." if used == 1 else ""
    share = f"It rests on {'a single one' if used == 1 else f'{used:,}'} of the {total:,} groups"
    has_all_facets = used >= (whole.sizes > 1).sum() and whole.dimension == g.dimension
    if not (has_all_facets and whole.nested):
        return f"{share}, because the others have other sizes."
    offer = 'the model "by_size" keeps them all'
    return f"{share}, because the others lie inside larger ones; {offer}."
