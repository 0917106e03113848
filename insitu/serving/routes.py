"""Serves the player's scripts and plotly.js beside the app, at addresses cached for good."""

import gzip
import hashlib
from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from functools import cache
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from streamlit.runtime.pages_manager import PagesManager

from insitu.player import bundle

PLOTLY = "plotly.js"


class Asset(NamedTuple):
    address: str  # relative to any page, so that it works behind a path prefix
    plain: bytes
    zipped: bytes


@cache
def _assets() -> dict[str, Asset]:
    """Modules import each other by relative paths, so they share the folder of one digest."""
    found = {}
    scripts = {path: source.encode() for path, source in bundle.scripts().items()}
    for group in (scripts, {PLOTLY: bundle.plotly_script()}):
        digest = hashlib.sha256(b"".join(group.values())).hexdigest()[:12]
        for path, body in group.items():
            found[path] = Asset(f"insitu-assets/{digest}/{path}", body, gzip.compress(body, 6))
    return found


def address(path: str) -> str:
    return _assets()[path].address


async def _serve(request: Request) -> Response:
    found = _assets().get(request.path_params["path"])
    if found is None:
        return Response(status_code=404)
    current = request.url.path.endswith(found.address)
    headers = {
        "Cache-Control": "public, max-age=31536000, immutable" if current else "no-store",
        "Vary": "Accept-Encoding",
    }
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(
            found.zipped, 200, {**headers, "Content-Encoding": "gzip"}, "text/javascript"
        )
    return Response(found.plain, 200, headers, "text/javascript")


ROUTES = [Route("/{prefix:path}insitu-assets/{digest}/{path:path}", _serve)]


def warming_up(
    first_view: Callable[[], object],
) -> Callable[[object], AbstractAsyncContextManager[None]]:
    """Pay for compressing and for SymPy's first use before the first visitor does."""

    @asynccontextmanager
    async def lifespan(app: object) -> AsyncIterator[None]:
        # Seeing pages/, Streamlit would tell the first visitor that a link's page does not exist.
        PagesManager.uses_pages_directory = False
        _assets()
        first_view()
        yield

    return lifespan
