"""Each scheme's recurrence, derived with the problem's coefficients, and its first steps worked in full."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from derive._maths.dimensions import LENGTH, TIME
from derive._maths.tree import ONE, Expr, Quantity, Slip, call, cos, sin, sqrt, total, variable
from derive._methods.histories.recurrence import Scheme
from derive._methods.histories.stepper import ACCENTS, State, Stepper


class Newmark(Stepper):
    """`shares` are the divisors of Δt² for the old and the new acceleration."""

    shares = (4, 4)

    def velocity(self, old: State, a: Expr) -> Expr:
        return old.v + self.h / 2 * (old.a + a)

    def displacement(self, old: State, a: Expr, shares: tuple[int, int] | None = None) -> Expr:
        first, second = shares or self.shares
        h = self.h
        if first == second:
            return old.u + old.v * h + h**2 / first * (old.a + a)
        return old.u + old.v * h + h**2 / first * old.a + h**2 / second * a

    def acceleration(self, old: State, p: Expr) -> Expr:
        return (p - self.k * old.u - self.on_velocity * old.v - self.on_acceleration * old.a) / self.effective

    @abstractmethod
    def assumed(self, tau: Quantity) -> tuple[Expr, Expr, Expr]:
        """The acceleration, velocity and displacement at a time τ into the step."""

    def derive(self) -> None:
        pen, now, new, h, c, k = self.pen, self.now, self.next, self.h, self.c, self.k
        if not pen.notation.brief:
            during = [accent.format(self.letter) + r"(\tau)" for accent in reversed(ACCENTS)]
            for left, right in zip(during, self.assumed(variable("tau", r"\tau", TIME)), strict=True):
                pen.show(left, right, lead="" if left is during[0] else "implies")
            pen.say(f"At the end of the step, $\\tau = {h.tex}$:")
        pen.show(new.v, self.velocity(now, new.a))
        pen.show(new.u, self.displacement(now, new.a))
        pen.say("Put these into the equation of motion at the end of the step, and gather the terms:")
        old_share, new_share = self.shares
        forms = (
            total([self.m, *self.if_damped(c * h / 2), k * h**2 / new_share]),
            total([*self.if_damped(c), k * h]),
            total([*self.if_damped(c * h / 2), k * h**2 / old_share]),
        )
        pen.show(forms[0] * new.a, new.p - k * now.u - forms[1] * now.v - forms[2] * now.a)
        self.effective = self.coefficient("m_hat", r"\hat{m}", forms[0])
        self.on_velocity = self.coefficient("b_1", "b_{1}", forms[1])
        self.on_acceleration = self.coefficient("b_2", "b_{2}", forms[2])
        self.state_recurrence(new.a, self.acceleration(now, new.p))

    def advance(self, index: int, before: State) -> State:
        p = self.load(index, self.loaded)
        slips = [
            Slip(
                "explicit",
                "this leaves out the motion within the step",
                self.equilibrium(before.u, before.v, p),
            )
        ]
        a = self.let(2, index, self.acceleration(before, p), True, slips)
        slips = [
            Slip(
                "scheme", "the velocity gains the mean of both accelerations times Δt", before.v + self.h * a
            )
        ]
        v = self.let(1, index, self.velocity(before, a), True, slips)
        other, name = ((3, 6), "linear") if self.shares == (4, 4) else ((4, 4), "average")
        slips = [
            Slip("scheme", f"this is the {name}-acceleration formula", self.displacement(before, a, other))
        ]
        return State(self.let(0, index, self.displacement(before, a), True, slips), v, a, p)


class LinearAcceleration(Newmark):
    shares = (3, 6)
    opening = (
        "Assume that the acceleration varies linearly with the time $\\tau$ into a step, and integrate twice:"
    )

    def assumed(self, tau: Quantity) -> tuple[Expr, Expr, Expr]:
        now, rise = self.now, self.next.a - self.now.a
        return (
            now.a + rise * (tau / self.h),
            now.v + now.a * tau + rise * (tau**2 / (2 * self.h)),
            now.u + now.v * tau + now.a * (tau**2 / 2) + rise * (tau**3 / (6 * self.h)),
        )


class AverageAcceleration(Newmark):
    opening = (
        "Assume that the acceleration keeps its average value at every time $\\tau$ into a step, "
        "and integrate twice:"
    )

    def assumed(self, tau: Quantity) -> tuple[Expr, Expr, Expr]:
        now, both = self.now, self.now.a + self.next.a
        return both / 2, now.v + both * (tau / 2), now.u + now.v * tau + both * (tau**2 / 4)


class CentralDifference(Stepper):
    opening = "Replace the velocity and the acceleration by central differences:"

    def following(self, earlier: Expr, u: Expr, p: Expr) -> Expr:
        return (p - self.on_earlier * earlier - self.on_present * u) / self.effective

    def rates(self, earlier: Expr, u: Expr, later: Expr) -> tuple[Expr, Expr]:
        return (later - earlier) / (2 * self.h), (later - 2 * u + earlier) / self.h**2

    def derive(self) -> None:
        pen, now, new, h, m, c = self.pen, self.now, self.next, self.h, self.m, self.c
        earlier = self.general("i-1").u
        for left, right in zip((now.v, now.a), self.rates(earlier, now.u, new.u), strict=True):
            pen.show(left, right)
        pen.say("Put these into the equation of motion at step $i$, and gather the terms:")
        forms = (
            total([m / h**2, *self.if_damped(c / (2 * h))]),
            total([m / h**2, *self.if_damped(-(c / (2 * h)))]),
            self.k - 2 * m / h**2,
        )
        pen.show(forms[0] * new.u, now.p - forms[1] * earlier - forms[2] * now.u)
        self.effective = self.coefficient("k_hat", r"\hat{k}", forms[0])
        self.on_earlier = self.coefficient("b_1", "b_{1}", forms[1])
        self.on_present = self.coefficient("b_2", "b_{2}", forms[2])
        self.state_recurrence(new.u, self.following(earlier, now.u, now.p))

    def advance(self, index: int, before: State) -> State:
        h = self.h
        if index == 1:
            self.pen.say(
                "The first step needs the displacement one step before the start, from the same differences:"
            )
            slips = [
                Slip("start", "the term in the initial acceleration was left out", before.u - before.v * h)
            ]
            earlier = self.let(0, -1, before.u - before.v * h + h**2 / 2 * before.a, True, slips)
            self.ahead = self.let(0, 1, self.following(earlier, before.u, before.p), False)
        elif self.loaded:
            self.load(index - 1, True)
        # The velocity and acceleration at a step need the displacement at the next.
        u, p = self.ahead, self.load(index, False)
        self.pen.chain(u)
        self.ahead = self.let(0, index + 1, self.following(before.u, u, p), False)
        v, a = self.rates(before.u, u, self.ahead)
        return State(u, self.let(1, index, v, False), self.let(2, index, a, False), p)


class Exact(Stepper):
    needs_acceleration = False

    def combined(self, row: Sequence[Quantity], old: State, p: Expr) -> Expr:
        return total(factor * each for factor, each in zip(row, (old.u, old.v, old.p, p), strict=False))

    def derive(self) -> None:
        self.rows: Sequence[Sequence[Quantity]] = self._under_load() if self.loaded else self._free_rows()
        for left, row in zip((self.next.u, self.next.v), self.rows, strict=True):
            self.state_recurrence(left, self.combined(row, self.now, self.next.p))

    def _under_load(self) -> list[list[Quantity]]:
        pen, now, new, h, k = self.pen, self.now, self.next, self.h, self.k
        tau, slope = variable("tau", r"\tau", TIME), variable("s", "s")
        pen.say(
            "Let the load be linear within a step. The motion is then known exactly: one that follows the "
            "load, plus a free vibration that makes up the displacement and velocity at the step's start."
        )
        if not pen.notation.brief:
            pen.say(f"With the slope $s = ({new.p.tex} - {now.p.tex})/{h.tex}$, the first of these is:")
            pen.show(
                rf"{self.letter}_{{p}}(\tau)",
                total([(now.p + slope * tau) / k, *self.if_damped(-(self.c * slope / k**2))]),
            )
        (a, b), (a_dash, b_dash) = self._free_rows()
        if not pen.notation.brief:
            start, end = (variable("u_p", f"{self.letter}_{{p}}({at})") for at in ("0", h.tex))
            pen.say("Add the two motions at the end of the step:")
            pen.show(new.u, end + a * (now.u - start) + b * (now.v - slope / k))
            pen.show(new.v, slope / k + a_dash * (now.u - start) + b_dash * (now.v - slope / k))
        pen.say(
            f"Gather the terms in ${new.p.tex}$, as $D$ and $D'$, and those in ${now.p.tex}$, as $C$ "
            "and $C'$:"
        )
        system = pen.notation.system
        per_force = f"{system.length}/{system.force}" if self.dim == LENGTH else None
        per_impulse = per_force and f"{per_force} s"
        lag = self.if_damped(-(2 * self.zeta * (1 - a) / (self.omega * h)))
        d = self.coefficient("D", "D", total([ONE, -(b / h), *lag]) / k, per_force)
        c = self.coefficient("C", "C", (1 - a) / k - d, per_force)
        d_dash = self.coefficient("D_prime", "D'", (1 - a) / (k * h), per_impulse)
        c_dash = self.coefficient("C_prime", "C'", -a_dash / k - d_dash, per_impulse)
        return [[a, b, c, d], [a_dash, b_dash, c_dash, d_dash]]

    def _free_rows(self) -> list[list[Quantity]]:
        self.pen.say(
            "Over one step, a free vibration from a unit displacement reaches $A$, and one from a "
            "unit velocity reaches $B$:"
        )
        a, b = self._free_vibration()
        self.pen.say("Their velocities are then:")
        slowing = self.if_damped(-(2 * self.zeta * self.omega * b))
        a_dash = self.coefficient("A_prime", "A'", -(self.omega**2 * b), "1/s")
        return [[a, b], [a_dash, self.coefficient("B_prime", "B'", total([a, *slowing]))]]

    def _free_vibration(self) -> tuple[Quantity, Quantity]:
        h, omega, zeta = self.h, self.omega, self.zeta
        if not self.damped:
            a = self.coefficient("A", "A", cos(omega * h))
            return a, self.coefficient("B", "B", sin(omega * h) / omega)
        damped = self.pen.let("omega_d", omega * sqrt(1 - zeta**2), unit="rad/s", result=False)
        decay, sine = call("exp", -(zeta * omega * h)), sin(damped * h)
        a = self.coefficient("A", "A", decay * (cos(damped * h) + zeta * omega / damped * sine))
        return a, self.coefficient("B", "B", decay * sine / damped)

    def advance(self, index: int, before: State) -> State:
        p = self.load(index, self.loaded)
        u, v = (self.let(n, index, self.combined(row, before, p), True) for n, row in enumerate(self.rows))
        return State(u, v, self.let(2, index, self.equilibrium(u, v, p), False), p)


STEPPERS: dict[Scheme, type[LinearAcceleration | AverageAcceleration | CentralDifference | Exact]] = {
    "linear-acceleration": LinearAcceleration,
    "average-acceleration": AverageAcceleration,
    "central-difference": CentralDifference,
    "exact": Exact,
}
