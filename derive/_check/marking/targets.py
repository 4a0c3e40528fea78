"""The record's quantities, each with the names that people might write for it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache

from derive._check.reading.script import name_of
from derive._check.reading.tokens import BOLD
from derive._check.tree import Name
from derive._maths import dimensions as d
from derive._maths.tree import Array, Quantity, entries_of
from derive._working.record import Chain, Part

EXACT, GENERAL, LOOSE = 3, 2, 1
# What else each family of results is called. Those after the bar are letters that mean many things.
_USUAL = {
    "M": "Meq M* m* meq M̃ m̃ Mn mn Me | M m",
    "K": "Keq K* k* keq K̃ k̃ Kn kn Ke | K k",
    "k": "| k K",
    "omega": "ω ωn wn ω0 | w p",
    "f": "f fn f0 | n ν",
    "T": "T Tn T0 | τ",
    "phi": "φ φn ū Φ ψ | u",
    "Gamma": "Γ Γn | γ α",
    "Lh": "Lh Lnh | L Ln",
    "M_eff": "Meff meff Me | M* m*",
    "h_eff": "heff h* He Heff",
    "lambda": "| λ",
    "u_st": "ust δst xst ustat δstat",
    "u": "| u umax δ x u0 xmax δmax ymax x0",
    "u_max": "| umax δmax xmax u0",
    "zeta": "ζ ξ",
    "V_b": "Vb Vbase | V Fb",
}
_LABELS = {"frequency": ("f", "omega"), "period": ("T",), "base shear": ("V_b",), "mode shape": ("phi",)}
_WORDS = {
    d.LENGTH: "displacement|deflection|sway|amplitude",
    d.FORCE: "force|shear",
    d.MOMENT: "moment",
    d.STIFFNESS: "stiffness",
    d.PRESSURE: "stress|pressure",
}
_SHARE_WORDS = re.compile(r"stat|mode|each|per |mean|drift|limit|allow")
# The power of a mode shape's scale that each family has in it.
_SCALING = {
    "M": 2,
    "K": 2,
    "C": 2,
    "Lh": 1,
    "Ltheta": 1,
    "F_eq": 1,
    "phi": 1,
    "Gamma": -1,
    "u_st": -1,
    "q_max": -1,
    "q": -1,
}
_BY_STOREY = frozenset({"k", "m", "H", "V_col", "M_col", "u_max", "drift", "V", "u", "u_dot", "u_ddot"})
_READ_FROM_CHARTS = frozenset({"DAF", "A", "D"})


@dataclass(eq=False)
class Target:
    """`names` gives, for each key that may be written for it, how sure a sign of it that is.

    One that is in symbols has a `closed_form` in LaTeX, and a `value_found` if a `find` settles them.
    """

    item: Quantity | Array
    part: str
    family: str
    number: int | None
    names: dict[str, int] = field(default_factory=dict)
    is_result: bool = False
    has_shape: bool = True
    closed_form: str = ""
    value_found: float | None = None

    @property
    def key(self) -> str:
        return f"{self.part}.{self.item.name}"

    @property
    def entries(self) -> tuple[Quantity, ...]:
        return entries_of(self.item)

    @property
    def largest(self) -> Quantity:
        return max(self.entries, key=lambda entry: abs(entry.value or 0))

    @property
    def mode(self) -> int | None:
        return None if self.family in _BY_STOREY else self.number

    @property
    def scaling(self) -> int:
        return _SCALING.get(self.family, 0) if self.number and self.has_shape else 0

    @property
    def is_bound(self) -> bool:
        """The sum of the modes' peaks, or the peak of their sum, which is given only for comparison."""
        return not {"abs", "history"}.isdisjoint(self.item.name.split("_"))

    @property
    def is_read_from_chart(self) -> bool:
        return self.family in _READ_FROM_CHARTS

    def is_suited_by(self, subjects: list[Name], label: str) -> bool:
        """Whether the writer's own name, or words, could be for it: `u_roof`, or "roof displacement"."""
        letters = {key[0] for key in self.names}
        said = " ".join([label, *(name.key for name in subjects)]).lower()
        if _SHARE_WORDS.search(said):
            return False
        words = _WORDS.get(self.largest.dim)
        is_lettered = any(len(name.stem) < 3 and name.stem[:1] in letters for name in subjects)
        return is_lettered or bool(words and re.search(words, said))

    def sureness(self, subjects: list[Name], label: str, mode: int | None) -> int:
        """How surely a statement with these subjects, or with none and this label, is about it."""
        found = max((self.names.get(name.key.replace(BOLD, ""), 0) for name in subjects), default=0)
        if not subjects and any(
            self.family in families and word in label.lower()[-30:] for word, families in _LABELS.items()
        ):
            found = LOOSE if re.search("forc|load|excit|damped|driv|ratio|corner", label.lower()) else GENERAL
        return EXACT if found == GENERAL and mode is not None and mode == self.mode else found


def targets_of(part: Part) -> list[Target]:
    results = {id(each) for each in part.results.values()}
    items = [
        *part.quantities,
        *(each for each in part.results.values() if isinstance(each, Quantity | Array)),
    ]
    found = {id(item): _target(item, part.id, id(item) in results) for item in items if item.name}
    for block in part.blocks:
        if isinstance(block, Chain) and id(block.quantity) in found:
            found[id(block.quantity)].closed_form = block.links[-1].tex
    methods = {step.method for step in part.steps}
    for target in list(found.values()):
        if isinstance(target.item, Array) and len(target.item.entries) == 1:
            target.names = dict.fromkeys(target.names, LOOSE)
        target.has_shape = "oscillator" not in methods or not methods.isdisjoint(
            {"beam", "frame", "plan", "matrices"}
        )
        if isinstance(target.item, Array) and not target.item.is_matrix and not target.scaling:
            for entry in (found[id(entry)] for entry in target.item.entries if id(entry) in found):
                entry.names = dict.fromkeys(target.names, LOOSE) | entry.names
    return list(found.values())


def _target(item: Quantity | Array, part: str, is_result: bool) -> Target:
    numbered = re.fullmatch(r"(.*?[^\d_])_(\d+)", item.name)
    family, number = (numbered[1], int(numbered[2])) if numbered else (item.name, None)
    names: dict[str, int] = {}
    sure, _, loose = (
        _USUAL.get(family, "").partition("|") if numbered or family not in ("M", "K", "k") else ("", "", "")
    )
    aliases = [key for alias in item.aliases if (key := _key(alias, True))]
    for level, keys in ((LOOSE, loose.split()), (GENERAL, sure.split() + aliases)):
        for key in (unicodedata.normalize("NFD", each) for each in keys):
            is_letter = len(key) == 1 and key in aliases and family not in ("A", "D")
            names[key] = LOOSE if is_letter else level
            if number is not None and not key[-1].isdigit():
                stem = key.rstrip("*")
                stem = stem[:-1] if len(stem) > 1 and stem.endswith("n") else stem
                # m₁ and k₁ are likelier a floor's and a storey's than a mode's.
                is_sure = level == GENERAL and not is_letter and key not in ("mn", "kn")
                names[f"{stem}{number}{'*' * key.count('*')}"] = EXACT if is_sure else LOOSE
    own = [key for key in (_key(item.tex, False), _key(item.name, True)) if key]
    if number is not None and (general := _key(family, True)):
        names.setdefault(general, GENERAL if is_result and len(general) > 1 else LOOSE)
    for key in own:
        # A symbol with no number of its own, such as the K of an oscillator, is shared among its family.
        is_sure = is_result or (key == own[0] and len(key) > 1 and family != "lambda")
        names[key] = EXACT if is_sure else LOOSE
    for key in (key for key in own if key[0] in "KM" and len(key) > 2):
        names.setdefault(key[0].lower() + key[1:], LOOSE)
    if re.fullmatch(r"[KMC]_\d_\d", item.name):
        names[item.name.replace("_", "").lower()] = EXACT
    return Target(item, part, family, number, names, is_result)


@lru_cache(maxsize=4096)
def _key(spelling: str, typed: bool) -> str | None:
    name = name_of(spelling, typed) if len(spelling) < 80 else None
    return name.key.replace(BOLD, "") if name else None
