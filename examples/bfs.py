"""Hop counts from one vertex, over the arrays of `lockstep export --output-format numpy`.

Usage: python3 bfs.py FOLDER SOURCE_ID. Writes FOLDER/hops.npy, with NaN for a vertex that is not reached.
"""
import sys
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix

folder, source = Path(sys.argv[1]), sys.argv[2]
indptr, indices, ids = (np.load(folder / f"{name}.npy", mmap_mode="r") for name in ("indptr", "indices", "ids"))
graph = csr_matrix((np.ones(len(indices), bool), indices, indptr), shape=(len(ids), len(ids)))

frontier = np.flatnonzero(ids.astype(str) == source)
if not frontier.size:
    sys.exit(f"There is no vertex with the id {source}.")

hops = np.full(len(ids), np.nan)
depth = 0
while frontier.size:
    hops[frontier] = depth
    reached = np.unique(graph[frontier].indices)
    frontier = reached[np.isnan(hops[reached])]
    depth += 1
np.save(folder / "hops.npy", hops)
