"""Prints a listing, or its count."""

import json
import sys
from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from typing import IO

from exactgraph.cli.flags import json_line
from exactgraph.cli.progress import showing
from exactgraph.core.answer import FORMAT
from exactgraph.core.errors import LimitReached
from exactgraph.engines.listing import Listing
from exactgraph.formats.lines import LineWriter, as_word


def add_listing_flags(parser: ArgumentParser, measure: str) -> None:
    add = parser.add_argument
    add("--count", action="store_true", help="print only the number")
    add(f"--by-{measure}", action="store_true", dest="by_size", help=f"print each {measure} with its number")
    add("--method", default="auto", metavar="M", help="see 'exactgraph methods' (default: auto)")
    add("--output", default="-", metavar="FILE", help="write there, and only if the listing is complete")


def report(listing: Listing, noun: str, measure: str, arguments: Namespace, stream: IO[bytes]) -> None:
    """With --json, a count is one object a graph, and a listing one array a line."""
    counting = arguments.count or arguments.by_size
    shares_terminal = not counting and stream.isatty() and sys.stderr.isatty()
    bar = showing(arguments, lambda: (f"{listing.found:,} {noun}", listing.fraction))
    with nullcontext() if shares_terminal else bar:
        if not counting:
            write_items(listing, noun, stream, arguments.json)
            return
        counts = listing.counts()
    if arguments.json:
        record = {"format": FORMAT, "problem": noun, "count": sum(counts.values()), f"by_{measure}": counts}
        lines = [json_line(record)]
    else:
        lines = [f"{size} {count}" for size, count in counts.items()] if arguments.by_size else [str(listing.found)]
    stream.write("".join(f"{line}\n" for line in lines).encode())


def write_items(listing: Listing, noun: str, stream: IO[bytes], as_json: bool = False) -> None:
    labels = listing.labels.values.tolist()
    writer = LineWriter(list(map(json.dumps, labels)), ",") if as_json else LineWriter(list(map(as_word, labels)))
    brackets = (b"[", b"]\n") if as_json else (b"", b"\n")
    try:
        for items in listing.groups():
            stream.write(writer.lines(items, *brackets))
            stream.flush()
    except LimitReached as error:
        raise type(error)(f"{error}, so the listing is incomplete: it stops after {listing.found:,} {noun}") from None
