"""What release c26d0b4 drew from a seed, and what it pickled. Both are promised to users.

These numbers are never regenerated. A new sampler or method adds a row.
"""

import lzma
import pickle
from pathlib import Path

import numpy as np
import pytest
from catalogue import CASES

import rvcourse as rv

SEED = 2026
# A call for 3 values gave (those values, uniforms used). The next call, for 30,000, which crosses
# a block and the switch to batches, gave (its last value, the sum of |values|, uniforms used).
PINNED = {
    "uniform": (
        ([2.53680444103, 3.91973949715, 3.40180520343], 3),
        (2.68399833269, 104931.950597, 30000),
    ),
    "triangular": (
        ([1.8460137438, 2.92128837704, 2.47160541326], 3),
        (1.95498574697, 79957.9397504, 30000),
    ),
    "power": (
        ([0.563505659001, 0.861734899501, 0.775988832087], 3),
        (0.610910978044, 22496.5495173, 30000),
    ),
    "pareto": (
        ([2.13585016655, 2.81121620811, 2.4671402756], 3),
        (2.1801721689, 90056.446068, 30000),
    ),
    "cauchy": (
        ([-2.17493014712, 1.94046224033, 0.793613350111], 3),
        (-1.29750351224, 347235.505679, 30000),
    ),
    "truncated_normal": (
        ([3.24798739923, 4.1436859577, 3.74246260198], 3),
        (3.32230719996, 120565.360395, 30000),
    ),
    "truncated_normal/left": (
        ([-1.59632516705, -0.850810791011, -1.06177094112], 3),
        (-1.47321610171, 34227.1567789, 30000),
    ),
    "exponential": (
        ([0.0985763869958, 0.510705035135, 0.314868774261], 3),
        (0.129385004523, 14994.633024, 30000),
    ),
    "exponential/shortcut": (
        ([5.16220112663, 1.33926837121, 2.28255435488], 3),
        (4.43523626288, 89827.7265358, 30000),
    ),
    "weibull": (
        ([1.33205666768, 3.03194502464, 2.38068014162], 3),
        (1.52608324852, 79718.9975918, 30000),
    ),
    "weibull/shortcut": (
        ([8.88277349061, 0.597879923375, 1.73668479433], 3),
        (6.55710690251, 177423.016958, 30000),
    ),
    "normal/box-muller": (
        ([-1.36655441367, -1.85749713528, -0.694525626035], 4),
        (-0.60065770082, 53587.4397584, 30000),
    ),
    "normal/polar": (
        ([-1.18799595834, 1.9534806455, -0.126142965734], 4),
        (1.33774376152, 53425.1177686, 38110),
    ),
    "normal/rejection": (
        ([1.39430554798, 0.0743394743158, -3.71078721006], 9),
        (1.58614615379, 53674.1986954, 108908),
    ),
    "normal/inversion": (
        ([-0.838864117308, 1.7164533974, 0.835723564174], 3),
        (-0.490902774975, 53526.8460255, 30000),
    ),
    "lognormal/box-muller": (
        ([1.50435073015, 1.33059434211, 1.77956436127], 4),
        (1.82181922276, 92296.0139133, 30000),
    ),
    "lognormal/polar": (
        ([1.57302577592, 3.44998595967, 2.05128055389], 4),
        (2.95777098894, 91699.7082014, 38110),
    ),
    "lognormal/rejection": (
        ([2.99989229692, 2.15671206225, 0.8371962208], 9),
        (3.14727355028, 92407.3401969, 108908),
    ),
    "lognormal/inversion": (
        ([1.716494227, 3.25148998873, 2.60890577738], 3),
        (1.87249975629, 92403.2616112, 30000),
    ),
    "half_normal": (
        ([0.394305547983, 1.25947509704, 0.876753613075], 6),
        (2.14363224113, 47637.8955477, 78808),
    ),
    "half_normal/inversion": (
        ([0.452350328173, 1.83039927742, 1.24768325387], 3),
        (0.579518157617, 47824.997323, 30000),
    ),
    "erlang/1": (
        ([10.3244022533, 2.67853674242, 4.56510870976], 3),
        (8.87047252575, 179655.453072, 30000),
    ),
    "erlang/3": (
        ([5.85601590182, 4.52767466093, 4.51156253755], 9),
        (2.74400104556, 180952.323438, 90000),
    ),
    "erlang/40": (
        ([5.01982583611, 6.02189087589, 5.96456881127], 120),
        (6.53458462206, 180130.702696, 1200000),
    ),
    "gamma": (
        ([2.16219732536, 4.12001332833, 3.34847067853], 6),
        (1.95193108542, 150236.976014, 60954),
    ),
    "gamma/small shape": (
        ([0.0491137512765, 0.390083841176, 0.206466047514], 6),
        (0.0854341325781, 30143.8528923, 61142),
    ),
    "gamma/rejection": (
        ([5.16220112663, 2.28255435488, 3.10761113317], 6),
        (5.6606156448, 90404.793602, 75416),
    ),
    "beta": (
        ([0.156108085976, 0.297198189779, 0.243633933129], 6),
        (0.243936404077, 10007.1444697, 60870),
    ),
    "beta/small shapes": (
        ([0.175273001692, 0.593542751348, 0.429860040691], 6),
        (0.86724185582, 17484.0194996, 60900),
    ),
    "beta/rejection": (
        ([0.178934813675, 0.467268401143, 0.35491733431], 6),
        (0.571546457764, 9962.93912904, 125202),
    ),
    "discrete_uniform": (([2, 7, 5], 3), (3, 164829, 30000)),
    "geometric": (([1, 3, 2], 3), (1, 99913, 30000)),
    "binomial/0.3": (([2, 4, 3], 3), (2, 107999, 30000)),
    "binomial/0.9": (([10, 11, 11], 3), (10, 323921, 30000)),
    "binomial/large": (([1175, 1210, 1198], 3), (1180, 35999912, 30000)),
    "poisson": (([2, 5, 4], 3), (2, 120083, 30000)),
    "poisson/large": (([872, 911, 897], 3), (878, 26999827, 30000)),
    "poisson/product": (([4, 7, 5], 19), (9, 119183, 149183)),
    "poisson/normal-approximation": (([9882, 9857, 9915], 4), (9920, 300002415, 30000)),
    "discrete/inversion": (([2, 5, 4], 3), (4, 126045, 30000)),
    "discrete/linear": (([2, 5, 4], 3), (4, 126045, 30000)),
    "discrete/binary": (([2, 5, 4], 3), (4, 126045, 30000)),
    "discrete/alias": (([2, 5, 4], 3), (4, 125927, 30000)),
    "discrete/closed right": (([2, 5, 4], 3), (4, 126045, 30000)),
    "empirical": (
        ([0.536804441026, 1.91973949715, 1.40180520343], 3),
        (0.683998332685, 49910.4465593, 30000),
    ),
    "grouped": (
        ([0.715739254702, 3.55965266286, 2.86907360457], 3),
        (0.911997776914, 82390.2674625, 30000),
    ),
    "inversion/quantile": (
        ([-1.52358093489, 0.574987279867, -0.131113903105], 3),
        (-1.21964207858, 41514.0538978, 30000),
    ),
    "inversion/cdf": (
        ([0.423006871901, 0.799945726731, 0.683570333721], 3),
        (0.477492873484, 19990.4265124, 30000),
    ),
    "box_rejection": (
        ([1.81028767335, 1.30556960537, 1.32636124095], 24),
        (1.91901897413, 39851.0962393, 180324),
    ),
    "rejection": (
        ([0.197152773992, 0.629737548522, 0.438376806538], 6),
        (1.07181612056, 23818.9477738, 78808),
    ),
    "rejection/discrete": (([6, 4, 2], 20), (6, 125890, 144798)),
    "rejection/varying proposal": (
        ([0.197152773992, 0.594896864287, 0.256613804], 22),
        (0.168513466181, 11912.482348, 215737),
    ),
    "composition": (
        ([-0.924992779759, 4.36249057741, 2.93327302159], 9),
        (4.72653586352, 91240.1083326, 90000),
    ),
    "composition/varying": (
        ([1.02141007027, 0.35491733431, 0.905143836677], 7),
        (1.59050511072, 17296.9698237, 72311),
    ),
    "convolution": (
        ([-0.921956704079, 0.193535748071, -0.871201823087], 6),
        (-0.528628836253, 19990.3090634, 60000),
    ),
    "convolution/varying": (([1, 3, 5], 15), (4, 59736, 119736)),
    # Added after that release.
    "laplace": (
        ([-1.05517305664, 1.65652577942, 0.864591457865], 3),
        (-0.57052981413, 66103.2446848, 30000),
    ),
    "logistic": (
        ([-2.04716186977, 2.14997455973, 0.737772193789], 3),
        (-1.43928415716, 86617.7449817, 30000),
    ),
    "lognormal/own moments": (
        ([2.16424229373, 5.08150112608, 3.78642443178], 3),
        (2.43098767645, 150038.798141, 30000),
    ),
    "erlang/stages 1": (
        ([1.18291664395, 6.12846042162, 3.77842529113], 3),
        (1.55262005428, 179935.596288, 30000),
    ),
    "erlang/stages 3": (
        ([3.69660078557, 4.92865141034, 7.2168649064], 9),
        (7.09351669832, 179168.316313, 90000),
    ),
    "erlang/stages 14": (
        ([7.1214863921, 3.70409187704, 6.3350246684], 42),
        (5.29918556165, 179489.154104, 420000),
    ),
    "beta/stretched": (
        ([-0.0633514841416, 0.783189138676, 0.461803598772], 6),
        (0.463618424463, 34366.812636, 60870),
    ),
    "beta/stretched, small shapes": (
        ([3.08099124841, 3.35007493304, 3.22690315237], 6),
        (3.19650406568, 105601.961823, 60792),
    ),
    "beta/stretched, rejection": (
        ([3.35786962735, 3.93453680229, 3.70983466862], 6),
        (4.14309291553, 109925.878258, 125202),
    ),
    "chi_squared/1": (
        ([0.0491137512765, 0.390083841176, 0.206466047514], 6),
        (0.0854341325781, 30143.8528923, 61142),
    ),
    "chi_squared/7": (
        ([3.57502391333, 6.06420210836, 5.11002528181], 6),
        (4.03729452272, 210054.449118, 61042),
    ),
    "student_t/1.5": (
        ([-0.234948504545, 1.3387460865, 0.243678383291], 9),
        (0.0616189486947, 61045.9266179, 91088),
    ),
    "student_t/9": (
        ([-0.108927621739, 0.911811299838, 0.303324109358], 9),
        (-0.343128932314, 26132.521244, 91042),
    ),
    "bernoulli": (([0, 0, 0], 3), (0, 8984, 30000)),
    "geometric/from 0": (([0, 2, 1], 3), (0, 69913, 30000)),
    "negative_binomial/0.5": (([0, 1, 0], 3), (0, 34991, 30000)),
    "negative_binomial/4": (([4, 10, 8], 3), (5, 279932, 30000)),
}
# Parameters that take a path of their own, with the values and uniforms of one call.
FAR_OUT = [
    (lambda: rv.truncated_normal(low=40), [40.0049254417, 40.0255111969, 40.0157305282], 3),
    (lambda: rv.binomial(n=10**12, p=0.3), [299999578663, 300000164160, 299999962359], 3),
    (lambda: rv.poisson(mean=800, method="product"), [863, 806, 794], 2466),
]
PROCESSES = [
    (2, [0.860366854439, 1.08357824964, 1.46400397545, 1.96045418123], 5),
    (
        lambda t: 1 + t,
        [0.827195053502, 1.20570565019, 1.34787490213, 1.50999348497, 1.73109014609, 1.9984611379],
        19,
    ),
]


def same(expected):
    """Whole numbers must be equal. The last bits of the others differ between processors."""
    return expected if np.asarray(expected).dtype.kind == "i" else pytest.approx(expected, rel=1e-9)


def test_every_case_is_pinned():
    assert set(PINNED) == set(CASES)


@pytest.mark.parametrize("name", PINNED)
def test_seeded_values_and_uniforms_are_those_of_the_release(name):
    (first, first_cost), (last, total, cost) = PINNED[name]
    sampler, rng = CASES[name].make(), rv.Counting(SEED)
    assert sampler.sample(3, rng).tolist() == same(first)
    assert rng.count == first_cost
    values = sampler.sample(30_000, rng)
    assert values[-1] == same(last)
    assert np.abs(values).sum() == same(total)
    assert rng.count - first_cost == cost


@pytest.mark.parametrize(("make", "values", "cost"), FAR_OUT)
def test_so_are_those_for_extreme_parameters(make, values, cost):
    rng = rv.Counting(SEED)
    assert make().sample(3, rng).tolist() == same(values)
    assert rng.count == cost


@pytest.mark.parametrize(("rate", "times", "cost"), PROCESSES)
def test_so_are_those_of_a_poisson_process(rate, times, cost):
    rng = rv.Counting(SEED)
    assert rv.poisson_process(rate=rate, duration=2).sample(rng=rng).tolist() == same(times)
    assert rng.count == cost


@pytest.fixture(scope="module")
def stored():
    """The catalogue's named samplers, and generators five uniforms on, pickled by the release."""
    return pickle.loads(lzma.decompress(Path(__file__).with_name("c26d0b4.pickle.xz").read_bytes()))


def test_pickled_samplers_load(stored):
    assert len(stored["samplers"]) > 40
    for name, sampler in stored["samplers"].items():
        assert sampler.sample(3, SEED).tolist() == same(PINNED[name][0][0]), name
        assert sampler.algorithm(SEED) == same(PINNED[name][0][0][0]), name


def test_pickled_generators_go_on_where_they_stopped(stored):
    assert len(stored["generators"]) == 11
    for name, generator in stored["generators"].items():
        fresh = rv.LCG(a=5, c=3, m=16, seed=7) if name == "LCG" else rv.generator(name)
        assert generator.random(4).tolist() == fresh.random(9)[5:].tolist(), name
