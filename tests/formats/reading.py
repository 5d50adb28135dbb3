import io
import warnings

import exactgraph as eg


def read(content, **options):
    """The graph, and the notes joined."""
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        graph = eg.read(io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options)
    return graph, "\n".join(str(note.message) for note in notes)
