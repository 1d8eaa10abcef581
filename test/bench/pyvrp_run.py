"""One run of PyVRP with its default settings, as JSON: python pyvrp_run.py FILE SECONDS SEED"""
import json
import sys

import pyvrp
from pyvrp.stop import MaxRuntime

file, seconds, seed = sys.argv[1:]
data = pyvrp.read(file, round_func="round")
result = pyvrp.solve(data, stop=MaxRuntime(float(seconds)), seed=int(seed), collect_stats=False)
# Clients count from 0, and follow the depot, which is node 1 of the file.
routes = [[stop.idx + 2 for stop in route if stop.is_client()] for route in result.best.routes()]
print(json.dumps({"cost": result.cost(), "routes": routes}))
