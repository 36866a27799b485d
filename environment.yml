# conda env create -f environment.yml && conda activate rvcourse && rvcourse lab
name: rvcourse
channels:
  - conda-forge
  - nodefaults
dependencies:
  # Binder reads only python=X.Y, and otherwise starts from a Python that is too old.
  - python=3.13
  - charset-normalizer>=3.3
  - cloudpickle>=3.0
  - ipykernel>=6.29
  - ipython>=7.34
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyter_client>=7.4.9
  - jupyter_server>=2.4
  - jupyterlab>=4.2
  - lazy-loader>=0.6
  - matplotlib>=3.9
  - nbconvert>=7.16
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pillow>=10
  - pygments>=2.15
  - python-dateutil>=2.9
  - scipy>=1.15
  - sympy>=1.13
  - tqdm>=4.66
  - traitlets>=5.7
  - pip
  - pip:
      - django-static-mathjax==3.2.2.1
      - -e .
