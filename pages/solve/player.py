from insitu.core.methods import METHODS
from insitu.player.results import player_views
from insitu.ui import component, jobs
from insitu.ui.takeaways import takeaways
from insitu.ui.toolbar import toolbar

visit = toolbar(list(METHODS))
views = jobs.solved(visit.task, player_views, visit.method)
component.show(views["player"], "player", **visit.place())
component.show(views["results"], "results")
takeaways(visit)
