"""Install the server and its dependencies into build/libs, for one of VS Code's platforms.

Usage: python bundle_libraries.py TARGET. The versions are those of the environment that runs this: the tested ones.
"""

import shutil
import subprocess
import sys
import tempfile
import tomllib
from importlib import metadata
from pathlib import Path

EXTENSION = Path(__file__).resolve().parent.parent
PROJECT = EXTENSION.parent
LIBRARIES = EXTENSION / "build" / "libs"

# The wheel platforms that each target accepts. pip adds the older releases of macOS by itself, but not those of glibc.
PLATFORMS = {
    "linux-x64": [f"manylinux_2_{glibc}_x86_64" for glibc in range(17, 29)],
    "linux-arm64": [f"manylinux_2_{glibc}_aarch64" for glibc in range(17, 29)],
    "darwin-x64": ["macosx_14_0_x86_64"],
    "darwin-arm64": ["macosx_14_0_arm64"],
    "win32-x64": ["win_amd64"],
    "win32-arm64": ["win_arm64"],
}
COMMAND_LINE_ONLY = ("typer", "rich")


def pip_install(*arguments: str) -> None:
    options = ["--quiet", "--no-compile", "--root-user-action=ignore", "--no-warn-conflicts", f"--target={LIBRARIES}"]
    if subprocess.run([sys.executable, "-m", "pip", "install", *options, *arguments], check=False).returncode:
        sys.exit("pip could not install the libraries for this target")


def install_dependencies(target: str) -> None:
    """Take only pure-Python and stable-ABI wheels: one bundle must serve every Python from the oldest on."""
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    with tempfile.TemporaryDirectory() as folder:
        tested = Path(folder, "constraints.txt")
        tested.write_text("\n".join(f"{each.name}=={each.version}" for each in metadata.distributions()))
        pip_install(
            f"--constraint={tested}",
            f"--python-version={project['requires-python'].removeprefix('>=')}",
            "--only-binary=:all:",
            "--implementation=cp",
            "--abi=abi3",
            *(f"--platform={platform}" for platform in PLATFORMS[target]),
            *(each for each in project["dependencies"] if not each.startswith(COMMAND_LINE_ONLY)),
        )


def prune() -> None:
    """Remove what never runs, and the record of where the project was built."""
    for pattern in ("bin", "share", "flint/test", "sympy/**/tests", "sympy/**/benchmarks"):
        for folder in list(LIBRARIES.glob(pattern)):
            shutil.rmtree(folder)
    for record in LIBRARIES.glob("*.dist-info/direct_url.json"):
        record.unlink()


def main(target: str) -> None:
    if target not in PLATFORMS:
        sys.exit(f"TARGET must be one of {', '.join(PLATFORMS)}, not {target!r}")
    shutil.rmtree(LIBRARIES, ignore_errors=True)
    install_dependencies(target)
    pip_install("--no-deps", "--upgrade", str(PROJECT))
    prune()


if __name__ == "__main__":
    main(*sys.argv[1:])
