import io
import warnings
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import exactgraph as eg


def ledger(times, amounts=(1, 1)):
    """There and back again, as a file."""
    rows = "".join(
        f'{ends},"{time}","{amount}"\n' for ends, time, amount in zip(("a,b", "b,a"), times, amounts, strict=True)
    )
    return eg.read(io.StringIO(f"source,target,time,amount\n{rows}"))


def frame(times, amounts=(1, 1), library=pd):
    return library.DataFrame({"source": ["a", "b"], "target": ["b", "a"], "time": times, "amount": amounts})


def count(graph, **options):
    """The number of cycles, and the notes."""
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        return eg.count_temporal_cycles(graph, time="time", **options), " ".join(str(one.message) for one in notes)


@pytest.mark.parametrize("make", [ledger, frame])
@pytest.mark.parametrize(
    ("times", "enough", "short", "said"),
    [
        ((5, 12), 7, 6.99, ""),
        ((-3, 4), "7", 6, ""),
        ((0.1, 0.4), 0.3, 0.29999999, ""),
        ((1e-30, 1e30), "1e30", "9.99999999999999999999999e29", ""),
        ((0.1234567890123456, 12345.123456789013), "12345.0000000000006544", "12345.0000000000006543", ""),
        ((2**70, 2**70 + 1), 1, 0, ""),
        ((-(2**63) + 1, 2**63 - 1), 2**64 - 2, 2**64 - 3, ""),
        ((1_700_000_000, 1_700_003_600), "1h", "3599s", ""),
        ((10, 100), "1.5m", "89s", "taken as seconds"),
        ((1_700_000_000_000, 1_700_003_600_000), timedelta(hours=1), "59m", "milliseconds"),
        ((17 * 10**17, 17 * 10**17 + 10**9), "1s", "999ms", "nanoseconds"),
        ((20260131, 20260201), "1d", "23h", "YYYYMMDD"),
        ((20260131, 20260202), 2, 1, "days"),
        ((20260131235959, 20260201000001), "2s", "1s", "YYYYMMDDhhmmss"),
        (("2026-02-27", "2026-03-02"), "3d", "71h", ""),
        (("2026-02-27", "2026-03-02"), timedelta.max, timedelta(3, -1), ""),
        (("2026-02-27", "2026-03-02"), timedelta(213_503_983), timedelta(), ""),
        ((17 * 10**17, 17 * 10**17 + 1001), pd.Timedelta(1001), pd.Timedelta(1000), "nanoseconds"),
        (("2026-02-27", "2026-03-02"), 3, 2, "taken as days"),
        (("2026-03-01 23:59:30", "2026-03-02 00:01:00"), 90, 89, "taken as seconds"),
        (("2026-03-01T12:00:00+02:00", "2026-03-01T10:15:00Z"), pd.Timedelta("15min"), np.timedelta64(14, "m"), ""),
        (("13.03.2026 08:00", "1.04.2026 08:00"), "19d", "2w", ""),
        (("3/13/2026 11:00 AM", "3/13/2026 2:00 PM"), "3h", "179m", ""),
        (("9:00:00", "10:30:00"), "90m", "1h", ""),
    ],
    ids=str,
)
def test_windows(make, times, enough, short, said):
    found, notes = count(make(times), window=enough)
    assert (found, count(make(times), window=short)[0]) == (1, 0)
    assert said in notes if said else not notes
    assert list(eg.temporal_cycles(make(times[::-1]), time="time")) == [(1, 0)]


MOMENTS = [datetime(2026, 3, 29, 0, 30, tzinfo=UTC), datetime(2026, 3, 29, 1, 30, tzinfo=UTC)]  # clocks go forward


@pytest.mark.parametrize(
    "graph",
    [
        frame(pd.to_datetime(MOMENTS).tz_convert("Europe/Berlin")),
        frame(pl.Series(MOMENTS).dt.convert_time_zone("Europe/Berlin"), library=pl),
        ledger(["2026-03-29 01:30+01:00", "2026-03-29 03:30+02:00"]),
        nx.MultiDiGraph([("a", "b", {"time": MOMENTS[0]}), ("b", "a", {"time": MOMENTS[1]})]),
    ],
    ids=["pandas", "polars", "file", "networkx"],
)
def test_zones(graph):
    (ring,) = eg.temporal_rings(graph, time="time", window="1h")
    assert [ring.first, ring.last] == MOMENTS
    assert count(graph, window="59m") == (0, "")


@pytest.mark.parametrize("library", [pd, pl])
def test_date_objects_and_decimals(library):
    graph = frame([date(2026, 1, 1), date(2026, 1, 3)], [Decimal("0.30"), Decimal("0.27")], library)
    assert count(graph, window="2d", amount="amount", ratio=(0.9, 0.9)) == (1, "")
    assert count(graph, window="1d") == (0, "")


@pytest.mark.parametrize("make", [ledger, frame])
@pytest.mark.parametrize(
    "amounts",
    [
        (0.3, 0.27),
        (-110, -99),
        ("$1,000.00", "$900"),
        (10**25 + 10, 9 * 10**24 + 9),
        (9 * 10**18, 81 * 10**17),
        (3e-300, 2.7e-300),
    ],
    ids=str,
)
def test_ratios_are_exact(make, amounts):
    graph = make((1, 2), amounts)
    for ratio, wanted in {"0.9:0.9": 1, "0.9:": 1, ":0.9": 1, f"0.9{'0' * 30}1:": 0, f":0.8{'9' * 30}": 0}.items():
        assert count(graph, amount="amount", ratio=ratio) == (wanted, ""), ratio


def test_the_least_amount_is_exact():
    for graph in (ledger((1, 2), (0.3, 7)), frame((1, 2), np.array([0.3, 7], np.float32))):
        assert [count(graph, amount="amount", min_amount=x)[0] for x in (0.3, "0.30000001", -1e40, 1e40)] == [
            1,
            0,
            1,
            0,
        ]


def test_day_and_month_must_be_settled():
    graph = frame(["02/03/2026", "03/02/2026"])
    with pytest.raises(eg.InputError, match="dates="):
        count(graph)
    assert list(eg.temporal_cycles(graph, time="time", dates="day-first")) == [(1, 0)]
    assert list(eg.temporal_cycles(graph, time="time", dates="month-first")) == [(0, 1)]


@pytest.mark.parametrize("bad", ["", "NaN", "soon", "2026-02-30"])
@pytest.mark.parametrize("good", ["7", "1.5", "2026-01-01", "2026-01-01 10:00"])
@pytest.mark.parametrize("row", [0, 3])
def test_a_bad_time_names_its_line(good, bad, row):
    cells = [bad if i == row else good for i in range(5)]
    text = "source,target,time\n" + "".join(f"a,b,{cell}\n" for cell in cells)
    with pytest.raises(eg.InputError, match=f"line {row + 2}:"):
        count(eg.read(io.StringIO(text)))
    for library in (pd, pl):
        with pytest.raises(eg.InputError, match=rf"row {row} \(from 0\)"):
            count(library.DataFrame({"source": ["a"] * 5, "target": ["b"] * 5, "time": [x or None for x in cells]}))


@pytest.mark.parametrize(
    "times", [[1.5, np.nan], [1.5, np.inf], pd.to_datetime(["2026-01-01", None]), pd.array([1, None])], ids=str
)
def test_a_missing_value_names_its_row(times):
    with pytest.raises(eg.InputError, match="row 1 "):
        count(frame(times))


def test_an_amount_is_needed_only_by_a_rule():
    graph = ledger((1, 2), (5, ""))
    assert eg.temporal_rings(graph, time="time", amount="amount")[0].amounts == (5, None)
    with pytest.raises(eg.InputError, match="line 3: expected an amount"):
        count(graph, amount="amount", min_amount=1)


def test_ties_are_noted_only_where_they_could_matter():
    same_day = ledger(["2026-01-01"] * 2)
    found, notes = count(same_day)
    assert found == 0 and "--ties" in notes
    assert (count(same_day, ties=True), count(same_day, ties=False)) == ((1, ""), (0, ""))
    assert count(pd.DataFrame({"source": [1, 1, 3], "target": [2, 2, 3], "time": 5})) == (0, "")


def test_rows_are_those_of_the_frame():
    data = {"source": [None, "a", None, "b"], "target": [None, "b", None, "a"], "time": [None, 2, None, 1]}
    for table in (pd.DataFrame(data, index=[9, 7, 5, 3]), pl.DataFrame(data)):
        assert list(eg.temporal_cycles(table, time="time")) == [(3, 1)]
        assert eg.temporal_rings(eg.as_graph(table), time=3)[0].example == (3, 1)


def test_an_empty_ledger():
    graph = eg.as_graph(frame([1.5, 2])[:0])
    assert count(graph, window="1d", amount="amount", ratio=(1, 2), min_amount=3) == (0, "")
    assert eg.temporal_rings(graph, time="time") == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time": "when"}, "no column 'when'"),
        ({"time": 1}, "an end of the rows"),
        *(({"window": window}, "the window must be") for window in (-1, "3 years", float("nan"), True, "1e99999")),
        *(({"amount": 4, "ratio": ratio}, "ratio must") for ratio in ((2, 1), "-1:2", "1", 0.5, "a:b", "inf:")),
        ({"ratio": (1, 2)}, "needs the column of amounts"),
        ({"amount": 4, "min_amount": "lots"}, "must be a number"),
        ({"ties": "yes"}, "ties must be"),
        ({"min_length": 4, "max_length": 3}, "above the greatest"),
        ({"through": "z"}, "'z'"),
        ({"dates": "american"}, "day-first"),
    ],
    ids=str,
)
def test_bad_options_are_refused_at_the_call(options, message):
    with pytest.raises(eg.InputError, match=message):
        eg.temporal_cycles(ledger((1, 2)), **{"time": "time"} | options)


@pytest.mark.parametrize("step", [1, 10**12, 10**16 + 1])
def test_rows_in_any_order(step):
    random = np.random.default_rng(0)
    table = pd.DataFrame(random.integers(0, [12, 12, 300], (300, 3)), columns=["source", "target", "time"])
    wanted = count(table.sort_values("time"), window=40, ties=True)
    table["time"] = table["time"] * step - 5
    assert wanted[0] > 100 and count(table, window=40 * step, ties=True) == wanted
