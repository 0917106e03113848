from insitu.topics.lesson.views import lesson_views
from insitu.ui import component, jobs, shell

shell.messages()
for name, view in jobs.built_views(lesson_views).items():
    component.show(view, name)
