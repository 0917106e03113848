"""The player and the results as one HTML file that needs no network and no Python."""

from insitu.core.study import Study
from insitu.narration import report
from insitu.narration.wording import WORDING
from insitu.player import offline
from insitu.player.deck import sheet
from insitu.player.steps import method_deck
from insitu.player.view import View
from insitu.typeset import documents
from insitu.typeset.text import say


def handout(study: Study, method: str, title: str = "") -> str:
    results = [documents.Heading(say("Result")), *report.summary(study, method)]
    views: list[View] = [method_deck(study, method), sheet(documents.html(results))]
    return offline.page(title or f"{WORDING[method].title} for Ax = b", views)
