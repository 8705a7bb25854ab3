"""How well known sources are unmixed, by us and by MNE's extended Infomax. usage: unmixing.py write|score CASE FOLDER

`write` saves a mixture and prints its path. `score` reads our weights from filters.txt, and prints both Amari distances.
"""
import sys
from pathlib import Path

import mne
import numpy as np

mne.set_log_level("ERROR")
RATE, SECONDS, SIZE = 160, 120, 32


def mixture(case: str) -> tuple[mne.io.RawArray, np.ndarray]:
    """Laplace sources; or a quarter of them uniform or sines; or Gaussians whose loudness changes every half second."""
    rng = np.random.default_rng(0)
    sources = rng.laplace(size=(SIZE, RATE * SECONDS))
    if case == "mixed":
        sources[:4] = rng.uniform(-2, 2, sources[:4].shape)
        sources[4:8] = 2 * np.sin(2 * np.pi * np.outer([6.3, 10.7, 21.1, 50], np.arange(RATE * SECONDS)) / RATE)
    if case == "bursts":
        sources = rng.normal(size=sources.shape) * rng.lognormal(0, 0.5, (SIZE, 2 * SECONDS)).repeat(RATE // 2, 1)
    left, right = (np.linalg.qr(rng.normal(size=(SIZE, SIZE)))[0] for _ in range(2))
    mixing = 1e-6 * left * np.geomspace(1, 30, SIZE) @ right
    return mne.io.RawArray(mixing @ sources, mne.create_info([f"E{c}" for c in range(SIZE)], RATE, "eeg")), mixing


def amari(product: np.ndarray) -> float:
    """0 for a scaled permutation, and about the mean leak from one source into another."""
    p = abs(product)
    return sum(((p.sum(axis) / p.max(axis)) - 1).sum() for axis in (0, 1)) / (2 * SIZE * (SIZE - 1))


if __name__ == "__main__":
    task, case, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
    raw, mixing = mixture(case)
    if task == "write":
        raw.save(folder / "mixture_raw.fif", overwrite=True)
        print(folder / "mixture_raw.fif")
    else:
        ica = mne.preprocessing.ICA(SIZE, method="infomax", fit_params={"extended": True}, random_state=0)
        ica.fit(raw.filter(1, None, method="iir"))
        theirs = ica.unmixing_matrix_ @ ica.pca_components_
        ours = np.loadtxt(folder / "filters.txt").reshape(SIZE, SIZE)
        print(f"  Amari distance, {case} sources: ours {amari(ours @ mixing):.4f}, peer {amari(theirs @ mixing):.4f}")
