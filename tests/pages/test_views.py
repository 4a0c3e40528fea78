import random
from fractions import Fraction

import pytest
from page_checks import paper_of

from derive._render.formats import render
from derive._render.views import page_of
from derive._working.figure import Figure
from derive._working.record import Chain, Link, Paper, Prose

GIVEN = {"m": "2 t", "k": "80 kN/m"}
SPRING = {"oscillator": {"mass": "m", "k": "k"}}


def items(paper, view, part=0):
    return page_of(paper, view).questions[0].parts[part].items


def earned(paper):
    return [item.mark for item in items(paper, "marking") if item.mark]


def say(*points):
    return {"say": {"text": "Words.", "points": list(points)}}


@pytest.mark.parametrize("format", ["html", "tex"])
def test_the_sheet_has_the_question_and_no_answer(format):
    paper = paper_of({"ask": "Find it.", "steps": [SPRING, say("Secret point")]}, given=GIVEN)
    # sqrt(80000/2000) = 6.325 rad/s, or 1.007 Hz.
    hidden = ["6.325", "1.007", "Words.", "Secret point"]
    marking, sheet = (render(paper, format, view).decode() for view in ("marking", "sheet"))
    assert all(text in marking for text in hidden)
    assert "Find it." in sheet
    assert not any(text in sheet for text in hidden)


def test_the_sheet_gives_data_as_typed_and_asks_for_the_answers_of_a_silent_part():
    question = page_of(paper_of({"steps": [SPRING]}, given=GIVEN), "sheet").questions[0]
    assert [link.tex for link in question.data[0].links] == ["m", r"2\,\text{t}"]
    assert question.parts[0].ask == "Find $f_{1}$."


def test_answers_are_final_values_alone():
    paper = paper_of({"steps": [SPRING]}, {"steps": [say()]}, given=GIVEN)
    (item,) = items(paper, "answers")
    assert [link.tex for link in item.block.links] == ["f_{1}", r"1.007\,\text{Hz}"]
    assert items(paper, "answers", 1)[0].block == Prose("See the worked solution.")


def test_an_answer_keeps_the_inequality_of_a_link_that_is_left_out():
    paper = paper_of({"steps": [SPRING]}, given=GIVEN)
    chain = Chain([Link("u", "symbol"), Link("a + b", relation=r"\leq"), Link("3", "value")], answer=True)
    paper.questions[0].parts[0].steps[0].blocks[:] = [chain]
    assert items(paper, "answers")[0].block.links[-1].relation == r"\leq"


@pytest.mark.parametrize("seed", range(25))
def test_marks_add_up_exactly(seed):
    chance = random.Random(seed)
    amount = chance.choice(["1", "2", "3", "7", "12", "40", "2.5", "33.33", "0.25"])
    sums = {"calc": {f"y_{n}": f"2 y_{n - 1}" if n else "2 k" for n in range(chance.randint(1, 9))}}
    steps = [*chance.sample([SPRING, say("one", "two", "three"), say()], chance.randint(0, 3)), sums]
    paper = paper_of({"marks": amount + chance.choice(["", "%"]), "steps": steps}, given=GIVEN)
    assert sum(Fraction(mark.rstrip("%")) for mark in earned(paper)) == Fraction(amount)


def test_the_answer_earns_marks_and_what_was_not_asked_for_does_not():
    paper = paper_of({"marks": 6, "steps": [SPRING]}, given=GIVEN)
    chains = [item for item in items(paper, "marking") if isinstance(item.block, Chain)]
    assert [item.block.quantity.name for item in chains if item.mark] == ["omega_1", "f_1"]


def paid(*steps, answers, **top):
    """The results that earn something, when there are marks enough for every line."""
    paper = paper_of({"marks": 200, "answers": answers, "steps": list(steps)}, **top)
    marked = [item.block for item in items(paper, "marking") if item.mark]
    return {block.quantity.name for block in marked if isinstance(block, Chain) and block.quantity}


def test_a_result_that_feeds_only_a_side_result_earns_nothing():
    sums = [{"calc": each} for each in ({"a": "2 k"}, {"b": "3 a"}, {"c": "4 k"}, {"d": "5 c"})]
    assert paid(*sums, answers=["d"], given=GIVEN) == {"c", "d"}


def test_the_corner_that_chooses_a_branch_earns_marks_and_the_displacement_does_not():
    spectrum = {"spectrum": {"type": "newmark-hall", "pga": "0.3 g"}}
    earning = paid(SPRING, spectrum, answers=["V_b"], given=GIVEN | {"k": "800 kN/m"})
    # T is 0.31 s, on the plateau, which ends at T_c.
    assert {"omega_1", "T_1", "alpha_A", "alpha_V", "T_c", "A_1"} <= earning
    assert earning.isdisjoint({"f_1", "alpha_D", "T_d", "D_1"})


@pytest.mark.parametrize(
    ("ask", "captions"),
    [
        ("Use the spectrum. Draw the bending moments.", ["Peak"]),
        ("Sketch the spectrum, and draw the bending moments.", ["The", "Peak"]),
        ("Draw the results.", ["The", "Peak"]),
        ("Find the bending moments.", []),
    ],
)
def test_only_the_figures_that_are_asked_for_earn_marks(ask, captions):
    storey = {"mass": "m", "height": "4 metre", "columns": {"count": 2, "EI": "2e6 N metre^2"}}
    steps = [{"frame": {"storeys": [storey]}}, {"spectrum": {"type": "newmark-hall", "pga": "0.3 g"}}]
    shown = items(paper_of({"ask": ask, "marks": 10, "steps": steps}, given=GIVEN), "marking")
    figures = [item.block for item in shown if item.mark and isinstance(item.block, Figure)]
    assert [figure.caption.split()[0] for figure in figures] == captions


def test_what_a_find_solves_earns_marks():
    steps = SPRING, {"calc": {"spare": "2 k"}}, {"find": {"unknown": "k", "where": "f_1 = 2 Hz"}}
    assert paid(*steps, answers=["k"], given={"m": "2 t"}, symbols={"k": "kN/m"}) == {"omega_1", "f_1", "k"}


@pytest.mark.parametrize(
    ("marks", "points", "shares"),
    [
        (6, [{"text": "a", "marks": 4}, "b", "c"], ["4", "1", "1"]),
        (6, [{"text": "a", "marks": 4}], ["4", "2"]),
        ("30%", [{"text": "a", "marks": 2}, {"text": "b", "marks": 1}], ["20%", "10%"]),
        (1, ["a", "b"], ["0.5", "0.5"]),
        ("20%", ["a", "b", "c"], ["7%", "6%", "7%"]),
    ],
)
def test_marking_points(marks, points, shares):
    assert earned(paper_of({"marks": marks, "steps": [say(*points)]})) == shares


def test_points_worth_more_than_the_part_are_capped():
    paper = paper_of({"marks": 3, "steps": [say({"text": "a", "marks": 2}, {"text": "b", "marks": 2})]})
    assert items(paper, "marking")[-1].block.text == "Award at most 3 marks in all."


@pytest.mark.parametrize(
    ("marks", "question", "whole"),
    [
        ((4, 6), "Total: 10 marks", "Total for the paper: 20 marks"),
        (("40%", "60%"), "Total: 100%", ""),
        ((4, "60%"), "", ""),
    ],
)
def test_totals(marks, question, whole):
    one = paper_of(*({"marks": each, "steps": [say()]} for each in marks)).questions[0]
    page = page_of(Paper("Paper", [one, one], gathered=True), "marking")
    assert (page.questions[1].total, page.total) == (question, whole)


@pytest.mark.parametrize(
    ("top", "units"),
    [
        ({"given": {"m": "2 t"}, "symbols": {"k": "N/m"}}, ["N, m, kg and s"]),
        ({"given": {"m": "2 t"}, "symbols": {"k": "N/m"}, "notation": {"units": "US"}}, ["kip, in and s"]),
        ({"symbols": {"m": "kg", "k": "N/m"}}, []),
        ({"given": {"m": "2 t", "k": "8 kN/m"}, "symbols": {"h": "m"}}, []),
        ({"given": GIVEN}, []),
    ],
)
@pytest.mark.parametrize("view", ["solutions", "answers"])
def test_units_are_stated_once_where_numbers_and_symbols_mix(top, units, view):
    blocks = page_of(paper_of({"steps": [SPRING]}, {"steps": [SPRING]}, **top), view).blocks
    notes = [block.text for block in blocks if isinstance(block, Prose) and "mix" in block.text]
    assert notes == [f"Where numbers and symbols mix, both are in {each}." for each in units]


def test_few_marks_are_spread_along_long_working():
    sums = [{"calc": {f"y_{n}": {"expr": f"2 y_{n - 1}" if n else "2 k", "say": "Next."}}} for n in range(12)]
    shown = items(paper_of({"marks": 4, "steps": sums}, given=GIVEN), "marking")
    chains = [item for item in shown if isinstance(item.block, Chain)]
    thirds = [[item.mark for item in chains[start : start + 4] if item.mark] for start in (0, 4, 8)]
    assert all(thirds)
    assert chains[-1].mark
