import os
import signal
from concurrent.futures import ThreadPoolExecutor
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


def test_jobs_sent_together_each_get_their_own_answer(monkeypatch):
    assistant = Assistant()
    assistant.start(os.getpid)
    monkeypatch.setattr(turns, "waiting", lambda: CROWD)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    other = assistant.run(os.getpid)
    texts = [f"a{k}" * (300_000 if k % 3 else 1) for k in range(24)]  # most overfill a pipe
    with ThreadPoolExecutor(6) as threads:
        answers = threads.map(assistant.spare_the_server, [text.upper for text in texts])
        assert [text.upper() for text in texts] == list(answers)
        assert assistant.run(os.getpid) == other
        fatal = partial(exec, f"import os; os.getpid() == {other} and os._exit(1)")
        monkeypatch.setattr(assistant, "start", lambda warm_up: None)
        answers = threads.map(assistant.spare_the_server, [fatal, *(t.upper for t in texts)])
        assert [None, *(text.upper() for text in texts)] == list(answers)
    assert assistant.run(os.getpid) == os.getpid()
