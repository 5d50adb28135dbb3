"""The calls into RDKit."""

from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

from exactgraph.base.encodings import decode_any
from exactgraph.base.errors import FormatError, InputError
from exactgraph.base.extras import needed
from exactgraph.base.limits import MAX_ATOMS
from exactgraph.formats.files.source import Source
from exactgraph.graphs.graph import Graph, Origin
from exactgraph.graphs.molecules import from_molecule


def _rdkit(module: str) -> Any:
    return needed(f"rdkit.{module}", "chem", "reading molecules")


def bad_record(text: Source, line: int, message: str) -> FormatError:
    return FormatError(f"{text.name}, line {line}: {message}")


def molecule_of(text: Source, line: int, parser: str, record: str, size: int, invalid: str) -> Graph:
    """The record as RDKit's ``parser`` reads it by default. It has no more than ``size`` atoms."""
    chem = _rdkit("Chem")
    if size > MAX_ATOMS:
        raise bad_record(text, line, f"the molecule has more than the limit of {MAX_ATOMS:,} atoms")
    with _rdkit("rdBase").BlockLogs():
        try:
            if (molecule := getattr(chem, parser)(record)) is not None:
                return from_molecule(molecule)
            raw = getattr(chem, parser)(record, sanitize=False)
            causes = [] if raw is None else [problem.Message() for problem in chem.DetectChemistryProblems(raw)]
        except (RuntimeError, ValueError):
            causes = []
    raise bad_record(text, line, f"{invalid}: {' '.join(causes[0].split())[:200]}" if causes else invalid)


def with_name(graph: Graph, format: str, name: bytes) -> Graph:
    graph._origin = Origin(format, None, "undirected", " ".join(decode_any(name).split()))
    return graph


def smarts(elements: Sequence[str], bonds: Iterable[tuple[int, int, str]]) -> str:
    """The pattern of a fragment, whose bonds are given by the places of their atoms."""
    chem = _rdkit("Chem")
    fragment = chem.RWMol()
    for element in elements:
        fragment.AddAtom(chem.Atom(_number_of(chem, element)))
    for u, v, bond in bonds:
        fragment.AddBond(u, v, chem.BondType.names[bond])
    return str(chem.MolToSmarts(fragment))


def _number_of(chem: Any, element: str) -> int:
    """0 for what stands for any atom, such as a molfile's R."""
    table = chem.GetPeriodicTable()
    return next((number for number in range(1, 119) if table.GetElementSymbol(number) == element), 0)


def write(graph: Graph) -> NoReturn:
    raise InputError("molecules are read and not written, as a graph lacks their charges and stereochemistry")
