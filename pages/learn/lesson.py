from insitu.topics.lesson.projection import projection_view
from insitu.topics.lesson.views import lesson_views
from insitu.ui import component, handles, jobs, shell
from insitu.ui.visit import current

shell.messages()
for name, view in jobs.built_views(lesson_views).items():
    component.show(view, name)
    if name == "opening":
        fields = {field: current().kept(field) for field in ("arrow", "unit")}
        projection = jobs.built(projection_view, *fields.values())
        handles.show(current(), projection, "projection", fields, of_problem=False)
