"""One run of PyVRP with its default settings, on the problem of the standard input. It prints the routes.

python pyvrp_windows.py SECONDS SEED
"""
import json
import sys

import pyvrp
from pyvrp.stop import MaxRuntime

# PyVRP counts in whole numbers, and the distances have one decimal.
SCALE = 10

seconds, seed = sys.argv[1:]
problem = json.load(sys.stdin)
plant, *farms = sites = problem["sites"]

model = pyvrp.Model()
places = [model.add_location(site["x"], site["y"]) for site in sites]
model.add_depot(places[0], tw_late=SCALE * plant["closes"])
for farm, place in zip(farms, places[1:]):
    model.add_client(
        place,
        delivery=farm["litres"],
        service_duration=SCALE * farm["service"],
        tw_early=SCALE * farm["opens"],
        tw_late=SCALE * farm["closes"],
    )
for start, lengths in zip(places, problem["distances"]):
    for end, length in zip(places, lengths):
        model.add_edge(start, end, distance=round(SCALE * length), duration=round(SCALE * length))
model.add_vehicle_type(problem["fleet"], capacity=problem["capacity"], tw_late=SCALE * plant["closes"])

result = pyvrp.solve(model.data(), stop=MaxRuntime(float(seconds)), seed=int(seed), collect_stats=False)
print(json.dumps([[stop.idx + 1 for stop in route if stop.is_client()] for route in result.best.routes()]))
