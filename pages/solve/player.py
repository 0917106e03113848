from insitu.core.methods import METHODS
from insitu.topics.steps import controls
from insitu.topics.steps.views import player_views
from insitu.ui import component, handles, jobs, printing
from insitu.ui.toolbar import toolbar

visit = toolbar(list(METHODS), more=controls.mode_switch, printable=True)
if controls.is_own(visit):
    controls.own_steps(visit)
else:
    views = jobs.views(visit.task, player_views, visit.method)
    handles.show(visit, views["player"], "player", **visit.place())
    component.show(views["results"], "results")
    controls.takeaways(visit)
printing.offer(lambda: controls.paper(visit))
