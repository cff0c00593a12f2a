"""The check of each claim in the open documents. A check lasts as long as its mathematics stays in the text."""

import asyncio
from collections.abc import Iterable

from symode.documents.model import Claim, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.workers.requests import CheckClaim, CheckSymmetry, Request
from symode.workers.results import Failure, claim_report
from symode_server.engine import Engine
from symode_server.snapshot import Formula, Snapshot
from symode_server.tasks import Tasks

Check = asyncio.Future[ClaimReport | Failure]


class Verdicts:
    def __init__(self, engine: Engine, tasks: Tasks) -> None:
        self._engine = engine
        self._tasks = tasks
        self._checks: dict[str, dict[Request[ClaimReport], Check]] = {}

    def update(self, snapshot: Snapshot) -> dict[Formula, Check]:
        """Start the checks that this version adds, stop those that it drops, and return the check of each claim."""
        uri = snapshot.source.uri
        edited = uri in self._checks
        old = self._checks.get(uri, {})
        new = self._checks[uri] = {}
        checks = {}
        for formula in snapshot.formulas:
            if formula.claim is not None:
                request = _request(formula, formula.claim)
                check = old.pop(request, None) or new.get(request)
                if check is None:
                    check = self._tasks.start(self._check(request, first=edited))
                checks[formula] = new[request] = check
        _cancel(old.values())
        return checks

    def forget(self, uri: str) -> None:
        _cancel(self._checks.pop(uri, {}).values())

    def known(self, snapshot: Snapshot, formula: Formula) -> ClaimReport | None:
        """The report on a claim, if it takes no computing."""
        if formula.claim is None:
            return None
        request = _request(formula, formula.claim)
        check = self._checks.get(snapshot.source.uri, {}).get(request)
        result = check.result() if check and check.done() else self._engine.known(request)
        return None if result is None else claim_report(formula.claim, result)

    async def report(self, snapshot: Snapshot, formula: Formula) -> ClaimReport | None:
        """The report on a claim, ahead of all other checks. An equation has none."""
        known = self.known(snapshot, formula)
        if known or formula.claim is None:
            return known
        return claim_report(formula.claim, await self._check(_request(formula, formula.claim), first=True))

    async def _check(self, request: Request[ClaimReport], *, first: bool) -> ClaimReport | Failure:
        result = await self._engine.run(request, first=first)
        if isinstance(result, Failure) and result.status == "error":
            # The worker's death may have had nothing to do with this claim.
            result = await self._engine.run(request, first=first)
        return result


def _request(formula: Formula, claim: Claim | SymmetryClaim) -> Request[ClaimReport]:
    ode = formula.problem.ode
    return CheckClaim(ode, claim) if isinstance(claim, Claim) else CheckSymmetry(ode, claim)


def _cancel(checks: Iterable[Check]) -> None:
    for check in checks:
        check.cancel()
