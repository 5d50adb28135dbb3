"""Build the sdist and the wheel into ``dist/``, and try each way of installing: ``make packages``.

Each goes into a new environment outside the checkout, with no extras. The git URL installs the last commit.
"""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent.resolve()


def try_installing(requirement: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        programs, example = Path(folder, "bin"), ROOT / "examples/meetings.csv"
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([programs / "pip", "install", "--quiet", "--no-cache-dir", requirement], check=True, cwd=folder)
        for words, wanted in (
            (["analyze", example, "--html", "report.html"], "largest clique"),
            (["draw", example, "--output", "picture.png"], "pip install 'exactgraph[plot]'"),
            (["cycles", example, "--scheduler", "127.0.0.1:1"], "pip install 'exactgraph[cluster]'"),
        ):
            done = subprocess.run([programs / "exactgraph", *words], capture_output=True, text=True, cwd=folder)
            if wanted not in done.stdout + done.stderr:
                sys.exit(f"{requirement}: {words[0]} gave: {done.stdout}{done.stderr}")
    print(f"{requirement}: works", flush=True)


if __name__ == "__main__":
    subprocess.run([sys.executable, "-m", "build", ROOT], check=True, stdout=subprocess.DEVNULL)
    wheel, sdist = (
        max(ROOT.glob(f"dist/{pattern}"), key=lambda path: path.stat().st_mtime) for pattern in ("*.whl", "*.tar.gz")
    )
    if "exactgraph/py.typed" not in zipfile.ZipFile(wheel).namelist():
        sys.exit("the wheel has no py.typed")
    for requirement in (str(wheel), str(sdist), f"git+{ROOT.as_uri()}"):
        try_installing(requirement)
