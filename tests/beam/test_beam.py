"""Assumed shapes, against SciPy and against results that textbooks give."""

import math
import random
import re

import numpy as np
import pytest
from calculator import assert_survives_calculator
from numpy.polynomial import Polynomial
from scipy.integrate import quad
from scipy.linalg import eigh
from support import chain_tex, chains, one_part, values, working

from derive._errors import InputError
from derive._working.results import results_of

m, EI, L = 300.0, 4e7, 12.0
GIVEN = {"m": "300 kg/m", "EI": "4e7 N m^2", "L": "12 m"}
SYMBOLS = {"m": "kg/m", "EI": "N m^2", "L": "m"}
SIMPLE, CANTILEVER = {"0": "pinned", "L": "pinned"}, {"0": "fixed"}
SCALE = math.sqrt(EI / (m * L**4))


def beam(supports, *shapes, top=None, **more):
    inputs = {"length": "L", "mass": "m", "EI": "EI", "supports": supports, "shapes": list(shapes), **more}
    inputs = {key: value for key, value in inputs.items() if value is not None}
    return one_part({"beam": inputs}, **(top or {"given": GIVEN}))


def test_the_footbridge_stiffness_is_worked_in_full():
    question = beam(SIMPLE, "sin(pi x/L)")
    line = next(chain_tex(c) for c in chains(question) if c.quantity and c.quantity.name == "K_1")
    stages = [
        r"\frac{d^{2} \bar{u}_{1}}{dx^{2}}",
        r"-\frac{\pi^{2}}{L^{2}} \sin",
        r"1 - \cos \frac{2 \pi x}{L}",
        r"\right]_{0}^{L}",
        r"\frac{\pi^{4} EI}{2 L^{3}}",
        "12^{3}",
        r"1.127 \times 10^{6}",
    ]
    assert re.search(".*".join(map(re.escape, stages)), line)
    assert r"\bar{u}_{1}\left(L\right) = \sin \pi = 0" in working(question)
    assert "frequency is exact" in working(question)


def random_shape(rng):
    """A cantilever's shape as text, and as a function of x/L and the order of derivative."""
    amounts = [rng.randint(1, 5), rng.randint(-3, 3), rng.randint(-2, 2)]
    polynomial = Polynomial([0, 0, *amounts])
    text = " + ".join(f"({amount}) (x/L)^{power}" for power, amount in enumerate(amounts, 2))
    if rng.random() < 0.4:
        return text, lambda s, order: polynomial.deriv(order)(s)
    halves, weight = rng.randint(1, 5), rng.choice([0, 1])
    k = halves * math.pi / 2

    def shape(s, order):
        return (
            (order == 0)
            - k**order * math.cos(k * s + order * math.pi / 2)
            + weight * polynomial.deriv(order)(s)
        )

    return f"1 - cos({halves} pi x/(2 L))" + f" + {text}" * weight, shape


@pytest.mark.parametrize("seed", range(8))
def test_random_beams_agree_with_scipy(seed):
    rng = random.Random(seed)
    text, shape = random_shape(rng)
    taper, step, at, axial = (
        rng.randint(0, 8) / 10,
        rng.randint(2, 10),
        rng.randint(10, 120) / 10,
        rng.randint(-90, 90),
    )
    question = beam(
        CANTILEVER,
        text,
        mass=f"m (1 - {taper} x/L)",
        EI=[{"from": 0, "to": f"{step} m", "value": "2 EI"}, {"from": f"{step} m", "to": "L", "value": "EI"}],
        masses=[{"at": f"{at} m", "mass": "700 kg", "inertia": "900 kg m^2"}],
        springs=[{"at": "L", "k": "50 kN/m", "k_theta": "2 MN m"}],
        axial=f"{axial} kN",
    )

    def square(x, order):
        return (shape(x / L, order) / L**order) ** 2

    mass = (
        quad(lambda x: m * (1 - taper * x / L) * square(x, 0), 0, L)[0]
        + 700 * square(at, 0)
        + 900 * square(at, 1)
    )
    stiffness = EI * (quad(square, 0, step, (2,))[0] + quad(square, 0, L, (2,))[0])
    stiffness += 5e4 * square(L, 0) + 2e6 * square(L, 1) - 1e3 * axial * quad(square, 0, L, (1,))[0]
    found = values(question)
    assert (found["a.M_1"], found["a.K_1"]) == pytest.approx((mass, stiffness), rel=1e-8)
    assert found["a.f_1"] == pytest.approx(math.sqrt(stiffness / mass) / (2 * math.pi), rel=1e-8)
    assert_survives_calculator(question, 5)


def test_a_shape_with_a_dimension_is_used_as_given():
    results = results_of(beam(SIMPLE, "x (L - x)"))
    assert results["a.M_1"]["value"] == pytest.approx(m * L**5 / 30)
    assert results["a.M_1"]["unit"] == "kg m^4"
    assert results["a.omega_1"]["value"] == pytest.approx(math.sqrt(120) * SCALE)


@pytest.mark.parametrize(
    "top",
    [
        {"given": GIVEN},
        {"symbols": SYMBOLS},
        {"given": {"L": "12 m"}, "symbols": {"m": "kg/m", "EI": "N m^2"}},
    ],
)
def test_the_error_of_an_estimate_is_stated_in_numbers_or_symbols(top):
    text = working(beam(CANTILEVER, "(x/L)^2", top=top))
    assert f"${100 * (math.sqrt(20) / 1.87510**2 - 1):.0f}\\%$ high" in text
    assert "gives a bending moment at $x = L$" in text


def test_no_error_is_stated_where_it_depends_on_a_symbol():
    top = {"given": GIVEN, "symbols": {"k": "N/m"}}
    text = working(beam(CANTILEVER, "(x/L)^2", springs=[{"at": "L", "k": "k"}], top=top))
    assert "never underestimates" in text
    assert "high" not in text


def test_the_finite_element_model_carries_a_tip_mass():
    # 1 + cos λ cosh λ + λ(cos λ sinh λ − sin λ cosh λ) = 0 has its first root at 1.24792.
    question = beam(CANTILEVER, "(x/L)^2", masses=[{"at": "L", "mass": "m L"}])
    assert f"f = {1.24792**2 * SCALE / (2 * math.pi):.4f}" in working(question)


def test_two_sines_skip_the_symmetric_mode_of_two_spans():
    bridge = {"supports": {**SIMPLE, "2 L": "pinned"}, "length": "2 L"}
    given = {"m": "28000 kg/m", "EI": "1.44e10 N m^2", "L": "15 m"}
    for top, period in (
        ({"given": given}, "0.128"),
        ({"symbols": SYMBOLS}, f"{2 * math.pi / 3.92660**2:.4f}"),
    ):
        text = working(
            beam(bridge["supports"], "sin(pi x/L)", "sin(2 pi x/L)", length=bridge["length"], top=top)
        )
        assert f"mode 2 (symmetric, $T = {period}" in text


def test_shapes_that_are_not_orthogonal_are_remarked_on():
    assert "not orthogonal" in working(beam(CANTILEVER, "(x/L)^2", "(x/L)^3"))
    assert "not orthogonal" not in working(beam(SIMPLE, "sin(pi x/L)", "sin(2 pi x/L)"))


def test_a_static_deflection_in_two_pieces_is_exact_for_a_light_beam():
    shape = "3 x/L - 4 (x/L)^3 + 8 max(0, x/L - 1/2)^3"
    found = values(beam(SIMPLE, shape, mass=None, masses=[{"at": "L/2", "mass": "2 t"}]))
    assert (found["a.M_1"], found["a.K_1"]) == pytest.approx((2000, 48 * EI / L**3))


def test_a_rigid_bar_on_a_spring():
    question = beam({"0": "pinned"}, "x/L", EI=None, springs=[{"at": "L/2", "k": "80 kN/m"}])
    assert values(question)["a.omega_1"] == pytest.approx(math.sqrt(20_000 / (m * L / 3)))


def test_a_beam_function_typed_to_four_figures_is_allowed():
    shape = "cosh(4.730 x/L) - cos(4.730 x/L) - 0.9825 (sinh(4.730 x/L) - sin(4.730 x/L))"
    question = beam({"0": "fixed", "L": "fixed"}, shape)
    assert values(question)["a.omega_1"] == pytest.approx(4.73004**2 * SCALE, rel=2e-4)
    assert r"\approx 0" in working(question)


@pytest.mark.parametrize(
    ("length", "end", "shape"),
    [("12 m", "L", "sin(pi x/L)"), ("L", "1200 cm", "sin(pi x/(12 m))"), ("H", "L", "sin(pi x/L)")],
)
def test_a_position_may_be_written_in_any_way(length, end, shape):
    question = beam(
        {"0": "pinned", end: "pinned"}, shape, length=length, top={"given": {**GIVEN, "H": "12 m"}}
    )
    assert values(question)["a.K_1"] == pytest.approx(math.pi**4 * EI / (2 * L**3))


def test_bare_numbers_in_us_units():
    top = {"notation": {"units": "US", "style": "chopra"}}
    supports = {"0": "pinned", "40 ft": "pinned"}
    question = beam(supports, "sin(pi x/(480 in))", length="40 ft", mass="300 kg/m", EI="4e7 N m^2", top=top)
    assert values(question)["a.M_1"] == pytest.approx(m * 12.192 / 2)
    assert r"\phi_{1} = \sin \frac{\pi x}{L}" in working(question)
    assert_survives_calculator(question, 5)


def test_a_rigid_body_shape_has_no_period():
    found = values(beam({}, "1", "x/L - 1/2"))
    assert (found["a.f_1"], found["a.f_2"], found["a.M_2"]) == pytest.approx((0, 0, m * L / 12))
    assert "a.T_1" not in found


def test_a_beam_that_buckles_although_its_shape_does_not_gets_a_warning():
    question = beam(SIMPLE, "x (L - x)", axial="11 EI/L^2")
    assert "buckles" in str(question.warnings[0])


@pytest.mark.parametrize("powers", [(2, 3), (2, 3, 4), (2, 3, 4, 5, 6)])
def test_ritz_agrees_with_scipy(powers):
    question = beam(CANTILEVER, *(f"x^{p}" for p in powers), ritz=True, masses=[{"at": "L", "mass": "m L/4"}])
    mass = np.array([[1 / (p + q + 1) + 1 / 4 for p in powers] for q in powers])
    stiffness = np.array([[p * (p - 1) * q * (q - 1) / (p + q - 3) for p in powers] for q in powers])
    eigenvalues, vectors = eigh(stiffness, mass)
    grid = np.linspace(0, 1, 4001)[:, None] ** np.array(powers)
    found = values(question)
    for n, (eigenvalue, vector) in enumerate(zip(eigenvalues, vectors.T, strict=True), 1):
        assert found[f"a.omega_{n}"] == pytest.approx(math.sqrt(eigenvalue) * SCALE, rel=1e-6)
        assert found[f"a.M_{n}"] == pytest.approx(m * L / np.abs(grid @ vector).max() ** 2, rel=1e-5)
    assert_survives_calculator(question, 5)


SINE, GAP = (
    "sin(pi x/L)",
    [{"from": 0, "to": "L/3", "value": "EI"}, {"from": "L/2", "to": "L", "value": "EI"}],
)


@pytest.mark.parametrize(
    ("supports", "shapes", "more", "words"),
    [
        ({"0": "fixed", "L": "pinned"}, [SINE], {}, "slope at the fixed support at x = 0"),
        ({"0": "pinned", "L/2": "pinned"}, [SINE], {}, "displacement at the pinned support at x = L/2"),
        ({"0": "pinned", "L": "sliding"}, [SINE], {}, "slope at the sliding support"),
        (SIMPLE, ["min(x, L - x)"], {}, "kink"),
        (SIMPLE, ["sqrt((x - L/2)^2) - L/2"], {}, "kink"),
        (SIMPLE, ["0"], {}, "zero everywhere"),
        (SIMPLE, ["sin(x)"], {}, "pure number"),
        (CANTILEVER, ["(x/L)^1.5"], {}, "no finite value"),
        (SIMPLE, [], {}, "either `shapes` or `modes`"),
        (SIMPLE, [SINE], {"modes": 2}, "either `shapes` or `modes`"),
        (SIMPLE, [SINE], {"axial": "3 MN"}, "buckles"),
        (SIMPLE, [SINE], {"axial": "pi^2 EI/L^2"}, "buckles"),
        (SIMPLE, [SINE], {"axial": "10 EI/L^2", "top": {"symbols": SYMBOLS}}, "buckles"),
        (CANTILEVER, ["x^2", "x^3"], {"axial": "2.8 EI/L^2", "ritz": True}, "buckles"),
        (CANTILEVER, ["x^2", "2 x^2"], {"ritz": True}, "not independent"),
        (SIMPLE, [SINE], {"EI": GAP}, "no gap"),
        (SIMPLE, [SINE], {"EI": None}, "has no `EI`"),
        (SIMPLE, [SINE], {"mass": None}, "no mass"),
        (SIMPLE, [SINE], {"mass": "m (1 - 2 x/L)"}, "negative"),
        (SIMPLE, [SINE], {"mass": None, "masses": [{"at": 0, "mass": "1 t"}]}, "moves no mass"),
        (SIMPLE, [SINE], {"masses": [{"at": "13 m", "mass": "1 t"}]}, "not on the beam"),
        (SIMPLE, [SINE], {"springs": [{"at": "L"}]}, "needs `k` or `k_theta`"),
        ({**SIMPLE, "12 m": "fixed"}, [SINE], {}, "two supports"),
    ],
)
def test_refusals(supports, shapes, more, words):
    with pytest.raises(InputError, match=words):
        beam(supports, *shapes, **more)


@pytest.mark.parametrize(("decimal", "written"), [("point", "0.05"), ("comma", "0{,}05")])
def test_the_agreement_with_the_true_frequency_is_stated_with_the_pages_decimal_mark(decimal, written):
    # A second round of Stodola's iteration, which is very near a sine.
    shape = "17 x/L - 28 (x/L)^3 + 14 (x/L)^5 - 4 (x/L)^7 + (x/L)^8"
    beam = {"length": "L", "mass": "m", "EI": "EI", "supports": SIMPLE, "shapes": [shape]}
    text = working(one_part({"beam": beam}, given=GIVEN, notation={"decimal": decimal}))
    assert rf"to within ${written}\%$" in text
