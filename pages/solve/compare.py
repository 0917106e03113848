from insitu.core.limits import EXACT_SIDE
from insitu.topics.compare.views import compare_views
from insitu.ui import component, handles, jobs
from insitu.ui.toolbar import toolbar

visit = toolbar()
for name, view in jobs.views(visit.within(EXACT_SIDE), compare_views).items():
    if name == "pair":
        handles.show(visit, view, name, **visit.place())
    else:
        component.show(view, name, **visit.place())
