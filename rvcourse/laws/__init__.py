"""Distributions: those behind a sampler's ``target``, SciPy's, and a user's own functions.

``as_law`` is the one way in. ``shape`` then tells where a distribution has its probability.
Each name loads on first use, as drawing from a named sampler needs none of this.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
