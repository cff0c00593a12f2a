import threading

import pytest
import sympy as sp

from symode.algebra.budget import GiveUp, attempt, each, remaining, within
from symode.algebra.rendering import size
from symode.errors import InputError, TimeLimitError


def forever():
    while True:
        pass


def fail(error):
    raise error


def test_a_stage_that_runs_out_gives_way_to_the_next():
    assert within(60, lambda: attempt(0.02, forever) or "next") == "next"


def test_the_limit_of_the_job_passes_through_its_stages():
    with pytest.raises(TimeLimitError):
        within(0.05, lambda: [attempt(60, forever) for _ in range(3)])
    assert remaining() == float("inf")


def test_a_handler_for_every_exception_does_not_swallow_the_limit():
    def stubborn():
        while True:
            try:
                forever()
            except Exception:  # noqa: BLE001 - as a library might
                continue

    assert attempt(0.02, stubborn) is None


def test_budgets_work_outside_the_main_thread():
    results = []
    thread = threading.Thread(target=lambda: results.append(attempt(0.02, forever)))
    thread.start()
    thread.join(60)
    assert results == [None]


def test_a_failure_in_sympy_or_a_giving_up_is_no_result():
    assert attempt(5, sp.Poly, sp.sin(sp.Symbol("x")), sp.Symbol("x")) is None
    assert attempt(5, fail, GiveUp()) is None


def test_bad_input_and_our_own_faults_are_not_hidden():
    with pytest.raises(InputError):
        attempt(5, fail, InputError("bad"))
    with pytest.raises(AttributeError):
        attempt(5, size, None)


def test_a_search_ends_with_its_first_slow_result():
    def results():
        yield 1
        forever()
        yield 2

    assert list(each(0.05, results())) == [1]
