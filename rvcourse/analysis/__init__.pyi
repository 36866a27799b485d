from .anderson_darling import anderson_darling_test
from .birthday_spacings import birthday_spacings_test
from .chi_square import chi_square_counts, chi_square_test
from .comparison import compare
from .estimate import Estimate
from .fitting import Fit, fit
from .generator_battery import battery
from .independence import autocorrelation_test, runs_test
from .integration import integrate
from .kolmogorov_smirnov import ks_test
from .ranking import Ranking, fit_all
from .replication import replicate
from .serial import serial_test

__all__ = [
    "Estimate",
    "Fit",
    "Ranking",
    "anderson_darling_test",
    "autocorrelation_test",
    "battery",
    "birthday_spacings_test",
    "chi_square_counts",
    "chi_square_test",
    "compare",
    "fit",
    "fit_all",
    "integrate",
    "ks_test",
    "replicate",
    "runs_test",
    "serial_test",
]
