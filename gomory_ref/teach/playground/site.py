"""Write the site."""

import io
import json
import zipfile
from contextlib import ExitStack
from pathlib import Path

from ...errors import InputError
from ...output import replacing

PYODIDE = "314.0.8"  # the version that the tests run
_CDN = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
_RUNTIME = ("pyodide.mjs", "pyodide.asm.*js", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip")
_ARCHIVE = "gomory_ref.zip"
_HERE = Path(__file__).parent
_PACKAGE = _HERE.parents[1]
_MODELS = {
    "paper.lp": "The paper's example",
    "textbook.lp": "A textbook example",
    "equations.txt": "Equations",
    "open.lp": "A covering model",
    "infeasible.lp": "No integer point",
    "three.lp": "Three variables",
    "workshop.lp": "Five variables",
}


def write(path: str, pyodide: str | None) -> None:
    """Write the site into a folder. With the folder of `pyodide`, it gets its own copy and needs no network."""
    files = {file.name: file.read_bytes() for file in (_HERE / "static").iterdir() if file.is_file()}
    files |= {name: (_HERE.parent / "render" / name).read_bytes() for name in ("content.css", "figures.js")}
    files[_ARCHIVE] = _package()
    models = {title: _example(name) for name, title in _MODELS.items()}
    files["site.json"] = json.dumps({"pyodide": _CDN if pyodide is None else "pyodide/", "models": models}).encode()
    if pyodide is not None:
        files |= _runtime(Path(pyodide))
    try:
        (folder := Path(path)).mkdir(parents=True, exist_ok=True)
        if any(folder.iterdir()) and not (folder / _ARCHIVE).exists():
            raise InputError(f"{folder}: the folder is neither empty nor an earlier playground")
        _put(files, folder)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror}") from None


def _example(name: str) -> str:
    """The text of an example. An installed package has them inside it, and a clone beside the package."""
    folder = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "examples"
    return (folder / name).read_text(encoding="utf-8")


def _package() -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for path in sorted(_PACKAGE.rglob("*")):
            if path.suffix in (".py", ".css", ".js", ".html"):
                entry = zipfile.ZipInfo(f"gomory_ref/{path.relative_to(_PACKAGE).as_posix()}")
                archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _runtime(pyodide: Path) -> dict[str, bytes]:
    files = {}
    for pattern in _RUNTIME:
        path = next(pyodide.glob(pattern), None)
        if path is None:
            raise InputError(f"{pyodide}: this is not Pyodide's folder, as it has no {pattern}; see docs/playground.md")
        try:
            files[f"pyodide/{path.name}"] = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    return files


def _put(files: dict[str, bytes], folder: Path) -> None:
    """Write files into a folder. None takes its place until all are written."""
    with ExitStack() as stack:
        for name, content in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            file = stack.enter_context(replacing(folder / name))
            file.buffer.write(content)
            file.flush()
