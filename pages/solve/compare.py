from insitu.core.limits import EXACT_SIDE
from insitu.topics.compare.paper import compare_paper
from insitu.topics.compare.views import compare_views
from insitu.ui import component, handles, jobs, printing
from insitu.ui.toolbar import toolbar

visit = toolbar(printable=True)
for name, view in jobs.views(visit.within(EXACT_SIDE), compare_views).items():
    if name == "pair":
        handles.show(visit, view, name, **visit.place())
    else:
        component.show(view, name, **visit.place())
printing.offer(lambda: jobs.view(visit.task, compare_paper, visit.problem.title))
