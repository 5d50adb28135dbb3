"""``python -m exactgraph``."""

import sys

from exactgraph.cli.main import main

sys.exit(main())
