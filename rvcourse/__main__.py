import sys

from rvcourse.cli import main

sys.exit(main())
