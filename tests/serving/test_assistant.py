import os
import signal
from functools import partial

import pytest

from insitu.core.errors import InputError
from insitu.reading import read_entry
from insitu.serving import deadline, turns
from insitu.serving.assistant import CROWD, Assistant


def test_a_crowded_server_hands_work_over_and_goes_on_if_its_assistant_dies(monkeypatch):
    assistant = Assistant()
    assistant.start(os.getpid)
    assert assistant.run(os.getpid) == os.getpid()
    monkeypatch.setattr(turns, "waiting", lambda: CROWD)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    other = assistant.run(os.getpid)
    assert other != os.getpid()
    with pytest.raises(InputError, match="4o"):
        assistant.run(partial(read_entry, "4o"))
    with pytest.raises(deadline.Overdue):
        assistant.run(partial(exec, "while True: pass"))
    assert assistant.run(os.getpid) == other
    os.kill(other, signal.SIGTERM)
    assert assistant.run(os.getpid) == os.getpid()
