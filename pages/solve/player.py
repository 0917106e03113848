from insitu.core.methods import METHODS
from insitu.topics.steps.controls import takeaways
from insitu.topics.steps.views import player_views
from insitu.ui import component, jobs
from insitu.ui.toolbar import toolbar

visit = toolbar(list(METHODS))
views = jobs.views(visit.task, player_views, visit.method)
component.show(views["player"], "player", **visit.place())
component.show(views["results"], "results")
takeaways(visit)
