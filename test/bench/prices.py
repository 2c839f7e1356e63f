"""Morrow and Skerlos's zeta fixed point for logit, with the dense matrices that the method is usually written with."""
import json
import sys
import time

import numpy as np

market = json.load(sys.stdin)
quality, cost, owner = (np.array(market[key]) for key in ("quality", "cost", "owner"))
alpha = market["alpha"]

began = time.perf_counter()
together = owner[:, None] == owner[None, :]
prices = cost + 1 / alpha
for iterations in range(1, 1001):
    weights = np.exp(quality - alpha * prices)
    shares = weights / (1 + weights.sum())
    own = -alpha * shares
    cross = together * np.outer(own, shares)
    markups = (cross.T @ (prices - cost) - shares) / own
    change = np.abs(cost + markups - prices).max() / prices.max()
    prices = cost + markups
    if change <= 1e-13:
        break
seconds = time.perf_counter() - began
json.dump({"seconds": seconds, "iterations": iterations, "prices": prices.tolist(), "numpy": np.__version__}, sys.stdout)
