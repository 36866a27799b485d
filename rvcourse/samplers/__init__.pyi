from .base import Sampler
from .bernoulli import bernoulli
from .chi_squared import chi_squared
from .closed_form import cauchy, exponential, pareto, power, triangular, uniform, weibull
from .counts import binomial, discrete_uniform, geometric
from .finite import discrete
from .function_sampler import from_function
from .gamma_beta import beta, gamma
from .gaussian import half_normal, lognormal, normal
from .interpolation import empirical, grouped
from .inverse_transform import inversion
from .laplace import laplace
from .logistic import logistic
from .mixtures import composition
from .negative_binomial import negative_binomial
from .poisson_counts import poisson
from .process import poisson_process
from .rejection_method import box_rejection, rejection
from .student_t import student_t
from .sums import convolution, erlang
from .trace import Trace
from .truncated import truncated_normal

__all__ = [
    "Sampler",
    "Trace",
    "bernoulli",
    "beta",
    "binomial",
    "box_rejection",
    "cauchy",
    "chi_squared",
    "composition",
    "convolution",
    "discrete",
    "discrete_uniform",
    "empirical",
    "erlang",
    "exponential",
    "from_function",
    "gamma",
    "geometric",
    "grouped",
    "half_normal",
    "inversion",
    "laplace",
    "logistic",
    "lognormal",
    "negative_binomial",
    "normal",
    "pareto",
    "poisson",
    "poisson_process",
    "power",
    "rejection",
    "student_t",
    "triangular",
    "truncated_normal",
    "uniform",
    "weibull",
]
