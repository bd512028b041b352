"""Writes a network design model in LP format, for the worked example of docs/diagnosing.md.

Goods travel between towns, over roads that must first be opened. One row for each road says so.
With --disaggregate, there is also one for each road and good.
"""

import argparse
import random


def freight_network(towns: int, goods: int, disaggregate: bool) -> str:
    generator = random.Random(1)
    pairs = {(town, (town + 1) % towns) for town in range(towns)}
    pairs |= {(town, (town + generator.randint(2, towns - 2)) % towns) for town in range(towns)}
    roads = sorted(pairs | {(head, tail) for tail, head in pairs})
    amounts = [generator.randint(5, 20) for _ in range(goods)]
    costs, rows = [], []
    for tail, head in roads:
        road, length = f"{tail}_{head}", generator.randint(1, 4)
        flows = [f"flow_{good}_{road}" for good in range(goods)]
        costs += [f"{generator.randint(100, 300)} open_{road}"]
        costs += [f"{length} {flow}" for flow in flows]
        rows.append(f"link_{road}: {' + '.join(flows)} - {sum(amounts)} open_{road} <= 0")
        for good, flow in enumerate(flows if disaggregate else []):
            rows.append(f"each_{good}_{road}: {flow} - {amounts[good]} open_{road} <= 0")
    for good, amount in enumerate(amounts):
        source, sink = generator.sample(range(towns), 2)
        for town in range(towns):
            terms = " ".join(
                f"{'+' if head == town else '-'} flow_{good}_{tail}_{head}"
                for tail, head in roads
                if town in (tail, head)
            )
            demand = amount * ((town == sink) - (town == source))
            rows.append(f"balance_{good}_{town}: {terms} = {demand}")
    binaries = [f"open_{tail}_{head}" for tail, head in roads]
    objective = "\n+ ".join(costs)
    return "\n".join(["Minimize", objective, "Subject To", *rows, "Binaries", *binaries, "End"])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--towns", type=int, default=20)
    parser.add_argument("--goods", type=int, default=30)
    parser.add_argument("--disaggregate", action="store_true")
    arguments = parser.parse_args()
    print(freight_network(arguments.towns, arguments.goods, arguments.disaggregate))
