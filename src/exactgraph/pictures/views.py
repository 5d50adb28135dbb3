"""The kinds of drawing. Each gives its shapes, and a sentence on how to read them and what was left out."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from exactgraph.answers.decomposition import TreeDecomposition
from exactgraph.base.display import visible
from exactgraph.graphs.graph import Graph
from exactgraph.pictures import layout, plane
from exactgraph.pictures.marks import Marks, part_that_matters
from exactgraph.pictures.scene import (
    FAINT,
    MARKED_FILL,
    PALETTE,
    PLAIN_FILL,
    STRONG,
    Box,
    Line,
    Scene,
    Text,
    box_around,
    short,
    text_width,
)

_BAG_LABELS = 30


class Link(NamedTuple):
    tail: int
    head: int
    strong: bool = False
    arrow: bool = False
    label: tuple[str, ...] = ()


class Network(NamedTuple):
    """Boxes and links that have no places yet, which is what DOT holds."""

    boxes: list[Box]
    links: list[Link]
    badges: list[str]
    caption: str
    is_tree: bool = False
    rotations: dict[int, list[int]] | None = None  # if it is to be drawn without crossings


def _vertex_box(graph: Graph, marks: Marks, v: int) -> Box:
    (label,) = graph._labels.take(np.array([v], np.int32))
    return box_around((short(label),), marks.fill(v), v in marks.chosen, visible(label))


def graph_network(graph: Graph, marks: Marks, most: int, embedding: Any = None) -> Network:
    shown, remark = part_that_matters(graph, marks, most)
    place, looped = {v: i for i, v in enumerate(shown)}, set(graph._loops.tolist())
    pairs = [(u, v) for u in shown for v in np.intersect1d(graph._adjacency.rows.group(u), shown).tolist()]
    arrows = [(u, v) for u, v in dict.fromkeys(marks.arrows) if u in place and v in place]
    links = [
        Link(place[u], place[v], marks.is_strong(u, v), graph.directed)
        for u, v in [*pairs, *((v, v) for v in shown if v in looped)]
        if graph.directed or u <= v
    ]
    links += [Link(place[u], place[v], True, True) for u, v in arrows]
    links += [Link(place[u], place[v], True) for u, v in marks.added if u in place and v in place]
    boxes = [_vertex_box(graph, marks, v) for v in shown]
    rotations = embedding and {
        place[v]: [place[u] for u in graph._labels.locate(row).tolist() if u in place]
        for v, row in zip(graph._labels.locate(embedding["vertices"]).tolist(), embedding["neighbors"], strict=True)
        if v in place
    }
    return Network(boxes, links, list(map(marks.badge, shown)), f"{marks.legend} {remark}".strip(), False, rotations)


def tree_network(decomposition: TreeDecomposition, most: int) -> Network:
    bags, near = decomposition.bags, dict[int, list[int]]()
    for child, parent in decomposition._from_the_root().items():
        if parent is not None:
            near.setdefault(child, []).append(parent)
            near.setdefault(parent, []).append(child)
    widest = decomposition.width + 1
    order = [i for i, bag in enumerate(bags) if len(bag) == widest][:1]
    place, links = dict.fromkeys(order, 0), []
    room = most if widest <= 8 and len(bags) <= most else max(most // (3 if widest <= 8 else 6), 1)
    for i in order:
        for j in near.get(i, [])[: None if len(bags) <= room else 4]:
            if j not in place and len(order) < room:
                place[j] = len(order)
                order.append(j)
                links.append(Link(place[i], place[j]))
    boxes = [_bag_box(bags[i], len(bags[i]) == widest) for i in order]
    caption = "Each box is a bag, and the largest are marked. Every edge lies in a bag; a vertex's bags are connected."
    if len(order) < len(bags):
        caption += f" Showing {len(order):,} of {len(bags):,} bags: a largest one and its surroundings."
    return Network(boxes, links, [""] * len(boxes), caption, True)


def _bag_box(bag: Sequence[Any], widest: bool) -> Box:
    words = [short(label).replace(" ", "\xa0") for label in bag[:_BAG_LABELS]]
    text = ", ".join(words) + (f" and\xa0{len(bag) - len(words):,}\xa0more" if len(bag) > len(words) else "")
    lines = textwrap.wrap(text, max(16, int(2.4 * len(text) ** 0.5)), break_long_words=False, break_on_hyphens=False)
    box = box_around(tuple(line.replace("\xa0", " ") for line in lines), MARKED_FILL if widest else PLAIN_FILL, False)
    return box._replace(tip=", ".join(map(visible, bag[: 10 * _BAG_LABELS])))


def placed(network: Network) -> Scene:
    if not network.boxes:
        return Scene()
    sizes = np.array([(box.width, box.height) for box in network.boxes], np.float64)
    edges = tuple(sorted({(min(link[:2]), max(link[:2])) for link in network.links}))
    if network.rotations:
        places, routes = plane.of_embedding(sizes, network.rotations) + 10, list[Any]()
    else:
        places, routes = layout.of_tree(sizes, edges) if network.is_tree else (layout.of_graph(sizes, edges) + 10, [])
    boxes = [box._replace(x=x, y=y) for box, (x, y) in zip(network.boxes, places.tolist(), strict=True)]
    lines = [Line(tuple(map(tuple, route))) for route in routes] or [
        line for link in sorted(network.links, key=lambda link: link.strong) for line in lines_of(link, boxes)
    ]
    badges = [
        Text(box.x + box.width / 2 + 1, box.y - box.height / 2 - 2, badge, "start", 11, True)
        for box, badge in zip(boxes, network.badges, strict=True)
        if badge
    ]
    width, height = (places + sizes / 2).max(axis=0) + 10
    return Scene(width, height, lines, boxes, badges)


def lines_of(link: Link, boxes: list[Box]) -> list[Line]:
    tail, head = boxes[link.tail], boxes[link.head]
    if link.tail == link.head:
        turns = np.linspace(0, 2 * np.pi, 17)
        ring = zip(tail.x + 9 * np.cos(turns), tail.y - tail.height / 2 - 4 + 9 * np.sin(turns), strict=True)
        return [Line(tuple(ring), link.strong)]
    start, end = np.array(tail[:2]), np.array(head[:2])
    if not link.arrow:
        return [Line((tail[:2], head[:2]), link.strong)]
    along = (end - start) / np.linalg.norm(end - start)
    tip = end - along * (min(np.array([head.width, head.height]) / 2 / np.maximum(np.abs(along), 1e-9)) + 1)
    left, right = (tuple(tip - 10 * along + side * along[::-1] * [-1, 1]) for side in (4.5, -4.5))
    return [Line((tail[:2], tuple(tip)), link.strong), Line((left, tuple(tip), right), link.strong)]


def _window(order: list[int], marks: Marks, most: int) -> tuple[list[int], str]:
    """A run of consecutive vertices that holds as many marked ones as any."""
    if len(order) <= most:
        return order, ""
    marked = np.concatenate(([0], np.cumsum([v in marks.chosen for v in order])))
    first = int((marked[most:] - marked[:-most]).argmax())
    return order[first : first + most], f" Showing {most:,} consecutive vertices of {len(order):,}."


def intervals(graph: Graph, spans: dict[Any, tuple[Any, Any]], marks: Marks, most: int) -> tuple[Scene, str]:
    ends = dict(zip(graph._labels.locate(spans).tolist(), spans.values(), strict=True))
    shown, remark = _window(sorted(ends, key=ends.__getitem__), marks, most)
    points = sorted({end for v in shown for end in ends[v]})
    boxes = [_vertex_box(graph, marks, v) for v in shown]
    left = max((box.width for box in boxes), default=0)
    step = min(60.0, max(12.0, 640 / max(len(points), 1)))
    x = {point: left + 12 + i * step for i, point in enumerate(points)}
    scene = Scene(left + 44 + step * max(len(points) - 1, 0), 22 * len(shown) + 26)
    for digits in (6, 15):  # six cannot tell times in seconds apart
        names = [short(f"{point:.{digits}g}" if isinstance(point, float) else point) for point in points]
        if len(set(names)) == len(names):
            break
    every = int((max(map(text_width, names), default=0) + 6) // step) + 1
    for point, name in list(zip(points, names, strict=True))[::every]:
        scene.lines.append(Line(((x[point], 0), (x[point], scene.height - 22))))
        scene.texts.append(Text(x[point], scene.height - 10, name, size=11))
    for row, (v, box) in enumerate(zip(shown, boxes, strict=True)):
        (start, end), y = (x[point] for point in ends[v]), 22 * row + 11
        fill = box.fill if marks.chosen or marks.classes else PALETTE[0]
        scene.boxes.append(Box((start + end) / 2, y, end - start + 8, 14, (), fill, box.strong, box.tip))
        scene.texts.append(Text(left, y, box.lines[0], "end", bold=box.strong))
        scene.texts += [Text(end + 8, y, badge, "start", 11, True) for badge in [marks.badge(v)] if badge]
    return scene, f"Two vertices are adjacent when their bars share a point. The axis keeps order, not scale.{remark}"


def arcs(graph: Graph, spans: dict[Any, tuple[Any, Any]], marks: Marks, most: int) -> tuple[Scene, str]:
    """Each arc takes the innermost track that has room. Its label stands on it, at its middle."""
    ends = dict(zip(graph._labels.locate(spans).tolist(), spans.values(), strict=True))
    shown, remark = _window(sorted(ends, key=ends.__getitem__), marks, most)
    rank = {point: i for i, point in enumerate(sorted({end for v in shown for end in ends[v]}))}
    boxes, count = [_vertex_box(graph, marks, v) for v in shown], max(len(rank), 1)
    tracks, rings, width = list[set[int]](), [], max((box.width for box in boxes), default=0)
    step = float(np.hypot(width, boxes[0].height if boxes else 0)) + 1
    inner = max(60.0, 0.3 * count * step)
    for v in shown:
        first, last = (rank[end] for end in ends[v])
        points = {(first + i) % count for i in range((last - first) % count + 1)}
        track = next((i for i, taken in enumerate(tracks) if not taken & points), len(tracks))
        tracks += [set()] * (track == len(tracks))
        tracks[track] |= points
        turns = np.linspace(first - 0.35, first + len(points) - 0.65, 2 * (1 + 40 * len(points) // count) + 1) / count
        rings.append((inner + step * track) * np.column_stack((np.sin(2 * np.pi * turns), -np.cos(2 * np.pi * turns))))
    middle = inner + step * max(len(tracks) - 1, 0) + width / 2 + 10
    scene = Scene(2 * middle, 2 * middle)
    for v, box, ring in zip(shown, boxes, rings, strict=True):
        color = STRONG if box.strong else box.fill if v in marks.classes else PALETTE[0]
        x, y = (ring[len(ring) // 2] + middle).tolist()
        scene.lines.append(Line(tuple(map(tuple, (ring + middle).tolist())), box.strong, color))
        scene.boxes.append(box._replace(x=x, y=y))
        scene.texts += [
            Text(x + box.width / 2 + 1, y - 14, badge, "start", 11, True) for badge in [marks.badge(v)] if badge
        ]
    return scene, f"Two vertices are adjacent when their arcs share a direction from the centre.{remark}"


def permutation(graph: Graph, top: Sequence[Any], bottom: Sequence[Any], marks: Marks, most: int) -> tuple[Scene, str]:
    first, remark = _window(graph._labels.locate(top).tolist(), marks, most)
    kept = set(first)
    second = {v: row for row, v in enumerate(v for v in graph._labels.locate(bottom).tolist() if v in kept)}
    boxes = [_vertex_box(graph, marks, v)._replace(height=21) for v in first]
    width = max((box.width for box in boxes), default=0)
    left, right = width / 2, 1.5 * width + 260
    scene = Scene(right + left + 20, 25 * len(first))
    for row, (v, box) in enumerate(zip(first, boxes, strict=True)):
        y, other = 25 * row + 12, 25 * second[v] + 12
        color = STRONG if box.strong else box.fill if v in marks.classes else None if marks.chosen else FAINT
        scene.lines.append(Line(((left + width / 2, y), (right - width / 2, other)), box.strong, color))
        scene.boxes += [box._replace(x=left, y=y, width=width), box._replace(x=right, y=other, width=width)]
        scene.texts += [Text(right + left + 4, other, badge, "start", 11, True) for badge in [marks.badge(v)] if badge]
    return scene, f"Two vertices are adjacent when their lines cross.{remark}"
