"""The five papers' methods in NumPy: an oracle for results and a peer for speed.

Trials are arrays of shape (trials, channels, samples), in microvolts.
Conventions follow docs/methods.md.
"""
import numpy as np
from scipy import linalg, ndimage, signal, stats
from scipy.cluster.hierarchy import cut_tree, linkage
from scipy.spatial.distance import squareform

CLASSIC = [(1, 3), (4, 7), (8, 12), (13, 30), (31, 40)]


def welch(x, rate):
    """Density at 1..40 Hz: one-second Hann segments, half overlap."""
    f, p = signal.welch(x, rate, nperseg=int(rate))
    return p[..., (f >= 1) & (f <= 40)]


def correlated_bands(psd, count, method="single"):
    """Groups of bins (0-based) for one channel's (windows, bins) spectra."""
    distance = 1 - np.abs(np.corrcoef(psd.T))
    labels = cut_tree(linkage(squareform(distance, checks=False), method), count)[:, 0]
    return sorted((np.flatnonzero(labels == k) for k in range(count)), key=lambda g: g[0])


def contiguous_bands(psd, count):
    """The split into adjacent bands whose first principal components explain most variance."""
    c, n = np.corrcoef(psd.T), psd.shape[1]
    gain = np.full((n + 1, n + 1), -np.inf)
    for i in range(n):
        for j in range(i + 1, n + 1):
            gain[i, j] = c[i:j, i:j].sum() / (j - i)
    best, back = gain[0].copy(), []
    for _ in range(count - 1):
        total = best[:, None] + gain
        back.append(total.argmax(0))
        best = total.max(0)
    edges = [n]
    for b in reversed(back):
        edges.append(b[edges[-1]])
    edges = [0] + edges[::-1]
    return [np.arange(a, b) for a, b in zip(edges, edges[1:])]


def bandpass(x, rate, low, high):
    return signal.sosfiltfilt(signal.butter(4, [low, high], "band", fs=rate, output="sos"), x)


def cssd(a, b, pairs=1, shrink=0.05):
    """Spatial filters (channels, 2 * pairs) from two class covariances."""
    n = len(a)
    a, b = ((1 - shrink) * c + shrink * np.trace(c) / n * np.eye(n) for c in (a, b))
    vectors = linalg.eigh(a, a + b, check_finite=False)[1]
    return np.hstack([vectors[:, :pairs], vectors[:, -pairs:]])


def jm(a, b):
    """Jeffries-Matusita distance between two (samples, features) sets taken as Gaussian."""
    ca, cb = np.cov(a.T), np.cov(b.T)
    d, c = a.mean(0) - b.mean(0), (ca + cb) / 2
    logdet = lambda m: np.linalg.slogdet(m)[1]
    bhattacharyya = d @ np.linalg.solve(c, d) / 8 + (logdet(c) - (logdet(ca) + logdet(cb)) / 2) / 2
    return np.sqrt(2 * (1 - np.exp(-bhattacharyya)))


def spans(low, high, narrowest, width_step, shift):
    """Every (start, end) of the paper's grid, widest first."""
    for width in np.arange(high - low, narrowest - 1e-9, -width_step):
        for start in np.arange(low, high - width + 1e-9, shift):
            yield round(start, 6), round(start + width, 6)


def jm_search(x, y, rate, zero, bands, windows, pairs=1, shrink=0.05):
    """JM of every band x window. The tuned peer: one filter a band, running covariance sums.

    `zero` is the index of the sample at time 0; samples outside the windows pad the filter.
    """
    cuts = np.array([[zero + round(t * rate) for t in w] for w in windows])
    edges = np.unique(cuts)
    scores = np.empty((len(bands), len(windows)))
    for i, band in enumerate(bands):
        f = np.ascontiguousarray(bandpass(x, rate, *band).transpose(1, 2, 0))  # channel, time, trial
        sums = []
        for k in (0, 1):
            g = np.ascontiguousarray(f[:, :, y == k])
            blocks = [g[:, a:b].reshape(len(g), -1) for a, b in zip(edges, edges[1:])]
            sums.append(np.cumsum([np.zeros((len(g),) * 2)] + [b @ b.T / g.shape[2] for b in blocks], 0))
        at = np.searchsorted(edges, cuts)
        filters = np.hstack([cssd(*(s[b] - s[a] for s in sums), pairs, shrink) for a, b in at])
        span = f[:, edges[0]:edges[-1]]
        power = (filters.T @ span.reshape(len(f), -1)).reshape(len(windows), 2 * pairs, -1, len(y))
        for j, (a, b) in enumerate(cuts - edges[0]):
            p = power[j, :, a:b]
            features = np.log(np.einsum("ftn,ftn->nf", p, p) / (b - a))
            scores[i, j] = jm(features[y == 0], features[y == 1])
    return scores


def erds_power(x, rate, zero, centres, times):
    """Band power (trials, channels, centres, times): 2 Hz bands, quarter-second cells."""
    step = times[1] - times[0]
    cells = [(zero + round(t * rate), zero + round((t + step) * rate)) for t in times]
    power = (bandpass(x, rate, c - 1, c + 1) ** 2 for c in centres)
    return np.stack([np.stack([p[..., a:b].mean(-1) for a, b in cells], -1) for p in power], 2)


def erds_interval(power, baseline, alpha, rng, resamples=2000):
    """Bootstrap-t interval of trial-mean power over baseline power, less one."""
    v = power / power[..., baseline].mean((0, 3), keepdims=True) - 1
    n, flat = len(v), v.reshape(len(v), -1)
    mean, sd = flat.mean(0), flat.std(0)
    weights = rng.multinomial(n, np.ones(n) / n, resamples) / n
    m = weights @ flat
    t = (m - mean) / np.sqrt(np.maximum(weights @ flat ** 2 - m * m, 1e-30))
    low, high = np.quantile(t, [alpha / 2, 1 - alpha / 2], axis=0)
    return (mean - sd * high).reshape(v.shape[1:]), (mean - sd * low).reshape(v.shape[1:])


def erds_bands(power, y, centres, times, rng, alpha=0.01, area=2.0, raw=False):
    """[(channel, low, high)] from the difference of two classes' maps; `area` is in Hz x s."""
    if raw:
        power = np.concatenate([power, np.ones_like(power[..., :1])], -1)
        times = np.append(times, -1)
    (a0, a1), (b0, b1) = (erds_interval(power[y == k], times < 0, alpha, rng) for k in (0, 1))
    different = ((a0 > b1) | (b0 > a1))[..., times >= 0]
    cell, found = (centres[1] - centres[0]) * (times[1] - times[0]), []
    for channel, bitmap in enumerate(different):
        regions, count = ndimage.label(bitmap)
        rows = [np.nonzero(regions == r)[0] for r in range(1, count + 1)]
        merged = []
        for low, high in sorted((centres[r.min()] - 1, centres[r.max()] + 1) for r in rows if len(r) * cell >= area):
            if merged and low <= merged[-1][1]:
                merged[-1][1] = max(high, merged[-1][1])
            else:
                merged.append([low, high])
        found += [(channel, *m) for m in merged]
    return found


def cluster_bands(power, y, centres, times, rng, permutations=1000):
    """[(channel, low, high)] of the clusters that a permutation test keeps; overlaps are not merged here."""
    values, threshold = np.log(power[..., times >= 0]), stats.t.ppf(0.975, len(y) - 2)

    def clusters(labels):
        for channel, t in enumerate(stats.ttest_ind(values[labels == 0], values[labels == 1]).statistic):
            for signed in (t, -t):
                regions, _ = ndimage.label(signed > threshold)
                for r, (rows, _) in enumerate(ndimage.find_objects(regions), 1):
                    yield signed[regions == r].sum(), channel, centres[rows.start] - 1, centres[rows.stop - 1] + 1
    largest = [max((c[0] for c in clusters(rng.permutation(y))), default=0) for _ in range(permutations)]
    return [c[1:] for c in clusters(y) if c[0] > np.quantile(largest, 0.95)]


def low_level(x, rate):
    """Sun and Zhang's seven features, each (trials, channels, half-second frames)."""
    n = int(rate / 2)
    frames = x[..., : x.shape[-1] // n * n].reshape(*x.shape[:2], -1, n)
    centred = frames - frames.mean(-1, keepdims=True)
    a, f = np.abs(np.fft.rfft(centred, 2 * n)), np.fft.rfftfreq(2 * n, 1 / rate)
    p = a ** 2 / (a ** 2).sum(-1, keepdims=True)
    centroid = p @ f
    return {
        "Rms": np.sqrt((centred ** 2).mean(-1)),
        "SpectralCentroid": centroid,
        "Bandwidth": np.sqrt(((f - centroid[..., None]) ** 2 * p).sum(-1)),
        "ZeroCrossingRate": (np.diff(centred >= 0) != 0).sum(-1) * rate / n,
        "RollOff": f[(a.cumsum(-1) >= 0.92 * a.sum(-1, keepdims=True)).argmax(-1)],
        "BandEnergyRatio": a[..., f <= 32].sum(-1) / a.sum(-1),
        "DeltaSpectrum": np.abs(np.diff(a, axis=2)).sum(-1),
    }
