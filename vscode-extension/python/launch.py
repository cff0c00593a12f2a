"""Start the bundled server. Run with `python -I -S`, it sees the standard library and our own libraries, no others."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parent.parent / "build" / "libs"))

    from symode_server import main

    main()
