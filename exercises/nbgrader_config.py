"""nbgrader reads this file when it is run from this folder."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "rvcourse"

# An unanswered cell must not raise: its check then says "not attempted yet".
c.ClearSolutions.code_stub = {"python": "# YOUR ANSWER HERE"}

# The worked solutions are mark schemes within the problems' cells, which are not "task" cells.
c.ClearMarkScheme.enforce_metadata = False

# A check that a student has deleted is put back, and run.
c.OverwriteCells.add_missing_cells = True

# A check stops a loop by itself. This limit is for a loop that a student's cell runs directly.
c.Execute.timeout = 90
