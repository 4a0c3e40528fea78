"""The question's own values, as the writer has copied them."""

from __future__ import annotations

from derive._check.marking import departures
from derive._check.marking.claims import Claim
from derive._check.marking.departures import SLACK, symbol_of
from derive._check.marking.ledger import Ledger
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.sequel import Sequel, is_any_value
from derive._check.outcomes import Outcome
from derive._maths.tree import Quantity


def is_a_given(ledger: Ledger, each: Placed, claim: Claim) -> bool:
    """Whether it is one of the question's own values, copied rightly or wrongly."""
    checked, model = each.checked, ledger.model
    given = next((model.given_names[name] for name in checked.subjects if name in model.given_names), None)
    if given is None or given.value is None or not claim.measure.plain:
        return False
    if len(checked.body) > 1 and not (
        checked.slips and checked.body[0].measures[:1] and not checked.body[0].names
    ):
        return False
    if claim.size_that_fits(given, [model.true(given)]):
        return True
    if claim.measure.dim != given.dim or not each.may_convict or checked.statement.condition or each.own:
        return False
    if (
        given.name == "g"
        or len(f"{checked.statement.lead} {checked.statement.tail}".split()) > 1
        or checked.statement.tail
    ):
        return False
    if any(claim.size_that_fits(other, [model.true(other)]) for other in model.question.givens.values()):
        return False
    if any(is_true(model, claim, target) for target in model.targets):
        return False
    call_miscopy(ledger, claim, given)
    return True


def call_miscopy(ledger: Ledger, claim: Claim, given: Quantity) -> None:
    checked = claim.checked
    assert given.value is not None
    if not checked.slips:
        hint = f"the value of {symbol_of(given)} is copied wrongly"
        answer = f"the question gives {departures.stated(given, given.value, claim)}"
        checked.outcomes.append(Outcome("slip", checked.line, hint, answer, "copied", given.value))
    checked.wrong_since = checked.line
    ledger.written[given], ledger.wrong[given] = claim.values(1.0), checked


def misread_given(ledger: Ledger, each: Placed, claim: Claim) -> Quantity | None:
    """The given that a stated value is a miscopying of, under a name of the writer's own."""
    model, checked, dim = ledger.model, each.checked, claim.measure.dim
    if (
        checked.outcomes
        or checked.statement.condition
        or not (claim.measure.plain and dim and each.may_convict)
    ):
        return None
    givens = [given for given in model.question.givens.values() if given.value and given.dim == dim]
    if any(claim.size_that_fits(given, [model.true(given)]) for given in givens):
        return None
    sequel = Sequel(ledger, claim)
    found = next((given for given in givens if sequel.is_explained_by({given: claim.values(1.0)})), None)
    return None if found is None or is_any_value(ledger, claim, SLACK) else found
