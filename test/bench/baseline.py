"""Times the NumPy baseline for the benchmark, and prints JSON.

Usage: baseline.py METHOD1_NUMPY_PY search DAY_CSV | read FILE | campaign FILE...
"""
import importlib.util
import json
import sys
import time
from typing import Any, Callable

sys.dont_write_bytecode = True
spec = importlib.util.spec_from_file_location("reference", sys.argv[1])
reference = importlib.util.module_from_spec(spec)
spec.loader.exec_module(reference)  # before NumPy, because it sets BLAS to one thread
np = reference.np


def best_seconds(work: Callable[[], Any], rounds: int) -> float:
    timings = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        timings.append(time.perf_counter() - start)
    return min(timings)


def read(path: str, last_column: int) -> Any:
    return np.loadtxt(path, comments="%", usecols=range(2, last_column + 1))


def search(day: Any) -> list:
    blocks = np.ascontiguousarray((day - day.mean(0)).T * 1000).reshape(-1, reference.N)
    return [[period for period, _, _ in reference.method1(block)[1]] for block in blocks]


task, paths = sys.argv[2], sys.argv[3:]
if task == "search":
    day = np.loadtxt(paths[0], delimiter=",", skiprows=1, usecols=(2, 3, 4))
    result = {"seconds": best_seconds(lambda: search(day), 7), "periods": search(day)}
elif task == "read":
    result = {"seconds": best_seconds(lambda: read(paths[0], 14), 7), "fewSeconds": best_seconds(lambda: read(paths[0], 5), 7)}
else:
    result = {"seconds": best_seconds(lambda: [len(search(read(path, 4))) for path in paths], 1)}
print(json.dumps(result))
