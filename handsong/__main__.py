"""python -m handsong"""

import sys
from pathlib import Path

if __name__ == "__main__":
    # Python looks in the present folder first, where a user's own `mappings.py` would hide Handsong's.
    if not sys.flags.safe_path and Path.cwd() != Path(__file__).resolve().parents[1]:
        del sys.path[0]
    from instrument.cli.main import main

    main()
