"""Models with a planted flaw. With `flawed` false, each gives its mended twin."""

from collections.abc import Callable
from itertools import combinations
from random import Random
from typing import NamedTuple

from tests.diagnosis.drafts import Draft, ones


def lot_sizing(random: Random, flawed: bool, items: int = 4, periods: int = 8) -> Draft:
    draft, capacity = Draft(), 110 * items
    for item in range(items):
        demands = [random.randint(20, 100) for _ in range(periods)]
        for period, demand in enumerate(demands):
            index = f"{item}_{period}"
            make, stock = draft.column(f"make_{index}"), draft.column(f"stock_{index}", 1)
            setup = draft.binary(f"setup_{index}", random.randint(150, 400))
            carried = [(1, f"stock_{item}_{period - 1}")] if period else []
            draft.row(f"balance_{index}", [(1, make), (-1, stock), *carried], "=", demand)
            most = 1e6 if flawed else min(capacity, sum(demands[period:]))
            draft.row(f"link_{index}", [(1, make), (-most, setup)], "<=", 0)
    for period in range(periods):
        made = ones(f"make_{item}_{period}" for item in range(items))
        draft.row(f"capacity_{period}", made, "<=", capacity)
    return draft


def job_shop(random: Random, flawed: bool, jobs: int = 4, machines: int = 4) -> Draft:
    """Its big-M rows have lower sides that are not zero, and switches of both signs."""
    draft = Draft()
    time = [[random.randint(5, 40) for _ in range(machines)] for _ in range(jobs)]
    big = 1e6 if flawed else sum(map(sum, time))
    end = draft.column("makespan", 1)
    for job in range(jobs):
        route = random.sample(range(machines), machines)
        starts = [draft.column(f"start_{job}_{machine}") for machine in route]
        for machine, start, later in zip(route, starts, [*starts[1:], end], strict=True):
            draft.row(f"route_{job}_{machine}", [(1, later), (-1, start)], ">=", time[job][machine])
    for machine in range(machines):
        for one, other in combinations(range(jobs), 2):
            index = f"{one}_{other}_{machine}"
            first, second = f"start_{one}_{machine}", f"start_{other}_{machine}"
            order = draft.binary(f"order_{index}")
            terms = [(1, second), (-1, first), (-big, order)]
            draft.row(f"before_{index}", terms, ">=", time[one][machine] - big)
            terms = [(1, first), (-1, second), (big, order)]
            draft.row(f"after_{index}", terms, ">=", time[other][machine])
    return draft


def ring_with_chords(random: Random, nodes: int) -> list[tuple[int, int]]:
    edges = {(node, (node + 1) % nodes) for node in range(nodes)}
    edges |= {(node, (node + random.randint(2, nodes - 2)) % nodes) for node in range(nodes)}
    return sorted(edges | {(head, tail) for tail, head in edges})


def balance(flows: dict[tuple[int, int], str], node: int) -> list[tuple[float, str]]:
    return [(1 if arc[1] == node else -1, flow) for arc, flow in flows.items() if node in arc]


def pipelines(random: Random, flawed: bool, nodes: int = 10) -> Draft:
    """No row bounds a flow, since it may go in circles."""
    draft = Draft()
    demands = [random.randint(1, 20) for _ in range(nodes - 1)]
    flows = {}
    for tail, head in ring_with_chords(random, nodes):
        flows[tail, head] = draft.column(f"flow({tail},{head})", random.randint(1, 5))
        pipe = draft.binary(f"pipe({tail},{head})", random.randint(50, 200))
        most = 50_000 if flawed else sum(demands)
        draft.row(f"built({tail},{head})", [(1, flows[tail, head]), (-most, pipe)], "<=", 0)
    for node, demand in enumerate([*demands, -sum(demands)]):
        draft.row(f"node({node})", balance(flows, node), "=", demand)
    return draft


def product_mix(random: Random, flawed: bool, products: int = 14) -> Draft:
    """A maximisation, whose rows read M·switch - amount >= 0."""
    draft = Draft("Maximize")
    for product in range(products):
        market = random.randint(30, 90)
        sell = draft.column(f"sell_{product}", random.randint(8, 20), market)
        line = draft.binary(f"line_{product}", -random.randint(200, 500))
        draft.row(f"tooling_{product}", [(400 if flawed else market, line), (-1, sell)], ">=", 0)
    for shop in range(3):
        hours = [(random.randint(1, 9), f"sell_{product}") for product in range(products)]
        draft.row(f"hours_{shop}", hours, "<=", 110 * products)
    return draft


def warehouses(random: Random, flawed: bool, sites: int = 8, clients: int = 20) -> Draft:
    draft = Draft()
    for site in range(sites):
        opened = draft.binary(f"open_{site}", random.randint(100, 200))
        serves = [
            draft.column(f"serve_{site}_{to}", random.randint(5, 60)) for to in range(clients)
        ]
        if flawed:
            draft.row(f"link_{site}", [*ones(serves), (-clients, opened)], "<=", 0)
            continue
        for client, serve in enumerate(serves):
            draft.row(f"link_{site}_{client}", [(1, serve), (-1, opened)], "<=", 0)
    for client in range(clients):
        draft.row(f"demand_{client}", ones(f"serve_{at}_{client}" for at in range(sites)), "=", 1)
    return draft


def network_design(random: Random, flawed: bool, nodes: int = 8, goods: int = 5) -> Draft:
    draft = Draft()
    arcs = ring_with_chords(random, nodes)
    amounts = [random.randint(5, 20) for _ in range(goods)]
    for good, amount in enumerate(amounts):
        flows = {
            arc: draft.column(f"flow_{good}_{arc[0]}_{arc[1]}", random.randint(1, 4))
            for arc in arcs
        }
        source, sink = random.sample(range(nodes), 2)
        for node in range(nodes):
            demand = amount * ((node == sink) - (node == source))
            draft.row(f"node_{good}_{node}", balance(flows, node), "=", demand)
    for index in (f"{tail}_{head}" for tail, head in arcs):
        road = draft.binary(f"road_{index}", random.randint(60, 150))
        loads = ones(f"flow_{good}_{index}" for good in range(goods))
        draft.row(f"bundle_{index}", [*loads, (-sum(amounts), road)], "<=", 0)
        for good, amount in enumerate([] if flawed else amounts):
            draft.row(f"single_{good}_{index}", [loads[good], (-amount, road)], "<=", 0)
    return draft


def projects(random: Random, flawed: bool, count: int = 20, tools: int = 15) -> Draft:
    """Its aggregated rows force all their terms up."""
    draft = Draft("Maximize")
    bought = [draft.binary(f"buy_{tool}", -random.randint(10, 60)) for tool in range(tools)]
    for project in range(count):
        run = draft.binary(f"run_{project}", random.randint(20, 50))
        needs = random.sample(bought, 4)
        if flawed:
            draft.row(f"needs_{project}", [*ones(needs), (-len(needs), run)], ">=", 0)
            continue
        for place, need in enumerate(needs):
            draft.row(f"needs_{project}_{place}", [(1, need), (-1, run)], ">=", 0)
    return draft


def bookings(random: Random, flawed: bool, count: int = 40, days: int = 30) -> Draft:
    draft = Draft("Maximize")
    stays = {}
    for booking in range(count):
        arrival, nights = random.randrange(days), random.randint(2, 7)
        accept = draft.binary(f"accept_{booking}", nights * random.randint(80, 120))
        stays[accept] = set(range(arrival, arrival + nights))
    if flawed:
        for number, pair in enumerate(combinations(stays, 2)):
            if stays[pair[0]] & stays[pair[1]]:
                draft.row(f"clash_{number}", ones(pair), "<=", 1)
        return draft
    for day in range(days):
        if guests := [accept for accept, stay in stays.items() if day in stay]:
            draft.row(f"clash_{day}", ones(guests), "<=", 1)
    return draft


def machines(random: Random, flawed: bool, jobs: int = 10, count: int = 4) -> Draft:
    """The twin orders the machines by load."""
    draft = Draft()
    times = [random.randint(10, 99) for _ in range(jobs)]
    loads = [
        [(time, draft.binary(f"assign_{job}_{machine}")) for job, time in enumerate(times)]
        for machine in range(count)
    ]
    end = draft.column("makespan", 1)
    for job in range(jobs):
        draft.row(f"once_{job}", ones(load[job][1] for load in loads), "=", 1)
    for machine, load in enumerate(loads):
        draft.row(f"load_{machine}", [*load, (-1, end)], "<=", 0)
        if machine and not flawed:
            lighter = [(-time, name) for time, name in load]
            draft.row(f"ordered_{machine}", [*loads[machine - 1], *lighter], ">=", 0)
    return draft


def bins(random: Random, flawed: bool, items: int = 14, count: int = 8) -> Draft:
    """Some items weigh the same by chance, in the twin too."""
    draft = Draft()
    weights = [random.randint(25, 55) for _ in range(items)]
    for place in range(count):
        used = draft.binary(f"used_{place}", 1)
        load = [(size, draft.binary(f"put_{item}_{place}")) for item, size in enumerate(weights)]
        draft.row(f"fits_{place}", [*load, (-100, used)], "<=", 0)
        if place and not flawed:
            draft.row(f"ordered_{place}", [(1, f"used_{place - 1}"), (-1, used)], ">=", 0)
    for item in range(items):
        draft.row(f"packed_{item}", ones(f"put_{item}_{place}" for place in range(count)), "=", 1)
    return draft


def blending(random: Random, flawed: bool, ores: int = 12) -> Draft:
    """An LP that counts its additives in milligrams, and all else in tonnes."""
    draft, unit = Draft(), 1e-9 if flawed else 1
    sizes = {draft.column(f"ore_{ore}", random.randint(20, 60), 40): 1.0 for ore in range(ores)}
    for additive in range(4):
        sizes[draft.column(f"additive_{additive}", unit * random.randint(70, 99), 9 / unit)] = unit
    draft.row("mass", [(size, name) for name, size in sizes.items()], "=", 100)
    for metal in range(5):
        content = [(size * random.randint(1, 30), name) for name, size in sizes.items()]
        draft.row(f"grade_{metal}", content, ">=", 1300)
    return draft


def investments(random: Random, flawed: bool, count: int = 20) -> Draft:
    """Its budgets are in cents, and its staff in people."""
    draft, unit = Draft("Maximize"), 1e8 if flawed else 1
    funded = [draft.binary(f"fund_{index}", random.randint(10, 90)) for index in range(count)]
    for year in range(3):
        spent = [(unit * random.randint(2, 40), fund) for fund in funded]
        draft.row(f"budget_{year}", spent, "<=", unit * 9 * count)
        draft.row(
            f"staff_{year}", [(random.randint(1, 9), fund) for fund in funded], "<=", 2 * count
        )
    return draft


def rosters(random: Random, flawed: bool, duties: int = 120, count: int = 900) -> Draft:
    """An LP in which each duty costs the same, whoever does it."""
    draft = Draft()
    covers: list[list[str]] = [[] for _ in range(duties)]
    for roster in range(count):
        chosen, extra = random.sample(range(duties), random.randint(2, 6)), random.uniform(0, 4)
        name = draft.column(f"roster_{roster}", len(chosen) + (0 if flawed else extra))
        for duty in chosen:
            covers[duty].append(name)
    for duty, names in enumerate(covers):
        draft.row(f"duty_{duty}", ones(names), "=", 1)
    return draft


def exact_loads(random: Random, flawed: bool, count: int = 44, rows: int = 6) -> Draft:
    """One choice fills all holds exactly, and is optimal once found. The twin may leave room."""
    draft = Draft()
    takes = [draft.binary(f"take_{item}") for item in range(count)]
    chosen = set(random.sample(takes, count // 2))
    for row in range(rows):
        load = [(random.randint(1, 99), take) for take in takes]
        full = sum(size for size, take in load if take in chosen)
        room = [] if flawed else [(1, draft.column(f"room_{row}", 0, 150))]
        draft.row(f"hold_{row}", [*load, *room], "=", full)
    return draft


def reservoirs(random: Random, flawed: bool, lakes: int = 3, hours: int = 250) -> Draft:
    """An LP that sums all earlier releases anew in each row, where the twin keeps a level."""
    draft = Draft("Maximize")
    for lake in range(lakes):
        releases, water = [], 0
        for hour in range(hours):
            index, inflow = f"{lake}_{hour}", random.randint(1, 9)
            price = random.uniform(10, 10.1) + 20 * (1 - hour / hours)
            releases.append(draft.column(f"release_{index}", price, 12))
            water += inflow
            if flawed:
                draft.row(f"water_{index}", ones(releases), "<=", water)
                continue
            earlier = [(-1, f"level_{lake}_{hour - 1}")] if hour else []
            terms = ones([releases[-1], draft.column(f"level_{index}")])
            draft.row(f"water_{index}", [*terms, *earlier], "=", inflow)
    for hour in range(hours):
        power = [(random.randint(2, 5), f"release_{lake}_{hour}") for lake in range(lakes)]
        draft.row(f"grid_{hour}", power, "<=", 22 * lakes)
    return draft


class Planted(NamedTuple):
    make: Callable[[Random, bool], Draft]
    kind: str
    families: set[str]


PLANTED = (
    Planted(lot_sizing, "big_m", {"link", "setup"}),
    Planted(job_shop, "big_m", {"before", "after", "order"}),
    Planted(pipelines, "big_m", {"built", "pipe"}),
    Planted(product_mix, "big_m", {"tooling", "line"}),
    Planted(warehouses, "weak_bound", {"link", "open"}),
    Planted(network_design, "weak_bound", {"bundle", "road"}),
    Planted(projects, "weak_bound", {"needs", "run"}),
    Planted(bookings, "weak_bound", {"clash", "accept"}),
    Planted(machines, "symmetry", {"assign"}),
    Planted(bins, "symmetry", {"put", "used"}),
    Planted(blending, "numerics", {"additive"}),
    Planted(investments, "numerics", {"budget"}),
    Planted(rosters, "degeneracy", {"roster"}),
    Planted(exact_loads, "late_solution", {"hold", "take"}),
    Planted(reservoirs, "slow_lp", {"water"}),
)
