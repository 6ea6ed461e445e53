"""Run a command that opens a notebook, and check that its server has the file and the kernel."""

import json
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, build_opener

SETTINGS = {"allow_root": True, "open_browser": False, "ip": "127.0.0.1"}


def configure() -> None:
    folder = Path(os.environ["JUPYTER_CONFIG_DIR"])
    folder.mkdir(exist_ok=True)
    settings = {"ServerApp": SETTINGS, "NotebookApp": SETTINGS}  # Jupyter's new name and its old
    (folder / "jupyter_config.json").write_text(json.dumps(settings))


def wait_for_address(server: subprocess.Popen) -> dict[str, Any]:
    deadline = time.monotonic() + 300
    while server.poll() is None and time.monotonic() < deadline:
        for path in Path(os.environ["JUPYTER_DATA_DIR"]).glob("runtime/*server-*.json"):
            if text := path.read_text():
                return json.loads(text)
        time.sleep(0.2)
    raise SystemExit("the notebook server did not start")


def ask(address: dict[str, Any], path: str) -> Any:
    url = f"http://127.0.0.1:{address['port']}/api/{path}?token={address['token']}"
    with build_opener(ProxyHandler({})).open(url, timeout=120) as answer:
        return json.load(answer)


def check(command: list[str]) -> None:
    configure()
    server = subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True)
    try:
        address = wait_for_address(server)
        root = address.get("root_dir") or address["notebook_dir"]
        notebook = ask(address, f"contents/{os.path.relpath(command[-1], root)}")["content"]
        kernel = notebook["metadata"]["kernelspec"]["name"]
        if kernel not in ask(address, "kernelspecs")["kernelspecs"]:
            raise SystemExit(f"the server has no kernel {kernel}")
    finally:
        if server.poll() is None:
            os.killpg(server.pid, signal.SIGTERM)
            server.wait()


if __name__ == "__main__":
    check(shlex.split(sys.argv[1]))
