"""The bending moments that are drawn along a beam, against closed forms."""

import numpy as np
import pytest
from calculator import assert_survives_calculator
from line_oracle import assert_lines_agree
from support import chains, one_part, values, working

from derive._methods import sketches

BEAM = {"length": "10 metre", "mass": "500 kg/m", "EI": "2e8 N m^2"}
FLAT = {"type": "formula", "A": "3 m/s^2"}


@pytest.fixture
def drawn(monkeypatch):
    def solve(beam, step):
        found = []
        monkeypatch.setattr(sketches, "span_diagram", lambda _, __, *curve, **___: found.append(curve[:2]))
        results = values(one_part({"beam": BEAM | beam}, step))
        return (*map(np.array, found[0]), results) if found else None

    return solve


def test_a_simple_span_under_a_pulse(drawn):
    beam = {"supports": {"0": "pinned", "10 metre": "pinned"}, "modes": 1}
    pulse = {"shape": "rectangle", "duration": "1 s", "loads": [{"intensity": "1 kN/m"}]}
    xs, moments, _ = drawn(beam, {"pulse": pulse})
    np.testing.assert_allclose(moments, 2 * 4e3 * 100 / np.pi**3 * np.sin(np.pi * xs / 10), atol=0.1)


def test_a_clamped_span_has_the_curvature_of_its_mode(drawn):
    beam = {"supports": {"0": "fixed", "10 metre": "fixed"}, "modes": 1}
    xs, moments, results = drawn(beam, {"spectrum": FLAT})
    root = 4.730040745
    s, b = (np.cosh(root) - np.cos(root)) / (np.sinh(root) - np.sin(root)), root * xs / 10
    middle = np.cosh(root / 2) - np.cos(root / 2) - s * (np.sinh(root / 2) - np.sin(root / 2))
    curvature = (root / 10) ** 2 * (np.cosh(b) + np.cos(b) - s * (np.sinh(b) + np.sin(b))) / middle
    np.testing.assert_allclose(moments, -2e8 * curvature * results["a.u"], atol=0.1)


@pytest.mark.parametrize("rule", ["srss", "cqc", "abs"])
def test_a_tower_reaches_its_base_moment(drawn, rule):
    beam = {
        "supports": {"0": "fixed"},
        "masses": [{"at": "10 metre", "mass": "2 t", "inertia": "900 kg m^2"}],
        "shapes": ["x^2", "x^3"],
        "ritz": True,
    }
    _, moments, results = drawn(beam, {"spectrum": FLAT | {"combine": rule}})
    assert moments[0] == pytest.approx(results["a.M_b"], rel=1e-6)


def test_a_spring_takes_its_share(drawn):
    """A tip spring as stiff as the cantilever, 3EI/L³, takes half of the tip mass's force."""
    beam = {
        "mass": "0 kg/m",
        "supports": {"0": "fixed"},
        "masses": [{"at": "10 metre", "mass": "2 t"}],
        "springs": [{"at": "10 metre", "k": "600 kN/m"}],
        "shapes": ["x^2 (30 metre - x)"],
    }
    xs, moments, _ = drawn(beam, {"spectrum": FLAT})
    np.testing.assert_allclose(moments, -3000 * (10 - xs), atol=0.1)


def test_an_axial_load_is_not_drawn(drawn):
    assert drawn({"supports": {"0": "fixed"}, "shapes": ["x^2"], "axial": "1 kN"}, {"spectrum": FLAT}) is None


def worked(beam, step):
    """The values of the lines on the page, by name, once each line has been read back."""
    question = one_part({"beam": BEAM | beam}, step)
    assert_survives_calculator(question)
    assert_lines_agree(question)
    return {
        each.quantity.name: each.quantity.value
        for each in chains(question)
        if hasattr(each.quantity, "value")
    }


SIMPLE = {"0": "pinned", "10 metre": "pinned"}
PULSE = {"pulse": {"shape": "rectangle", "duration": "1 s", "loads": [{"intensity": "1 kN/m"}]}}


def test_the_working_for_a_simple_span():
    """The inertia forces are a sine of height 2 × 4w/π."""
    found, height = worked({"supports": SIMPLE, "modes": 1}, PULSE), 8e3 / np.pi
    assert found["reaction_1"] == pytest.approx(height * 10 / np.pi, rel=1e-6)
    assert found["moment_inertia"] == pytest.approx(height * 100 * (1 / (2 * np.pi) - 1 / np.pi**2), rel=1e-6)
    assert found["moment_1"] == pytest.approx(height * 100 / np.pi**2, rel=1e-6)


def test_the_working_combines_the_modes_at_one_section():
    found = worked({"supports": SIMPLE, "modes": 3}, PULSE)
    assert found["moment_max"] == pytest.approx(8e5 / np.pi**3 * np.hypot(1, 1 / 27), rel=1e-6)


MASS = {"at": "3 metre", "mass": "4 t", "inertia": "3000 kg m^2"}
BEAMS = {
    "clamped": {"supports": {"0": "fixed", "10 metre": "fixed"}, "modes": 2},
    "propped": {"supports": {"0": "pinned", "10 metre": "fixed"}, "modes": 1},
    "guided": {"supports": {"0": "sliding", "10 metre": "pinned"}, "modes": 1},
    "cantilever": {"supports": {"0": "fixed"}, "masses": [MASS], "modes": 2},
    "reversed cantilever": {"supports": {"10 metre": "fixed"}, "masses": [MASS], "modes": 1},
    "loaded span": {"supports": SIMPLE, "masses": [MASS, MASS | {"at": "8 metre"}], "modes": 1},
    "overhang": {"supports": {"2 metre": "pinned", "9 metre": "pinned"}, "masses": [MASS], "modes": 2},
    "two spans": {"supports": SIMPLE | {"4 metre": "pinned"}, "modes": 2},
    "light span": {
        "mass": "0 kg/m",
        "supports": SIMPLE,
        "masses": [MASS],
        "shapes": ["sin(pi x/(10 metre))"],
    },
    "sprung": {"supports": SIMPLE, "springs": [{"at": "0", "k_theta": "3e7 N m"}], "modes": 1},
    "stepped": {
        "mass": [
            {"from": "0", "to": "3 metre", "value": "900 kg/m"},
            {"from": "3 metre", "to": "10 metre", "value": "500 kg/m"},
        ],
        "supports": SIMPLE,
        "shapes": ["sin(pi x/(10 metre))"],
    },
}


@pytest.mark.parametrize("name", BEAMS)
def test_the_working_reaches_the_peak_of_the_diagram(drawn, name):
    _, moments, _ = drawn(BEAMS[name], PULSE)
    found = worked(BEAMS[name], PULSE)
    assert abs(found.get("moment_max", found.get("moment_1"))) == pytest.approx(abs(moments).max(), rel=1e-6)
    if "moment_max" not in found:
        assert found["moment_1"] == pytest.approx(max(moments, key=abs), rel=1e-6)


def test_a_base_moment_is_cited_and_not_worked_again():
    text = working(one_part({"beam": BEAM | {"supports": {"0": "fixed"}, "modes": 2}}, {"spectrum": FLAT}))
    assert "The bending moment is greatest at $x = 0$" in text
    assert "Bending moments" not in text


def test_the_side_of_a_step_in_the_diagram_is_named():
    beam = BEAM | {"supports": SIMPLE, "masses": [MASS], "shapes": ["sin(pi x/(10 metre))"]}
    assert "greatest just beyond $x_{s} = 3" in working(one_part({"beam": beam}, {"spectrum": FLAT}))
