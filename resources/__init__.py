"""What ships with Atomscope: published figures, lessons, the icon and the installer."""

from pathlib import Path

VERSION = "0.1.0"
FOLDER = Path(__file__).parent
