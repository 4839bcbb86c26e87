"""The example notebook runs, and what it shows is rendered."""

import json
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

NOTEBOOK = Path(__file__).parent.parent / "examples" / "tour.ipynb"
EXECUTE = """
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], as_version=4)
nbformat.write(nbclient.execute(notebook, kernel_name="tested", timeout=300), sys.argv[2])
"""


def test_the_tour_shows_formulas_tables_and_plots(tmp_path, environment):
    pytest.importorskip("nbclient")
    nbformat = pytest.importorskip("nbformat")
    kernel = tmp_path / "kernels" / "tested"
    kernel.mkdir(parents=True)
    # The smaller distributions of passagemath cannot start Sage's own kernel.
    launcher = "sage.repl.ipython_kernel" if find_spec("sage.all_cmdline") else "ipykernel_launcher"
    command = [sys.executable, "-m", launcher, "-f", "{connection_file}"]
    (kernel / "kernel.json").write_text(
        json.dumps({"argv": command, "display_name": "", "language": "python"})
    )
    # In a process of its own, since nbclient removes Sage's handler of Ctrl-C.
    executed = tmp_path / "executed.ipynb"
    subprocess.run(
        [sys.executable, "-c", EXECUTE, NOTEBOOK, executed],
        env={**environment, "JUPYTER_PATH": str(tmp_path)},
        check=True,
    )
    notebook = nbformat.read(executed, as_version=4)

    shown = {
        cell.source.splitlines()[-1]: {
            kind: data for out in cell.outputs for kind, data in out.get("data", {}).items()
        }
        for cell in notebook.cells
        if cell.cell_type == "code"
    }
    assert shown["cf"]["text/latex"].startswith("$[1; 3, 1, 5,")
    assert "<table" in shown["roots"]["text/html"] and "<table" in shown["statistics"]["text/html"]
    plots = [kinds for line, kinds in shown.items() if line.endswith(".plot()")]
    assert len(plots) == 2 and all("image/png" in kinds for kinds in plots)
