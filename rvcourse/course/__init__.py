"""The course as files: the student's folder, JupyterLab, slides and web pages."""


class CourseError(Exception):
    """A command cannot go on. The message is the one sentence that the user sees."""
