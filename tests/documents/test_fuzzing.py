"""A short seeded run of the fuzzer."""

import random

import pytest

from symode.documents.model import Language
from tests.benchmarks.fuzz import SAMPLES, exercise, mutant


@pytest.mark.parametrize("language", list(Language))
def test_readers_and_writers_survive_mutated_documents(language):
    rng = random.Random(1)
    for _ in range(100):
        exercise(mutant(rng, SAMPLES[language]), Language.ODE if language is Language.XPPAUT else language)
