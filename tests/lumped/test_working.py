"""What stands on the page, and the closed forms. Expected values are worked by hand."""

import math

import pytest
from calculator import assert_survives_calculator
from modal_reference import assert_lines_hold, formula_at
from scipy.integrate import quad
from support import chains, one_part, solved, values, working

from derive._maths.evaluation import evaluate
from derive._methods.run import plan_of
from derive._problem.files import open_mapping
from derive._working.record import Table
from derive._working.results import results_of

SYMBOLS = {"m": "kg", "k": "N/m", "h": "m"}
COLUMNS = {"count": 2, "EI": "EI"}
TWO_STOREYS = [{"mass": mass, "height": "h", "columns": COLUMNS} for mass in ("2 m", "m")]
UNIFORM = {"mass": "m", "k": "k", "height": "h"}


def frame(*storeys, **inputs):
    return {"frame": {"storeys": list(storeys), **inputs}}


def test_two_storeys_in_symbols_show_every_stage():
    question = one_part(frame(*TWO_STOREYS), "participation", symbols={"m": "kg", "h": "m", "EI": "N m^2"})
    page = working(question)
    for line in (
        r"k \begin{bmatrix} 2 & -1 \\ -1 & 1 \end{bmatrix}",
        r"\lambda = \omega^{2} m/k",
        r"\begin{vmatrix} 2 - 2 \lambda & -1 \\ -1 & 1 - \lambda \end{vmatrix} = 0",
        r"2 \lambda^{2} - 4 \lambda + 1 = 0",
        r"1 \pm \frac{\sqrt{2}}{2}",
        "Row 2 gives",
        r"\frac{1 + \sqrt{2}}{2}",
    ):
        assert line in page
    omega = math.sqrt((1 - 0.5**0.5) * 24 * 7 / (2 * 3**3))
    assert formula_at(question, "a.omega_1", EI=7, m=2, h=3) == pytest.approx(omega)
    assert formula_at(question, "a.h_eff_2", h=3) == pytest.approx(-3 * 2**0.5)
    assert_lines_hold(question)


def test_a_cubic_that_factorises_has_exact_roots():
    question = one_part(frame({**UNIFORM, "repeat": 2}, {**UNIFORM, "mass": "m/2"}), symbols=SYMBOLS)
    assert r"\left(\lambda - 2\right) \left(\lambda^{2} - 4 \lambda + 1\right) = 0" in working(question)
    assert r"2 \pm \sqrt{3}" in working(question)
    assert values(question)["a.phi_2"] == [-1, 0, 1]


def test_a_cubic_that_does_not_factorise_has_numerical_roots():
    question = one_part(frame({**UNIFORM, "repeat": 3}), symbols=SYMBOLS)
    assert r"\lambda^{3} - 5 \lambda^{2} + 6 \lambda - 1 = 0" in working(question)
    assert formula_at(question, "a.omega_1", k=1, m=1) == pytest.approx(2 * math.sin(math.pi / 14))


def test_two_storeys_in_separate_symbols_use_the_quadratic_formula():
    storeys = [{"mass": f"m_{j}", "k": f"k_{j}"} for j in (1, 2)]
    question = one_part(frame(*storeys), symbols={"m_1": "kg", "m_2": "kg", "k_1": "N/m", "k_2": "N/m"})
    assert "quadratic formula" in working(question)
    # With these values the polynomial is ω⁴ − 7ω² + 6.
    at = {"m_1": 1, "m_2": 1, "k_1": 3, "k_2": 2}
    assert [formula_at(question, f"a.omega_{n}", **at) ** 2 for n in (1, 2)] == pytest.approx([1, 6])
    assert_lines_hold(question)


def test_a_polynomial_in_separate_symbols_is_factorised():
    stiffness = [["k + c", "-c", "0"], ["-c", "k + 2 c", "-c"], ["0", "-c", "k + c"]]
    question = one_part({"matrices": {"M": ["m"] * 3, "K": stiffness}}, symbols={**SYMBOLS, "c": "N/m"})
    assert [formula_at(question, f"a.omega_{n}", k=2, c=5, m=1) ** 2 for n in (1, 2, 3)] == pytest.approx(
        [2, 7, 17]
    )
    assert values(question)["a.phi_3"] == [1, -2, 1]
    assert_lines_hold(question)


def test_a_formula_is_not_given_where_it_holds_only_for_these_values():
    storeys = [{"mass": f"m_{j}", "k": "k"} for j in (1, 2)]
    question = one_part(frame(*storeys), given={"m_1": "2 t", "m_2": "1 t", "k": "1 MN/m"})
    assert r"1 \pm \frac{\sqrt{2}}{2}" in working(question)
    assert results_of(question)["a.omega_1"]["formula"] is None


@pytest.mark.parametrize("count", [50, 200])
def test_a_tall_frame_is_right_and_its_page_is_short(count):
    top = {"symbols": SYMBOLS} if count == 50 else {"given": {"m": "4 kg", "k": "9 N/m", "h": "3 m"}}
    question = one_part(frame({**UNIFORM, "repeat": count}), "participation", **top)
    for n in (1, 2, count):
        found = values(question)[f"a.omega_{n}"] or formula_at(question, f"a.omega_{n}", k=9, m=4)
        assert found == pytest.approx(3 * math.sin((2 * n - 1) * math.pi / (4 * count + 2)))
    tables = [block for block in question.parts[0].blocks if isinstance(block, Table)]
    assert len(chains(question)) < 25
    assert max(len(table.rows) for table in tables) <= 15
    assert "They agree" in working(question)


def test_find_sizes_the_columns():
    question = one_part(
        frame(*TWO_STOREYS),
        {"find": {"unknown": "EI", "where": "T_1 = 0.5 s"}},
        given={"m": "10 t", "h": "4 m"},
        symbols={"EI": "N m^2"},
    )
    assert values(question)["a.EI"] == pytest.approx((4 * math.pi) ** 2 * 1e4 * 64 / (24 * (1 - 0.5**0.5)))


def test_find_solves_by_trial_where_there_is_no_closed_form():
    lowest = 2 * math.sin(math.pi / 14) * math.sqrt(1e6 / 1e3)
    question = one_part(
        frame({"mass": "1000 kg", "k": "k"}, {"mass": "1000 kg", "k": "1 MN/m", "repeat": 2}),
        {"find": {"unknown": "k", "where": f"omega_1 = {lowest} rad/s"}},
        symbols={"k": "N/m"},
    )
    assert values(question)["a.k"] == pytest.approx(1e6)
    assert "by trial" in working(question)


def test_assumed_shapes_are_compared_with_the_true_modes():
    # The shape (1, 2) gives ω² = 2k/5m, and the true value is (3 − √5)k/2m.
    page = working(one_part(frame({**UNIFORM, "repeat": 2}, shapes=[[1, 2], [1, 0]]), symbols=SYMBOLS))
    assert r"Shape 1 comes out $2.3\%$ above the true frequency of mode 1" in page
    assert "not orthogonal" in page


@pytest.mark.parametrize(
    "notation",
    [{"style": "chopra"}, {"units": "US"}, {"working": "brief"}, {"figures": 3}, {"decimal": "comma"}],
)
def test_settings_change_the_page_and_not_the_results(notation):
    storeys = [
        {"weight": f"{w} kip", "height": "12 ft", "k": f"{k} kip/in"}
        for w, k in ((100, 31.5), (93, 27), (61, 20))
    ]
    steps = (frame(*storeys), "participation")
    plain, changed = one_part(*steps), one_part(*steps, notation=notation)
    assert working(changed) != working(plain)
    assert values(changed)["a.h_eff_1"] == pytest.approx(values(plain)["a.h_eff_1"])
    assert_survives_calculator(changed)


def test_a_later_part_cites_the_participation_factors():
    parts = [
        {"id": "a", "steps": [frame(UNIFORM, UNIFORM), "participation"]},
        {"id": "b", "steps": ["participation"]},
    ]
    question = solved({"symbols": SYMBOLS, "parts": parts})
    assert "From part (a)" in working(question)
    assert values(question)["b.Gamma_1"] == pytest.approx((5 + 3 * 5**0.5) / 10)


def test_participation_of_a_tower_with_a_body_on_top():
    masses = [{"at": "10 m", "mass": "900 kg", "inertia": "2000 kg m^2"}]
    beam = {
        "length": "10 m",
        "mass": "200 kg/m",
        "EI": "1e8 N m^2",
        "supports": {"0": "fixed"},
        "masses": masses,
    }
    question = one_part({"beam": {**beam, "shapes": ["1 - cos(pi x/(20 m))"]}}, "participation")

    def shape(x):
        return 1 - math.cos(math.pi * x / 20)

    slope = math.pi / 20
    own = 200 * quad(lambda x: shape(x) ** 2, 0, 10)[0] + 900 + 2000 * slope**2
    driven = 200 * quad(shape, 0, 10)[0] + 900
    levered = 200 * quad(lambda x: x * shape(x), 0, 10)[0] + 9000 + 2000 * slope
    found = values(question)
    assert (found["a.Gamma_1"], found["a.h_eff_1"]) == pytest.approx((driven / own, levered / driven))
    assert_survives_calculator(question)


def test_participation_of_a_simply_supported_span():
    beam = {"length": "h", "mass": "m/h", "EI": "k h^3", "supports": {"0": "pinned", "h": "pinned"}}
    found = values(one_part({"beam": {**beam, "modes": 2}}, "participation", symbols=SYMBOLS))
    assert (found["a.Gamma_1"], found["a.Gamma_2"]) == (pytest.approx(4 / math.pi), 0)
    assert "a.h_eff_1" not in found


def test_an_oscillator_takes_part_with_all_its_mass():
    found = values(one_part({"oscillator": {"mass": "5 kg", "k": "4 N/m"}}, "participation"))
    assert (found["a.Gamma_1"], found["a.M_eff_1"]) == (1, 5)


@pytest.mark.parametrize(
    ("name", "cause", "wrong"),
    [
        ("k_1", "end-condition", 24 * 1e7 / 64),
        ("k_2", "end-condition", 6 * 1e7 / 64),
        ("k_2", "one-column", 12 * 1e7 / 64),
        ("M_1", "shape-unsquared", 2000 * 0.9 + 1000),
        ("M_1", "weight-for-mass", (2000 * 0.81 + 1000) * 9.81),
        ("K_1", "drift-as-displacement", 937_500 * 0.81 + 3.75e6),
        ("Lh_1", "shape-squared", 2000 * 0.81 + 1000),
        ("Ltheta_1", "storey-height", 4 * (2000 * 0.9 + 1000)),
    ],
)
def test_slips_give_the_number_that_a_student_would_get(name, cause, wrong):
    storeys = [
        {"mass": "2 t", "height": "4 m", "columns": {**COLUMNS, "ends": "fixed-pinned"}},
        {"mass": "1 t", "height": "4 m", "columns": COLUMNS},
    ]
    question = one_part(frame(*storeys, shapes=[[0.9, 1]]), "participation", given={"EI": "1e7 N m^2"})
    slips = question.parts[0].results[name].slips
    assert pytest.approx(wrong) in [evaluate(slip.formula) for slip in slips if slip.cause == cause]


def test_a_wrong_stiffness_can_be_followed_through_the_eigenproblem():
    problem = {
        "given": {"m": "1 kg", "k": "2 N/m", "h": "3 m"},
        "parts": [{"steps": [frame(UNIFORM, UNIFORM)]}],
    }
    found = values(plan_of(open_mapping(problem)).solve(quiet=True, overrides={"a.k_1": 3.0}))
    assert (found["a.omega_1"] ** 2, found["a.omega_2"] ** 2) == pytest.approx((1, 6))


@pytest.mark.parametrize(
    ("pins", "end"), [(["head"], "one end"), (["foot"], "its base"), (["foot", "head"], "one end")]
)
@pytest.mark.parametrize("unused_pin", ["foot", "head"])
def test_a_mixed_storeys_slip_names_the_end_that_is_pinned(pins, end, unused_pin):
    columns = [
        COLUMNS | {"pin": unused_pin},
        *(COLUMNS | {"ends": "fixed-pinned", "pin": pin} for pin in pins),
    ]
    frame = {"storeys": [{"mass": "m", "height": "h", "columns": columns}]}
    question = one_part({"frame": frame}, symbols={"m": "kg", "h": "m", "EI": "N m^2"})
    messages = [slip.message for slip in question.parts[0].results["k_1"].slips]
    assert f"used 12EI/h³; a column pinned at {end} has 3EI/h³" in messages
