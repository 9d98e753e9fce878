"""Tells `rows += M` from `rows + M`, for a list and a `Matrix`.

Python asks the matrix first in both cases, and does not say which it is. But the first must extend the list by the
rows of the matrix, as it does for any other iterable, while the second is a sum of matrices.
"""

import dis
from types import FrameType

_IN_PLACE_ADD = next(
    bytes([instruction.opcode, instruction.arg or 0])
    for instruction in dis.get_instructions(compile("rows += other", "", "exec"))
    if instruction.opname == "INPLACE_ADD" or instruction.argrepr == "+="
)


def is_adding_in_place(frame: FrameType) -> bool:
    return frame.f_code.co_code.startswith(_IN_PLACE_ADD, frame.f_lasti)
