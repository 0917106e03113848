"""Real servers, in which every attempt to reach another machine is noted and refused."""

import os
import socket
import sys
import time
from contextlib import suppress

import pytest
from streamlit import net_util
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from insitu.problems import link
from insitu.problems.problem import written
from insitu.serving import starting
from tests.browser.harness import Server

GUARD = """
import pathlib, socket, sys, webbrowser
def guard(event, arguments):
    if event == "socket.connect" and not isinstance(arguments[1], str):
        host, sends = arguments[1][0], arguments[0].type == socket.SOCK_STREAM
    elif event == "socket.getaddrinfo":
        host, sends = arguments[0], True
    else:
        return
    if host not in ("127.0.0.1", "localhost", "0.0.0.0", "::", "::1", None):
        print("reached for" if sends else "asked the way to", host, flush=True)
        raise OSError("refused")
sys.addaudithook(guard)
webbrowser.open = lambda url: pathlib.Path(__file__).with_name("opened").write_text(url)
"""
INSITU = [sys.executable, "-m", "insitu"]


@pytest.fixture
def guarded(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(GUARD)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("DISPLAY", ":0")  # without one, Streamlit takes Linux to be headless


@pytest.mark.parametrize("command", [INSITU, None], ids=["insitu", "streamlit"])
def test_a_browser_is_opened(guarded, command, tmp_path):
    server = Server(command)
    server.command = [x for x in server.command if "headless" not in x and "browser" not in x]
    note = tmp_path / "opened"
    with server:
        for _ in range(300):  # it is opened from a thread, which may come after the first answer
            if note.exists() and note.read_text():
                break
            time.sleep(0.1)
    assert note.read_text() == server.url


def test_serving_a_class_asks_nothing_of_the_outside_and_takes_the_longest_link(guarded, tmp_path):
    problem = written("; ".join([" ".join(["1234567"] * 59) + " | 1"] * 60))
    query = link.to_query(link.Link(problem))
    request = f"GET /compare?{query} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode()
    with Server([*INSITU, "--host", "0.0.0.0"]) as server:
        stream = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        with suppress(InvalidStatus), connect(stream, origin="http://other.test", proxy=None):
            pass
        with socket.create_connection(("127.0.0.1", server.port)) as network:
            network.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            for start in range(0, len(request), 1460):  # as a real network delivers it
                network.sendall(request[start : start + 1460])
                time.sleep(0.01)
            head = network.recv(4096).decode()
    assert len(query) > 28_000 and head.startswith("HTTP/1.1 200")
    assert "plotly.js>; rel=preload" in head
    assert f"insitu is at http://localhost:{server.port}/" in server.printed
    assert "reached for" not in server.printed and not (tmp_path / "opened").exists()


@pytest.mark.parametrize(("host", "shared"), [("0.0.0.0", True), ("127.0.0.1", False)])
def test_a_class_is_told_its_address_with_a_qr_code(host, shared, monkeypatch, capsys):
    options = {"address": host, "port": 8600, "baseUrlPath": "la", "headless": True}
    monkeypatch.setattr(starting.st, "get_option", lambda name: options.get(name[7:]))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "192.0.2.7")
    starting.announce()
    printed = capsys.readouterr().out
    assert ("type http://192.0.2.7:8600/la/ " in printed) == ("█" in printed) == shared
