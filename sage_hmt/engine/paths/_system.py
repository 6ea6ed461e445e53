"""All ways to join given starts to given ends by paths that do not meet."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

from ..arrays import Rows
from ..work import track
from ._counting import Completions, Point

Heights = Sequence[Sequence[int]]  # for each path, that of its start and of each step to the right


class PathStep(NamedTuple):
    """The step to the right whose height is ``heights[path][place]``, with ``place >= 1``."""

    x: int  # where it arrives
    path: int
    place: int
    below: int | None  # the place at which the next path arrives at x - 1, if it gets there


class PathSystems:
    """The systems of paths from ``starts[i]`` to ``ends[i]`` of which no two have a common point.

    The highest path comes first. From one path to the next, the start moves down and perhaps left,
    and the end moves left and down by at most 1.

    Systems are ordered lexicographically by the heights of their steps to the right, which are
    read from left to right, and at each ``x`` from the top. However the first of these steps are
    chosen, the rest is again a system of paths from some points to the ends. So a determinant
    counts the ways to go on, by the lemma of Lindström, Gessel and Viennot. Given the ``total``
    number of systems, each further count follows from a linear system.

    EXAMPLES::

        sage: from sage_hmt.engine.paths._system import PathSystems
        sage: systems = PathSystems([(0r, 2r), (0r, 1r)], [(2r, 0r), (1r, 0r)])
        sage: list(systems.walk(None, False))
        [((2, 2, 1), (1, 0)), ((2, 2, 2), (1, 0)), ((2, 2, 2), (1, 1))]
        sage: systems.rank(((2r, 2r, 2r), (1r, 1r)), total=3r), systems.unrank(1r, total=3r)
        (2, ((2, 2, 2), (1, 0)))
    """

    def __init__(self, starts: Sequence[Point], ends: Sequence[Point]) -> None:
        self._starts, self._ends = starts, ends

    @cached_property
    def _steps(self) -> list[PathStep]:
        spans = [range(s[0], e[0] + 1) for s, e in zip(self._starts, self._ends, strict=True)]
        return sorted(
            PathStep(x, i, x - span.start, lower.index(x - 1) if x - 1 in lower else None)
            for i, (span, lower) in enumerate(zip(spans, [*spans[1:], range(0)], strict=False))
            for x in span[1:]
        )

    def _level_paths(self) -> list[list[int]]:
        """Return the last system, in which each path goes right as far as it can, and then down."""
        return [
            [y] * (end[0] - x + 1) for (x, y), end in zip(self._starts, self._ends, strict=True)
        ]

    def _lowest(self, heights: Heights, step: PathStep) -> int:
        _, path, _, below = step
        return self._ends[path][1] if below is None else heights[path + 1][below] + 1

    def _lower(self, heights: list[list[int]], steps: Sequence[PathStep]) -> None:
        for step in steps:
            heights[step.path][step.place] = self._lowest(heights, step)

    def fault(self, heights: Heights) -> tuple[PathStep, int, int] | None:
        """Return the first step that leaves the heights open to it, and those heights."""
        for step in self._steps:
            path = heights[step.path]
            lowest, highest = self._lowest(heights, step), path[step.place - 1]
            if not lowest <= path[step.place] <= highest:
                return step, lowest, highest
        return None

    def first(self) -> Rows:
        heights = self._level_paths()
        self._lower(heights, self._steps)
        return tuple(map(tuple, heights))

    def last(self) -> Rows:
        return tuple(map(tuple, self._level_paths()))

    def _after(self, system: Heights) -> Iterator[Rows]:
        heights, steps = [*map(list, system)], self._steps
        backwards = [(heights[step.path], step.place, s) for s, step in enumerate(steps)][::-1]
        while True:
            for path, place, s in backwards:
                if path[place] < path[place - 1]:
                    path[place] += 1
                    self._lower(heights, steps[s + 1 :])
                    yield tuple(map(tuple, heights))
                    break
            else:
                return

    def _before(self, system: Heights) -> Iterator[Rows]:
        heights, steps = [*map(list, system)], self._steps
        while True:
            for s in reversed(range(len(steps))):
                _, path, place, _ = steps[s]
                if heights[path][place] > self._lowest(heights, steps[s]):
                    heights[path][place] -= 1
                    for _, path, place, _ in steps[s + 1 :]:
                        heights[path][place] = heights[path][place - 1]
                    yield tuple(map(tuple, heights))
                    break
            else:
                return

    def walk(self, start: Heights | None, is_backward: bool) -> Iterator[Rows]:
        """Yield the systems after ``start`` or before it; without one, all of them."""
        if start is None:
            yield (start := self.last() if is_backward else self.first())
        yield from self._before(start) if is_backward else self._after(start)

    def _counted_steps(
        self, heights: Heights, total: int
    ) -> Iterator[tuple[PathStep, int, int, Callable[[int], Any]]]:
        """Yield each step, with its lowest and its highest possible height and a function.

        Among the systems that agree with ``heights`` before the step, the function counts those in
        which it is lower than a given height. Its entry in ``heights`` is read only afterwards.
        """
        completions = Completions(self._starts, self._ends, total)

        def count_lower(step: PathStep, height: int) -> Any:
            return completions.count_from(step.path, (step.x - 1, height - 1))

        for step in self._steps:
            while completions.ends[-1][0] < step.x - 1:
                completions.drop_last()
            path = heights[step.path]
            lowest, highest = self._lowest(heights, step), path[step.place - 1]
            yield step, lowest, highest, partial(count_lower, step)
            completions.move(step.path, (step.x, path[step.place]), is_forced=lowest == highest)

    def rank(self, system: Heights, total: int) -> int:
        rank = 0
        steps = track(self._counted_steps(system, total), "rank", len(self._steps))
        for step, lowest, _, count_lower in steps:
            if (height := system[step.path][step.place]) > lowest:
                rank += count_lower(height)
        return int(rank)

    def unrank(self, rank: int, total: int) -> Rows:
        heights = self._level_paths()
        steps = track(self._counted_steps(heights, total), "paths", len(self._steps))
        for step, lowest, highest, count_lower in steps:
            before = 0
            while lowest < highest:  # Python's bisect stops at 2^63
                middle = (lowest + highest + 1) // 2
                if (count := count_lower(middle)) <= rank:
                    lowest, before = middle, count
                else:
                    highest = middle - 1
            heights[step.path][step.place] = lowest
            rank -= before
        return tuple(map(tuple, heights))
