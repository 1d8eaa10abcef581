"""One run of PyVRP with its default settings, on the instance JSON of the standard input. It prints the routes.

python pyvrp_region.py SECONDS SEED
"""
import json
import math
import sys
from itertools import groupby

import pyvrp
from pyvrp.stop import MaxRuntime

# PyVRP counts in whole numbers. Its own "exact" rounding also multiplies everything by 1,000.
SCALE = 1000

seconds, seed = sys.argv[1:]
data = json.load(sys.stdin)
plants, farms, trucks = data.get("plants") or [data["plant"]], data["farms"], data["trucks"]
cents = 100 if any(truck.get("fixedCost") or truck.get("costPerDistance", 1) != 1 for truck in trucks) else 1

model = pyvrp.Model()
places = [model.add_location(site["x"], site["y"]) for site in plants + farms]
depots = {plant["id"]: model.add_depot(place) for plant, place in zip(plants, places)}
for farm, place in zip(farms, places[len(plants) :]):
    model.add_client(place, delivery=SCALE * farm["litres"], service_duration=SCALE * farm.get("serviceTime", 0))
for start in places:
    for end in places:
        length = SCALE * math.hypot(start.x - end.x, start.y - end.y)
        # Times round up, so that a route within its limit is truly within it.
        model.add_edge(start, end, distance=round(length), duration=math.ceil(length))

numbers = []
for truck, alike in groupby(enumerate(trucks, 1), key=lambda pair: pair[1]):
    numbers.append([number for number, _ in alike])
    home = depots[truck.get("plants", [plants[0]["id"]])[0]]
    model.add_vehicle_type(
        len(numbers[-1]),
        capacity=SCALE * truck["capacity"],
        start_depot=home,
        end_depot=home,
        fixed_cost=round(SCALE * cents * truck.get("fixedCost", 0)),
        unit_distance_cost=round(cents * truck.get("costPerDistance", 1)),
        **({"shift_duration": round(SCALE * truck["maxTime"])} if "maxTime" in truck else {}),
    )

result = pyvrp.solve(model.data(), stop=MaxRuntime(float(seconds)), seed=int(seed), collect_stats=False)
routes = [
    {
        "truck": numbers[route.vehicle_type()].pop(),
        "farms": [farms[stop.idx]["id"] for stop in route if stop.is_client()],
    }
    for route in result.best.routes()
]
print(json.dumps(routes))
