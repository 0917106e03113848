from insitu.core.limits import STEP_SIDE
from insitu.problems.dragging import can_drag
from insitu.topics.subspaces.views import LIVE, subspace_views
from insitu.ui import component, handles, jobs
from insitu.ui.toolbar import toolbar

visit = toolbar()
y = visit.kept("vector")
views = jobs.views(visit.within(STEP_SIDE), subspace_views, y, can_drag(visit.problem))
for name, view in views.items():
    if name in LIVE:
        handles.show(visit, view, name, {"vector": y}, **visit.place())
    else:
        component.show(view, name, **visit.place())
