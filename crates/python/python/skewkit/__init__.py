"""Skew polynomials, KNH interpolation, and decoders for rank and sum-rank metric codes.

>>> import skewkit
>>> code = skewkit.Code("gabidulin", q=3, m=6, n=6, k=2, interleaving=2)
>>> code.decode([[182, 307, 372, 342, 622, 571], [342, 659, 715, 573, 535, 245]]).message
[[300, 701], [312, 120]]
"""

from skewkit._code import Channel, Code
from skewkit._field import Element, Field
from skewkit._interpolation import Problem, interpolate
from skewkit._linear import LinearChannel, LinearCode
from skewkit._matrix import Matrix, SingularMatrix
from skewkit._native import VERSION
from skewkit._plot import Figure, plot
from skewkit._points import Point, merge
from skewkit._poly import SkewPoly, SkewRing
from skewkit._poly_matrix import PolyMatrix
from skewkit._replay import replay
from skewkit._results import Batch, Decoded, DecodingFailure, TooManyCandidates
from skewkit._roots import Roots
from skewkit._shards import Repaired, Shards
from skewkit._simulation import simulate
from skewkit._stream import StreamDecoder
from skewkit._subspace import Subspace
from skewkit._words import Word

__version__ = VERSION

__all__ = [
    "Batch",
    "Channel",
    "Code",
    "Decoded",
    "DecodingFailure",
    "Element",
    "Field",
    "Figure",
    "LinearChannel",
    "LinearCode",
    "Matrix",
    "Point",
    "PolyMatrix",
    "Problem",
    "Repaired",
    "Roots",
    "Shards",
    "SingularMatrix",
    "SkewPoly",
    "SkewRing",
    "StreamDecoder",
    "Subspace",
    "TooManyCandidates",
    "Word",
    "__version__",
    "interpolate",
    "merge",
    "plot",
    "replay",
    "simulate",
]

# Pickles, help and tracebacks then name the public place, which stays when private modules move.
for _name in __all__:
    if not _name.startswith("_"):
        globals()[_name].__module__ = __name__
