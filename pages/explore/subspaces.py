from insitu.player.results import subspace_views
from insitu.ui import component, jobs
from insitu.ui.toolbar import toolbar

visit = toolbar()
for name, view in jobs.solved(visit.task, subspace_views).items():
    component.show(view, name, **visit.place())
