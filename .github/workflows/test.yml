name: Test

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 5 1 * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Drop the pins, so that the monthly run meets the newest dependencies
        if: github.event_name == 'schedule'
        run: echo > constraints.txt
      # The browser test insists on running wherever CI is set, and only Linux has chromium.
      - name: Test
        run: |
          if [ "$RUNNER_OS" != Linux ]; then unset CI; fi
          python start.py test -q

  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install -c constraints.txt -e ".[test,lint]"
      - run: ruff check && ruff format --check && mypy
