"""Print this interpreter's path if it can run the bundled libraries, or else exit with the reason.

Old interpreters must be able to parse this file, so that they too can give their reason.
"""

import importlib
import json
import os
import platform
import sys

OLDEST = (3, 11)

if sys.version_info < OLDEST:
    sys.exit("it is Python " + platform.python_version() + ", and 3.11 or later is needed")

sys.path.append(os.path.join(os.path.dirname(os.path.dirname(__file__)), "build", "libs"))
try:
    # The compiled parts: these fail on a Python for another processor, or one built without libffi.
    for module in ("ctypes", "flint"):
        importlib.import_module(module)
except ImportError as error:
    sys.exit("it cannot load the bundled libraries on " + platform.machine() + ": " + str(error))

print(json.dumps(sys.executable))
