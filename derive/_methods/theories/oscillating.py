"""Derivations about one degree of freedom."""

from __future__ import annotations

from derive._maths.tree import PI, ZERO, Derivative, Expr, Integral, call, cos, sin, sqrt, variable
from derive._methods.kit.pen import Pen
from derive._methods.theories.letters import HALF, letter, letters, related, with_rates


def equivalent_system(pen: Pen) -> None:
    m, EI, L, w, kinetic, strain, work = letters(pen, "m EI L w E_K E_S W")
    shape, mass, stiffness, force, omega = letters(pen, "shape_n M_n K_n F_eq_n omega_n")
    q, q_dot, q_ddot = with_rates(pen, "q", "q")
    x, u, curvature = (
        variable("x", "x"),
        letter(pen, "u", "u(x, t)"),
        Derivative(shape, variable("x", "x"), 2),
    )

    def along(body: Expr) -> Expr:
        return Integral(body, x, ZERO, L)

    pen.say("Let the beam keep one shape, which meets the supports' conditions, and change only its size.")
    pen.show(u, shape * q)
    pen.say(
        "Its kinetic energy, its strain energy in bending, and the work of a load $w$ per length are then"
    )
    pen.show(kinetic, HALF * along(m * (shape * q_dot) ** 2), HALF * mass * q_dot**2)
    pen.show(strain, HALF * along(EI * (curvature * q) ** 2), HALF * stiffness * q**2)
    pen.show(work, along(w * shape * q), force * q)
    pen.say("These are the same as for one mass on one spring, with")
    pen.show(mass, along(m * shape**2))
    pen.show(stiffness, along(EI * curvature**2))
    pen.show(force, along(w * shape))
    pen.say("The energy grows at the rate at which the load works.")
    pen.show(mass * q_dot * q_ddot + stiffness * q * q_dot, force * q_dot)
    pen.show(mass * q_ddot + stiffness * q, force, lead="therefore")
    pen.show(omega, sqrt(stiffness / mass))
    pen.remark("For a true mode shape this is exact. No shape can give less than the true lowest frequency.")


def linear_acceleration(pen: Pen) -> None:
    omega, zeta, m = letters(pen, "omega_n zeta m")
    step, load = letter(pen, "dt", r"\Delta t"), letter(pen, "p_next", "p_{i+1}")
    tau, s = variable("tau", r"\tau"), variable("s", "s")
    u, v, a = with_rates(pen, "u_i", "u", "_{i}")
    u_next, v_next, a_next = with_rates(pen, "u_next", "u", "_{i+1}")
    u_tau, v_tau, a_tau = with_rates(pen, "u_tau", "u", r"(\tau)")
    _, v_s, a_s = with_rates(pen, "u_s", "u", "(s)")
    pen.say(rf"Assume that the acceleration varies linearly through a step, with ${tau.tex}$ from its start.")
    pen.show(a_tau, a + tau / step * (a_next - a))
    pen.say("Integrate for the velocity, and again for the displacement.")
    pen.show(v_tau, v + Integral(a_s, s, ZERO, tau), v + a * tau + tau**2 / (2 * step) * (a_next - a))
    moved = u + v * tau + tau**2 / 2 * a + tau**3 / (6 * step) * (a_next - a)
    pen.show(u_tau, u + Integral(v_s, s, ZERO, tau), moved)
    pen.say(f"At the end of the step, ${tau.tex} = {step.tex}$:")
    pen.show(v_next, v + step / 2 * (a + a_next))
    pen.show(u_next, u + step * v + step**2 / 3 * a + step**2 / 6 * a_next)
    pen.say(r"The equation of motion must hold there. For ground motion the load is $p = -m \ddot{u}_{g}$.")
    pen.show(a_next + 2 * zeta * omega * v_next + omega**2 * u_next, load / m)
    pen.say(f"Put in the two results above, and gather the one unknown, ${a_next.tex}$.")
    damping, spring = zeta * omega * step, omega**2 * step**2
    known = load / m - omega**2 * u - (2 * zeta * omega + omega**2 * step) * v - (damping + spring / 3) * a
    pen.show((1 + damping + spring / 6) * a_next, known, lead="therefore")
    pen.remark(
        f"Each step finds ${a_next.tex}$ from this, then ${v_next.tex}$ and ${u_next.tex}$. The first "
        "acceleration "
        r"comes from the equation of motion. The method is stable only if "
        rf"${step.tex} < \sqrt{{3}} \, T/\pi$, which "
        f"is $0.551 T$, and accurate if ${step.tex}$ is less than about $T/10$."
    )


def log_decrement(pen: Pen) -> None:
    omega, damped, zeta, period, delta, size, t, j = letters(pen, "omega_n omega_d zeta T_d delta C t j")
    u, u_dot, u_ddot = with_rates(pen, "u", "u")
    phase, later = (
        letter(pen, "phase", r"\varphi"),
        letter(pen, "u_later", rf"u\left(t + {period.tex}\right)"),
    )
    now, last = letter(pen, "u_now", "u(t)"), letter(pen, "u_last", rf"u\left(t + j {period.tex}\right)")
    root = sqrt(1 - zeta**2)
    pen.say("A free vibration with less than critical damping obeys")
    pen.show(u_ddot + 2 * zeta * omega * u_dot + omega**2 * u, ZERO)
    pen.show(now, size * call("exp", -(zeta * omega * t)) * cos(damped * t - phase), lead="implies")
    pen.show(damped, omega * root)
    pen.say(f"The cosine repeats after ${period.tex} = 2\\pi/{damped.tex}$, so only the exponential changes.")
    pen.show(now / later, call("exp", zeta * omega * period))
    pen.say("The logarithm of this ratio is the logarithmic decrement.")
    pen.show(delta, zeta * omega * period, 2 * PI * zeta / root)
    pen.say("Each cycle adds the same again, so peaks $j$ cycles apart measure it more accurately.")
    pen.show(delta, 1 / j * call("ln", now / last))
    pen.say("Solving for the damping ratio, exactly and then for light damping:")
    pen.show(
        zeta, delta / sqrt(4 * PI**2 + delta**2), related(pen, r"\approx", delta / (2 * PI)), lead="therefore"
    )


def harmonic_response(pen: Pen) -> None:
    m, c, k, force, omega, zeta, r, t = letters(pen, "m c k F_0 omega zeta r t")
    size, gain, passed, ratio, natural = letters(pen, "u_0 R_d F_T TR omega_n")
    u, u_dot, u_ddot = with_rates(pen, "u", "u")
    phase = letter(pen, "phase", r"\varphi")
    angle = omega * t - phase
    pen.say("A mass on a spring and a damper, under a harmonic force, obeys")
    pen.show(m * u_ddot + c * u_dot + k * u, force * sin(omega * t))
    pen.say("Once the start-up has died away, the motion has the load's frequency, and lags behind it.")
    pen.show(u, size * sin(angle))
    pen.say("Put this in, and write the load in terms of the same angle.")
    pen.show(
        (k - m * omega**2) * size * sin(angle) + c * omega * size * cos(angle),
        force * cos(phase) * sin(angle) + force * sin(phase) * cos(angle),
    )
    pen.say(
        f"The sines and the cosines must each balance. With ${r.tex} = {omega.tex}/{natural.tex}$, "
        f"${k.tex} = {pen.tex(m * natural**2)}$ and ${c.tex} = {pen.tex(2 * zeta * m * natural)}$:"
    )
    pen.show((1 - r**2) * k * size, force * cos(phase))
    pen.show(2 * zeta * r * k * size, force * sin(phase))
    pen.say("Square and add for the amplitude, and divide for the phase.")
    below = (1 - r**2) ** 2 + (2 * zeta * r) ** 2
    pen.show(gain, k * size / force, 1 / sqrt(below), lead="therefore")
    pen.show(call("tan", phase), 2 * zeta * r / (1 - r**2))
    pen.say("The support feels the spring and the damper, whose forces are a quarter of a cycle apart.")
    pen.show(passed, size * sqrt(k**2 + (c * omega) ** 2))
    pen.show(ratio, passed / force, sqrt((1 + (2 * zeta * r) ** 2) / below), lead="therefore")
    pen.remark(
        rf"At ${r.tex} = 1$ the lag is a quarter of a cycle, and only damping limits the motion: "
        rf"${gain.tex} = 1/(2{zeta.tex})$. ${ratio.tex}$ is below 1 only for ${r.tex} > \sqrt{{2}}$."
    )
