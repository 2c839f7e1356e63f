"""Times two peers on the instances in a JSON file, and prints each one's seconds and last point as JSON."""
import json
import sys
import time

import numpy as np
import scipy
from scipy.optimize import root

TARGET = 1e-6


class Reached(Exception):
    pass


def marginal_loss(instance):
    c, scale, beta = (np.array(instance[key]) for key in ("c", "L", "beta"))
    power, inverse = 1 / beta, 1 / instance["gamma"]

    def loss(q):
        total = q.sum()
        price = (5000 / total) ** inverse
        return c + (scale * q) ** power - price + q * (inverse * price / total)

    return loss


def is_solved(q, loss):
    return np.linalg.norm(np.minimum(q, loss)) <= TARGET


def golden_ratio(loss, x):
    """Malitsky's adaptive rule, with the ratio 1.5."""
    ratio, theta = 1.5, 1.0
    growth = 1 / ratio + 1 / ratio**2
    anchor, last = x, x * (1 + 1e-6 * np.cos(np.arange(x.size)))
    slope, last_slope = loss(x), loss(last)
    step = ratio / 2 * np.linalg.norm(x - last) / np.linalg.norm(slope - last_slope)
    for _ in range(50_000):
        if is_solved(x, slope):
            break
        moved, changed = x - last, slope - last_slope
        limit = ratio * theta / (4 * step) * (moved @ moved) / (changed @ changed)
        new_step = np.fmin(growth * step, np.fmin(limit, 1e6))
        theta, step = ratio * new_step / step, new_step
        anchor = ((ratio - 1) * x + anchor) / ratio
        last, last_slope = x, slope
        x = np.maximum(anchor - step * slope, 0)
        slope = loss(x)
        if not np.isfinite(slope[0]):
            break
    return x


def df_sane(loss, start):
    """SciPy's spectral method on the Fischer-Burmeister function, stopped at the common target."""

    def fischer_burmeister(x):
        q = np.maximum(x, 0)
        slope = loss(q)
        if is_solved(q, slope):
            raise Reached(q)
        return np.sqrt(x * x + slope * slope) - x - slope

    try:
        options = {"maxfev": 20_000, "ftol": 0, "fatol": 0}
        return np.maximum(root(fischer_burmeister, start, method="df-sane", options=options).x, 0)
    except Reached as reached:
        return reached.args[0]


def timed(method, instance):
    """The best of three runs, unless one takes over a second."""
    loss, start = marginal_loss(instance), np.ones(len(instance["c"]))
    times = []
    while len(times) < 3 and sum(times) < 1:
        began = time.perf_counter()
        point = method(loss, start)
        times.append(time.perf_counter() - began)
    return {"seconds": min(times), "point": np.nan_to_num(point).tolist()}


np.seterr(all="ignore")
with open(sys.argv[1], encoding="utf-8") as file:
    instances = json.load(file)
method = {"golden-ratio": golden_ratio, "df-sane": df_sane}[sys.argv[2]]
runs = [timed(method, instance) for instance in instances]
json.dump({"versions": f"NumPy {np.__version__}, SciPy {scipy.__version__}", "runs": runs}, sys.stdout)
