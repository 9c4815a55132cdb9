"""Cross-check another solver. Here it is scipy's minimum spanning tree, which never branches."""

from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from botproof.geometry import Network, Problem
from botproof.verify import audit, check

points = [[0, 0], [4, 1], [5, -1], [6, 3], [2, 4], [7, 0]]
problem = Problem(points, [4, -1, -1, -2, 1, -1], alpha=0.5)

tree = minimum_spanning_tree(cdist(points, points))
network = Network(problem, points, list(zip(*tree.nonzero(), strict=True)))

result = audit(network)
while result.better is not None:
    print(f"cost {network.cost:.6f}, and a certified saving of about {result.saving:.3g}")
    for finding in result.findings:
        print(" ", finding)
    network = result.better
    result = audit(network)
print(f"cost {network.cost:.6f}, with {len(result.findings) or 'no'} findings")

# Passing is local. With few terminals, every topology can be bounded.
result = audit(network, all_topologies=True)
print(check(result.certificate or "").statement)
