"""One student's way through an exercise. It lasts only as long as their page is open."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from insitu.topics.practice.marking import mark
from insitu.topics.practice.question import Kind, Question
from insitu.topics.practice.slips import Slip
from insitu.typeset.text import EMPTY, Text, say

_HOW_MANY = {2: "Two", 3: "Three"}
_LEADS = {"close": "Nearly.", "slip": "Not yet.", "wrong": "Not yet.", "unread": ""}


class Feedback(NamedTuple):
    tone: Literal["", "good", "residual", "accent"] = ""
    lead: str = ""
    text: Text = EMPTY
    options: Sequence[Text] = ()  # the slips that cannot be told apart
    cells: Sequence[int] = ()


@dataclass
class Record:
    missed: bool = False  # answered wrongly, or shown
    settled: bool = False
    slips: list[Sequence[Slip]] = field(default_factory=list)  # what each miss may have been


@dataclass
class Attempt:
    questions: Sequence[Question]
    at: int = 0
    feedback: Feedback = field(default_factory=Feedback)
    records: dict[int, Record] = field(default_factory=dict)

    @property
    def question(self) -> Question | None:
        return self.questions[self.at] if self.at < len(self.questions) else None

    @property
    def settled(self) -> bool:
        """Whether the present question has its answer, which stays in view until `go`."""
        return self.at in self.records and self.records[self.at].settled

    @property
    def done(self) -> int:
        return self.at + self.settled

    def go(self, at: int) -> None:
        self.at, self.feedback = min(at, len(self.questions)), Feedback()
        self.records = {k: record for k, record in self.records.items() if k < self.at}

    def check(self, cells: Sequence[str]) -> None:
        question = self.questions[self.at]
        marked, record = mark(question, cells), self.records.setdefault(self.at, Record())
        if marked.outcome == "right":
            record.settled, self.feedback = True, Feedback("good", "Right.", question.moral)
            return
        missed = marked.outcome in ("slip", "wrong")
        record.missed |= missed
        if marked.slips:
            record.slips.append(marked.slips)
        tone: Literal["residual", "accent"] = "residual" if missed else "accent"
        self.feedback = Feedback(tone, _LEADS[marked.outcome], marked.text, cells=marked.cells)
        if len(marked.slips) > 1:
            self.feedback = self.feedback._replace(
                text=say(f"{_HOW_MANY.get(len(marked.slips), 'Several')} slips give that value:"),
                options=[say(slip.sentence) for slip in marked.slips],
            )

    def hint(self) -> None:
        self.feedback = Feedback("accent", "Hint.", self.questions[self.at].hint)

    def show(self) -> None:
        record = self.records.setdefault(self.at, Record())
        record.missed = record.settled = True
        self.feedback = Feedback("accent", "Here it is.", self.questions[self.at].moral)

    def by_kind(self) -> dict[Kind, list[Record]]:
        found: dict[Kind, list[Record]] = {}
        for k, record in self.records.items():
            found.setdefault(self.questions[k].kind, []).append(record)
        return found

    def troubles(self) -> dict[Kind, set[Slip]]:
        """The kinds of step that went wrong, each with the slips that may have been made in it."""
        return {
            kind: {slip for record in records for slips in record.slips for slip in slips}
            for kind, records in self.by_kind().items()
            if any(record.missed for record in records)
        }
