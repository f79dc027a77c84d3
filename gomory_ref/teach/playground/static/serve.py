"""Serve this folder to this computer alone, on port 8000 or the one given.

`python -m http.server` would ask Windows for a script's type, which may be plain text, and browsers do not run that.
"""

import sys
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

if __name__ == "__main__":
    types = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm", ".css": "text/css"}
    SimpleHTTPRequestHandler.extensions_map |= types
    port = int(sys.argv[1]) if sys.argv[1:] else 8000
    handler = partial(SimpleHTTPRequestHandler, directory=Path(__file__).parent)
    server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    print(f"open http://127.0.0.1:{server.server_port}/", flush=True)
    with suppress(KeyboardInterrupt):
        server.serve_forever()
