import numpy as np
import pytest
from scipy.special import ndtri

from rvcourse.samplers import tabulated

U = np.concatenate([np.random.default_rng(0).random(100_000), np.linspace(0, 1, 8193)[1:-1]])


@pytest.mark.parametrize("numpy_is_quick", [False, True])
def test_the_tangent_is_right_on_every_processor(monkeypatch, numpy_is_quick):
    monkeypatch.setattr(tabulated, "_numpy_tangent_is_quick", lambda: numpy_is_quick)
    tangents = tabulated.centred_tangent(U)
    np.testing.assert_allclose(np.arctan(tangents), np.pi * (U - 0.5), rtol=1e-15, atol=1e-17)
    assert [tabulated.centred_tangent(u) for u in U[:500].tolist()] == tangents[:500].tolist()


def test_the_normal_quantile_is_right_to_rounding():
    np.testing.assert_allclose(tabulated.normal_quantile(U), ndtri(U), rtol=2e-15, atol=0)
