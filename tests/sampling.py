"""The default suite runs a sample of a long list of cases, and the slow suite runs the rest."""

import pytest


def sampled(cases, *quick):
    assert all(case in cases for case in quick)
    return [case if case in quick else pytest.param(case, marks=pytest.mark.slow) for case in cases]
