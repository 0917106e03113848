from insitu.player.results import compare_views
from insitu.ui import component, jobs
from insitu.ui.toolbar import toolbar

visit = toolbar()
for name, view in jobs.solved(visit.task, compare_views).items():
    component.show(view, name, **visit.place())
