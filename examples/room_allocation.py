"""Put talks into the fewest rooms. The certificate is a moment at which that many are going on."""

from datetime import time

import exactgraph as eg

# Intervals are closed, so each talk ends a minute before the next may start.
talks = eg.Intervals(
    {
        "Opening": (time(9), time(9, 29)),
        "Compilers": (time(9, 30), time(10, 59)),
        "Databases": (time(9, 30), time(10, 29)),
        "Workshop": (time(10), time(12, 29)),
        "Networks": (time(10, 30), time(11, 29)),
        "Graphics": (time(11), time(11, 59)),
        "Closing": (time(12, 30), time(13)),
    }
)
plan = eg.minimum_coloring(talks)
assert eg.verify(talks, plan).proved

for number, room in enumerate(plan.solution, 1):
    print(f"Room {number}:", ", ".join(sorted(room, key=talks.to_dict().get)))
print("No fewer will do, since these overlap:", ", ".join(plan.certificate["vertices"]))
