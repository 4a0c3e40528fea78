import pytest
from check_cases import cases, key_for

from derive._check.api import check_working
from derive._check.page import report_html

SCRIPT = """(a) Stiffness of the ground storey
k_1 = 2 × 12EI/h³ = 24 × 10^7/4³ = 3.75e6 N/m
M_eq = 2000 × 0.92² + 1000 = 2693 kg
$$K_{eq} = 3.75 \\times 10^6 \\times 0.92^2 + 24\\,000 = 3.198 \\times 10^6 \\text{ N/m}$$
f = 3 + * 4 = 7
"""


def report(text=SCRIPT, name="working"):
    return check_working(text, key_for("frame.yaml"), name)


@pytest.fixture
def page(chromium):
    opened = chromium.new_page(viewport={"width": 375, "height": 700})
    yield opened
    opened.close()


def test_each_line_has_its_own_mark_and_fits_a_phone(page):
    page.set_content(report_html(report()))
    marks = page.locator(".dv-verdict").evaluate_all("all => all.map(each => each.ariaLabel)")
    assert marks == ["slip", "verified", "carried forward", "unchecked"]
    assert page.get_by_text("937500 N/m").is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_hint_comes_before_the_right_value(page):
    page.set_content(report_html(report(), hints=True))
    assert page.get_by_text("pinned at its base").is_visible()
    assert not page.get_by_text("937500 N/m").is_visible()
    page.get_by_text("Show the right value").first.click()
    assert page.get_by_text("937500 N/m").is_visible()


def test_a_script_stays_text():
    hostile = "<img src=x onerror=alert(1)> <iframe> "
    hostile += '$\\text{<b onclick="x">} \\href{javascript:1}{a} = 2$\n$a_{<u x>} = ($'
    html = report_html(report(hostile, name="<script>.md"), fragment=True) + report_html(
        [report(name="<script>")] * 2, fragment=True
    )
    assert not any(tag in html for tag in ("<img", "<iframe", "<script", "<b ", "<u ", 'href="javascript'))


def test_whatever_could_be_read_is_typeset():
    unset = [
        case.title
        for case in cases()
        if not case.problem and 'class="unread"' in report_html(check_working(case.text), fragment=True)
    ]
    assert unset == []


def test_a_short_word_stays_apart_from_the_maths_after_it(page):
    page.set_content(report_html(check_working(r"pad \(6 \times 6 = 36\)", None, "working")))
    word = page.locator("math", has_text="d").first.locator("mi").last.bounding_box()
    number = page.locator("math mn").first.bounding_box()
    assert number["x"] - (word["x"] + word["width"]) > 2
