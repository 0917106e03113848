import threading

from insitu.serving import turns


def entering():
    inside = threading.Event()

    def enter():
        with turns.turn():
            inside.set()

    threading.Thread(target=enter).start()
    return inside


def test_a_rerun_waits_for_the_one_before_it(monkeypatch):
    monkeypatch.setattr(turns, "LEASE", 60)
    with turns.turn():
        inside = entering()
        assert not inside.wait(0.2)
    assert inside.wait(30)


def test_a_long_rerun_holds_up_nobody_for_long():
    with turns.turn():
        assert entering().wait(30)
