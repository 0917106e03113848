"""Serves the player's script and plotly.js beside the app, at addresses cached for good."""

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


class Asset(NamedTuple):
    address: str  # relative to any page, so that it works behind a path prefix
    plain: bytes
    zipped: bytes


@cache
def asset(name: str) -> Asset:
    body = bundle.script().encode() if name == "player" else bundle.plotly_script()
    address = f"insitu-assets/{name}-{hashlib.sha256(body).hexdigest()[:12]}.js"
    return Asset(address, body, gzip.compress(body, 6))


async def _serve(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in ("player", "plotly"):
        return Response(status_code=404)
    found = asset(name)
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


ROUTES = [Route("/{prefix:path}insitu-assets/{name}-{digest}.js", _serve)]


def warming_up(
    first_view: Callable[[], object],
) -> Callable[[object], AbstractAsyncContextManager[None]]:
    """Pay for compressing and for SymPy's first use before the first visitor does."""

    @asynccontextmanager
    async def lifespan(app: object) -> AsyncIterator[None]:
        # Seeing pages/, Streamlit would tell the first visitor that a link's page does not exist.
        PagesManager.uses_pages_directory = False
        asset("player"), asset("plotly")
        first_view()
        yield

    return lifespan
