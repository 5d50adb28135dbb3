"""Find money that comes back to where it started: short cycles among the large payments of a ledger."""

import numpy as np

import exactgraph as eg

random = np.random.default_rng(3)
ledger = [
    (f"account {payer}", f"account {payee}", round(amount))
    for payer, payee, amount in zip(
        *random.integers(0, 5000, (2, 40_000)), random.lognormal(6, 1.5, 40_000), strict=True
    )
]
ledger += [("account 17", "shell A", 9500), ("shell A", "shell B", 9400), ("shell B", "account 17", 9300)]

large = {(payer, payee): amount for payer, payee, amount in ledger if amount >= 2000}
for ring in eg.simple_cycles(list(large), min_length=2, max_length=5):
    least = min(large[step] for step in zip(ring, ring[1:] + ring[:1], strict=True))
    print(f"at least {least:,} went round:", " -> ".join(ring))
