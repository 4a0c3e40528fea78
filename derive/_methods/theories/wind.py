"""Derivations about the loads of wind and blast."""

from __future__ import annotations

from derive._maths.dimensions import VELOCITY
from derive._maths.tree import Derivative, Expr, variable, wrap
from derive._methods.blast import reflection_coefficient
from derive._methods.kit.pen import Pen
from derive._methods.theories.letters import HALF, letter, letters, related

LINEAR_DRAG = "linear drag"


def linearise(pen: Pen, factors: Expr, mean: Expr) -> None:
    """Split the drag into a mean and a part that follows the gusts. `factors` is ρ C_D A."""
    gust, force = variable("gust", "u'", VELOCITY), letter(pen, "F_t", "F(t)")
    pen.say(
        f"Write the wind speed as its mean, ${pen.tex(mean)}$, plus a gust ${gust.tex}(t)$ whose mean "
        "is zero."
    )
    pen.show(
        force, HALF * factors * (mean + gust) ** 2, HALF * factors * (mean**2 + 2 * mean * gust + gust**2)
    )
    pen.say("Gusts are small beside the mean, so neglect their square. The drag is then linear in the gust.")
    pen.mark_said(LINEAR_DRAG)
    pen.show(force, related(pen, r"\approx", HALF * factors * mean**2 + factors * mean * gust))


def drag_linearisation(pen: Pen) -> None:
    rho, drag, face, added, volume, speed, mean = letters(pen, "rho C_D A C_M V U U_bar")
    force, own, rate = letter(pen, "F_full", "F"), letter(pen, "x_dot"), letter(pen, "U_dot")
    factors, gust = rho * drag * face, letter(pen, "gust", "u'")
    pen.say(
        f"A body of frontal area ${face.tex}$ and volume ${volume.tex}$, moving at ${own.tex}$ in a "
        "flow of speed "
        f"${speed.tex}(t)$, feels a drag and an inertia force. (Its own added mass is counted with the "
        "structure's.)"
    )
    inertia = rho * added * volume * rate
    pen.show(force, HALF * factors * (speed - own) * abs(speed - own) + inertia)
    pen.say("**1.** Neglect the body's own velocity, which is small beside the wind's.")
    pen.show(force, related(pen, r"\approx", HALF * factors * speed * abs(speed) + inertia))
    pen.say("**2.** The wind never reverses, so the modulus can go.")
    pen.show(force, related(pen, r"\approx", HALF * factors * speed**2 + inertia))
    pen.say("**3.** Air is light, so neglect the inertia force.")
    pen.show(force, related(pen, r"\approx", HALF * factors * speed**2))
    pen.say("**4.** Linearise about the mean wind.")
    linearise(pen, factors, mean)
    pen.say("The first term is steady, and the second fluctuates.")
    pen.show(letter(pen, "F_mean", r"\bar{F}"), HALF * factors * mean**2, lead="therefore")
    pen.show(letter(pen, "F_gust", "F'(t)"), factors * mean * gust)
    pen.say(
        "Each approximation has its limit.\n\n"
        "1. Neglecting the body's velocity fails where the motion changes the force: aerodynamic damping, "
        "galloping and flutter.\n"
        "2. Dropping the modulus fails where the mean flow is weak or absent, as in "
        "the lee of a building, or under waves.\n"
        "3. Neglecting inertia fails where the displaced fluid weighs about as much as the "
        "structure: in water, or for a fabric roof.\n"
        "4. Linearising fails in very turbulent wind, near rough ground, where it underestimates the peak "
        "force."
    )


def reflection_limits(pen: Pen) -> None:
    incident, ambient, reflected, coefficient, gamma, s = letters(pen, "p_s p_0 p_r C_R gamma s")
    pen.say(
        f"A shock of overpressure ${incident.tex}$ runs into still air at ${ambient.tex}$, and meets a "
        "rigid wall "
        "head on. The Rankine–Hugoniot relations give the reflected overpressure: twice the incident "
        "one, as for "
        "sound, plus a term for stopping the wind behind the shock."
    )
    stopping = (gamma + 1) * incident**2 / (2 * gamma * ambient + (gamma - 1) * incident)
    pen.show(reflected, 2 * incident + stopping)
    pen.say(
        f"For air ${gamma.tex} = 7/5$. Let the shock's strength be ${s.tex} = {incident.tex}/{ambient.tex}$."
    )
    pen.show(coefficient, reflected / incident, 2 + 6 * s / (7 + s), reflection_coefficient(s))
    pen.say(rf"In a weak shock, ${s.tex} \to 0$, and only the doubling is left.")
    weak, strong = letters(pen, "C_R_weak C_R_strong")
    pen.show(weak, 2 * (wrap(7) / 7), wrap(2), lead="therefore")
    pen.say(rf"For a strong shock, divide above and below by ${s.tex}$, and let ${s.tex} \to \infty$.")
    pen.show(coefficient, 2 * ((7 / s + 4) / (7 / s + 1)))
    pen.show(strong, 2 * (wrap(4) / 1), wrap(8), lead="therefore")
    pen.say("In between it rises steadily.")
    pen.show(Derivative(coefficient, s), 42 / (7 + s) ** 2, related(pen, ">", wrap(0)))
    pen.remark(
        "So a wall feels from 2 to 8 times the incident overpressure. In the very strongest shocks air is no "
        "longer a perfect gas, and the factor can be higher still."
    )
