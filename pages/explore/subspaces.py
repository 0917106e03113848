from insitu.core.limits import STEP_SIDE
from insitu.topics.subspaces.views import subspace_views
from insitu.ui import component, jobs
from insitu.ui.toolbar import toolbar

visit = toolbar()
for name, view in jobs.views(visit.within(STEP_SIDE), subspace_views).items():
    component.show(view, name, **visit.place())
