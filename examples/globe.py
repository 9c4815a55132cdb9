"""Supply the cities of the Pacific from two ports, and save the network for a map."""

from pathlib import Path

from botproof.formats import read_problem, write_network
from botproof.solver import solve

problem = read_problem(Path(__file__).with_name("pacific.csv"), alpha=0.5)
network = solve(problem)
write_network(network, "pacific.geojson")

print(f"cost {network.cost:.0f}, a local optimum")
for lat, lon in problem.surface.lat_lon(network.points[len(problem.points) :]):
    print(f"junction at latitude {lat:.2f}, longitude {lon:.2f}")
