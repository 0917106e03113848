"""Player or Compare in another site's frame: the deck, and nothing around it."""

from insitu.core.limits import STEP_SIDE
from insitu.player.steps import method_deck
from insitu.topics.compare.pair import paired_deck
from insitu.topics.steps import controls
from insitu.ui import handles, jobs, shell
from insitu.ui.visit import current

visit = current()
shell.messages()
if visit.page == "Compare":
    handles.show(visit, jobs.view(visit.within(STEP_SIDE), paired_deck), "pair", **visit.place())
elif controls.is_own(visit):
    controls.own_steps(visit)
else:
    handles.show(visit, jobs.view(visit.task, method_deck, visit.method), "player", **visit.place())
