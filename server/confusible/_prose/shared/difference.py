"""Where two versions of a text differ."""

_STRIDES = (32_768, 1_024, 32, 1)


def unchanged(old: str, new: str) -> tuple[int, int]:
    """The lengths of the common start and, in what is left, of the common end."""
    room = min(len(old), len(new))
    start = end = 0
    for stride in _STRIDES:
        while start + stride <= room and old[start : start + stride] == new[start : start + stride]:
            start += stride
    for stride in _STRIDES:
        while start + end + stride <= room and old[-end - stride : -end or None] == new[-end - stride : -end or None]:
            end += stride
    return start, end
