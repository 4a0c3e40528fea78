"""Seeded nonsense for fuzzing: random strings of maths, and real working with pieces changed."""

from check_cases import cases

PIECES = [
    r"0",
    r"1",
    r"2",
    r"12",
    r"3.98",
    r"1,250",
    r"0,5",
    r"1e300",
    r"9e-300",
    r"10^{9}",
    r"999999999999",
    r"x",
    r"t",
    r"L",
    r"m",
    r"g",
    r"EI",
    r"K_eq",
    r"M*",
    r"u_1",
    r"u''",
    r"ω",
    r"λ",
    r"π",
    r"e",
    r"i",
    r"=",
    r"=",
    r"=",
    r"=",
    r"≈",
    r"+",
    r"-",
    r"±",
    r"*",
    r"/",
    r"^",
    r"_",
    r"(",
    r")",
    r"(",
    r")",
    r"[",
    r"]",
    r"{",
    r"}",
    r"|",
    r",",
    r";",
    r".",
    r"'",
    r"%",
    r"°",
    r"$",
    r"$$",
    r"&",
    r"\\",
    r"kg",
    r"kN",
    r"mm",
    r"m/s^2",
    r"Hz",
    r"rad",
    r"in",
    r"\frac",
    r"\frac{1}{0}",
    r"\sqrt",
    r"√",
    r"\int",
    r"\int_0^L",
    r"\int_0^\infty",
    r"dx",
    r"dt",
    r"\sum",
    r"\sum_{j=1}^{9999}",
    r"\sin",
    r"\cos",
    r"\tan",
    r"ln",
    r"exp",
    r"det",
    r"diag",
    r"max",
    r"\left(",
    r"\right)",
    r"\begin{bmatrix}",
    r"\end{bmatrix}",
    r"\begin{vmatrix}",
    r"\end{vmatrix}",
    r"\begin{aligned}",
    r"\end{aligned}",
    r"\text{",
    r"\mathbf{M}",
    r"\dot{u}",
    r"\frac{d}{dx}",
    r"^T",
    r"^{-1}",
    r"9^9^9",
    r"⇒",
    r"∴",
    r"or",
    r"and",
    r"mode",
    r"(a)",
    r"Q2",
    r"²",
    r"₁",
    r"٣",
    r"½",
    "\n| a | b = a^2 (m) |\n|-|-|\n| 1 | 2 |\n| Total | ",
    r"\begin{tabular}{cc}",
    r"<table><tr><td>",
    r"\newcommand{\q}[1]{#1\q}",
    r"\q",
    r"is",
    r"kips",
    r"for",
]


def soup(rng):
    lines = (
        "".join(rng.choice(PIECES) + rng.choice(("", " ")) for _ in range(rng.randint(1, 14)))
        for _ in range(6)
    )
    return "\n".join(rng.choice(("", "a = ", "L = ", "= ", "$$")) + line for line in lines)


def damaged(rng, text):
    for _ in range(rng.randint(1, 8)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(["", *rng.sample(PIECES, 2)]) + text[at + rng.choice((0, 1, 1, 3)) :]
    return text


def scripts(rng, count):
    """Each with the name of its problem, if it has one."""
    known = list(cases())
    for at in range(count):
        case = rng.choice(known)
        yield (soup(rng) if at % 3 == 0 else damaged(rng, case.text)), case.problem
