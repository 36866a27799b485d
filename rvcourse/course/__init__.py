"""The course as files: the student's folder, JupyterLab, slides and web pages."""
