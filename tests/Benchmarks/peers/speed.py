"""Seconds that the Python peers need for each benchmark job: the first run, and the best of three. usage: speed.py JOB..."""
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from multiprocessing import Pool

import mne
import numpy as np
from sklearn.mixture import GaussianMixture
from threadpoolctl import threadpool_limits

import accuracy
import band_profile
import datasets
from methods import *

warnings.simplefilter("ignore")
rng = np.random.default_rng(0)
BANDS, WINDOWS = list(spans(8, 28, 2, 1, 0.5)), list(spans(0, 4, 2, 0.1, 0.1))


def timed(job: Callable[[], object], repeats: int = 3) -> np.ndarray:
    """The first time and the best."""
    def once() -> float:
        start = time.perf_counter()
        job()
        return time.perf_counter() - start
    times = [once() for _ in range(repeats)]
    return np.array([times[0], min(times)])


def iva():
    """The shape of BCI III IVa subject aa: 168 trials, 118 channels, 100 Hz, a second of margin."""
    return np.random.default_rng(0).standard_normal((168, 118, 600)), np.arange(168) % 2


def some_bands(first):
    x, y = iva()
    with threadpool_limits(1):
        return timed(lambda: jm_search(x, y, 100, 100, BANDS[first::180][:2], WINDOWS), 1)


def jm_numpy():
    """The paper's 83,391 candidates on both cores, extrapolated from four bands."""
    with Pool(2) as pool:
        return np.max(pool.map(some_bands, [0, 90]), axis=0) * len(BANDS) / 4


def jm_mne():
    """The same grid as a user would write it: filter once a band, fit CSP a window. Extrapolated."""
    x, y = iva()
    filtering = timed(lambda: bandpass(x, 100, 10, 14), 1)
    window = timed(lambda: mne.decoding.CSP(2, reg=0.05).fit_transform(x[..., 150:450], y), 1)
    return len(BANDS) * (filtering + len(WINDOWS) * window)


def welch_hour(rate=256):
    x = rng.standard_normal((64, 3600 * rate))
    return timed(lambda: [welch(c, rate) for c in x])


def welch_hour_250():
    return welch_hour(250)


def welch_hour_500():
    return welch_hour(500)


def erds_maps():
    """Maps and intervals of two classes: 45 trials, 64 channels, 30 bands, 2,000 resamples."""
    x, y, rate, zero, _ = datasets.motor_imagery("S001")
    centres, times = np.arange(6, 36), np.arange(-1, 4, 0.25)
    return timed(lambda: erds_bands(erds_power(x, rate, zero, centres, times), y, centres, times, rng), 1)


def compare():
    """accuracy.py on one subject, for the nearest equivalent of each method; the low-level features have none."""
    names = ["classic", "csp", "combined_index", "correlated", "jm_cross_fit", "erds", "stack"]
    return timed(lambda: accuracy.score((datasets.motor_imagery, "S007", names)), 1)


def profile():
    """45 trials of 64 channels from 0.5 to 4 s, with 1,000 permutations."""
    x, y, rate, zero, _ = datasets.motor_imagery("S007")
    x = x[..., zero + rate // 2:]
    return timed(lambda: band_profile.profile(band_profile.Spectra(x, rate), y, 1000))


def gmm():
    """100 restarts of 20 EM steps: 4 full-covariance components, 2,400 rows of 30 features."""
    x = rng.standard_normal((2400, 30))
    return timed(lambda: GaussianMixture(4, n_init=100, max_iter=20, tol=0, init_params="random_from_data").fit(x), 1)


def ica():
    """MNE's extended Infomax on six minutes of 64 channels above 1 Hz."""
    files = sorted(datasets.DATA.glob("eegmmidb/S007/*.edf"))
    raw = mne.concatenate_raws([mne.io.read_raw_edf(f, preload=True) for f in files]).filter(1, None, method="iir")
    infomax = lambda: mne.preprocessing.ICA(64, method="infomax", fit_params={"extended": True}, random_state=0)
    return timed(lambda: infomax().fit(raw), 1)


def start():
    """From a new process to the libraries being ready."""
    return timed(lambda: subprocess.run([sys.executable, "-c", "import mne.io, sklearn.mixture"], check=True))


def read_edf():
    files = sorted(datasets.DATA.glob("eegmmidb/S00[1-8]/*R0[48].edf"))
    return timed(lambda: [mne.io.read_raw_edf(f, preload=True) for f in files])


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(name, *globals()[name]().round(3), flush=True)
