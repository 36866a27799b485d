"""Acceptance-rejection for a user's own density: in a box, or under an envelope."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algorithms import rejection as plain
from ..generators.sources import Source
from ..laws import is_discrete
from ..validation import ordered, positive, real, refuse
from .base import Sampler
from .box_sides import HIGH, LOW, LeftOut, sides_around, warn_if_cut
from .calls import Call, Named, function_name
from .closed_form import Uniform
from .elementwise import is_under
from .envelope import check_density, highest_ratio
from .foreign import as_sampler
from .nested import Nested, SingleDealer, plain_part
from .survey import Survey
from .trace import Note, unnoted
from .user_density import is_distribution, read_density

# Books round c, so an envelope may be this much too low.
ROUNDING_ALLOWED = 1.001


class Rejection(Nested):
    """Propose Y, and accept it when U <= f(Y)/(c g(Y))."""

    def __init__(self, survey: Survey, proposal: Sampler, c: float | None, check: bool) -> None:
        self.proposal, self._survey, self._check = proposal, survey, check
        self._dtype = proposal._dtype
        if proposal._fixed_width is not None:
            self._width = proposal._fixed_width + 1
        check_density(survey)
        if c is not None and not check:
            self.c = c
            return
        place, needed = highest_ratio(survey, in_box=isinstance(self, BoxRejection))
        self.c = needed * (1 + 1e-12) if c is None else c
        if c is None:
            survey.warn_if_too_coarse("the envelope that was found")
        if needed > self.c * ROUNDING_ALLOWED:
            raise self._too_low(place, needed)

    @cached_property
    def acceptance_rate(self) -> float:
        if self._check:
            return min(self._survey.area / self.c, 1.0)
        y = self._survey.g.ppf((np.arange(20_000) + 0.5) / 20_000).astype(self._dtype)
        return float(self._bound(y, unnoted).clip(0, 1).mean())

    @property
    def uniforms_per_value(self) -> float:
        return (self.proposal._cost_alone + 1) / self.acceptance_rate

    def envelope(self, x: Any) -> Any:
        """c g(x), the curve under which the darts are thrown."""
        g = self._survey.g
        with np.errstate(all="ignore"):
            return self.c * (g.pmf(x) if is_discrete(g) else g.pdf(x))

    def density(self, x: Any) -> Any:
        """f(x) as it was given, and 0 outside its range."""
        f = self._survey.heights(x)
        return np.where(f > 0, f, 0.0)[()]

    def _too_low(self, place: float, needed: float) -> ValueError:
        return ValueError(
            f"c={self.c:g} is too low: the density needs c={needed:.4g} at x={place:.3g}. "
            "Raise it, or leave it out to have it found."
        )

    def _bound(self, y: Any, note: Note) -> Any:
        f, top = note("f(Y)", self.density(y)), note("c g(Y)", self.envelope(y))
        with np.errstate(all="ignore"):
            return note("f(Y)/(c g(Y))", np.where((top > 0) & (f < np.inf), f / top, 0.0)[()])

    def _trial(self, dealer: SingleDealer, note: Note) -> tuple[Any, Any]:
        y = note("Y", dealer.value(self.proposal))
        bound = self._bound(y, note)
        if self._check and bound.max() > ROUNDING_ALLOWED:  # a peak too narrow for the survey
            raise self._too_low(np.ravel(y)[bound.argmax()], self.c * bound.max())
        return y, is_under(dealer.uniform(), bound)

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        y, accepted = self._trial(self._dealer(source, note), note)
        return (note("X", y),) if note("accept", accepted) else ()

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        y, accepted = self._trial(self._block_dealer(source, missing), unnoted)
        return np.asarray(y[accepted])

    @property
    def _fixed_width(self) -> None:
        return None

    def _law(self) -> Any:
        return self._survey.law

    def _plain_density(self) -> Named:
        return Named(function_name(self._survey.f.function), self.density)

    def _plain(self) -> Call:
        kind = "pmf" if self._survey.discrete else "pdf"
        g = Named(f"{self.proposal._in_code}.target.{kind}", getattr(self._survey.g, kind))
        propose = plain_part(self.proposal)
        return Call(plain.rejection, f=self._plain_density(), propose=propose, g=g, c=self.c)


class BoxRejection(Rejection):
    def __init__(self, survey: Survey, box: Uniform, height: float | None, check: bool) -> None:
        self._span = box.high - box.low
        c = None if height is None else positive("height", height) * self._span
        super().__init__(survey, box, c, check)

    @property
    def height(self) -> float:
        return self.c / self._span

    def _too_low(self, place: float, needed: float) -> ValueError:
        return ValueError(
            f"height={self.height:g} is too low: the density reaches {needed / self._span:.4g} "
            f"at x={place:.3g}. Raise it, or leave it out to have it found."
        )

    def _bound(self, y: Any, note: Note) -> Any:
        return note("f(Y)/height", note("f(Y)", self.density(y)) / self.height)

    def _plain(self) -> Call:
        f, (low, high) = self._plain_density(), self._survey._asked
        return Call(plain.rejection_in_a_box, f=f, low=low, high=high, height=self.height)


def box_rejection(
    pdf: Any,
    low: float = LOW,
    high: float = HIGH,
    height: float | None = None,
    *,
    check: bool = True,
) -> BoxRejection:
    """Draw from a density of your own by throwing darts at a box around it.

    A trial proposes Y = low + (high - low) U1, and accepts it if U2 <= pdf(Y)/height. The method
    is von Neumann's (1951), and lesson 06 teaches it. The sampler has the box's ``.height``, and
    its area ``.c``, which is the mean number of trials per value if the density has area 1.

    Parameters
    ----------
    pdf : function of x, sampler or SciPy distribution
        The density. It must be bounded, but need not have area 1. A distribution must be
        continuous.
    low, high : float
        The sides of the box, in the unit of X. Both are finite, with low < high, and the density
        is cut off there. If they are left out, a function gets 0 and 1, and a distribution that
        does not fit between those gets the ends of its support.
    height : float > 0, optional
        The top of the box, at least the density's maximum. It is found if left out.
    check : bool
        ``False`` allows a box that is too low, to show how that spoils the values.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.box_rejection(lambda x: 20 * x * (1 - x) ** 3)
    >>> round(x.height, 6), x.sample(rng=[0.90, 0.50, 0.37, 0.68])
    (2.109375, 0.37)
    """
    for name, end in ("low", low), ("high", high):
        if math.isinf(real(name, end)):
            refuse(name, end, "be finite, as a box needs a bounded support: use rv.rejection")
    f, target = read_density(pdf, as_pmf=False)
    # With one side given, a method such as norm.pdf is a function like any other.
    both_left_out = isinstance(low, LeftOut) and isinstance(high, LeftOut)
    if target is not None and (both_left_out or is_distribution(pdf)):
        low, high = sides_around(target, low, high)
    box = Uniform(low, high)
    survey = Survey(f, box.target, box.low, box.high, target)
    sampler = BoxRejection(survey, box, height, check)
    warn_if_cut(survey, low, high)
    return sampler._called("box_rejection", low=low, high=high, height=sampler.height)


def rejection(
    pdf: Any,
    proposal: Any,
    c: float | None = None,
    *,
    low: float = -math.inf,
    high: float = math.inf,
    check: bool = True,
) -> Rejection:
    """Draw from a density f of your own by rejection under the envelope c g.

    A trial draws Y from the proposal, whose density is g, and accepts it if U <= f(Y)/(c g(Y)).
    If f has area 1, a value takes c trials on average. The method is von Neumann's (1951), and
    lesson 07 teaches it. The sampler has ``.c``, ``.proposal``, ``.density(x)`` and
    ``.envelope(x)``.

    Parameters
    ----------
    pdf : function of x, sampler or SciPy distribution
        The density f, or the pmf if the proposal is discrete. It need not have area 1.
    proposal : sampler, fit or SciPy distribution
        Draws the candidates. It must reach wherever f is positive, with tails at least as heavy.
        Target and proposal are both discrete or both continuous, and neither is a mix of the two.
    c : float > 0, optional
        At least the maximum of f/g. The least such c is found if it is left out.
    low, high : float
        The density is taken as 0 outside this range, which is in the unit of X, and is never
        called there.
    check : bool
        ``False`` allows a given c that is too low, to show how that spoils the values.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.rejection(rv.half_normal(), proposal=rv.exponential(rate=1))
    >>> round(x.c, 4), round(x.acceptance_rate, 2)
    (1.3155, 0.76)
    >>> round(x.sample(rng=[0.5, 0.9]), 4)
    0.6931
    """
    proposal = as_sampler("proposal", proposal)
    if np.dtype(proposal._dtype).kind == "O":
        refuse("proposal", proposal, "be a sampler of numbers, such as rv.exponential(rate=1)")
    low, high = real("low", low), real("high", high)
    ordered(low, high)
    given = None if c is None else positive("c", c)
    f, target = read_density(pdf, as_pmf=is_discrete(proposal.target))
    sampler = Rejection(Survey(f, proposal.target, low, high, target), proposal, given, check)
    return sampler._called("rejection", proposal=proposal, c=sampler.c)
