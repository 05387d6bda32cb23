"""Speaks to a kernel as a notebook's page does."""

import html
import os
import re
import subprocess
import tempfile
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file

from run_notebook import COLOUR

Message = dict[str, Any]
PATIENCE = 120
WIDGET = "application/vnd.jupyter.widget-view+json"


class Frontend:
    """Starts a kernel on loopback, and remembers the widgets that it opens."""

    def __init__(self, command: list[str], variables: dict[str, str], folder: Path) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        file = str(Path(self.scratch.name, "connection.json"))
        write_connection_file(file, ip="127.0.0.1", key=uuid.uuid4().hex.encode())
        self.process = subprocess.Popen(
            [file if word == "{connection_file}" else word for word in command],
            cwd=folder,
            env=os.environ | variables,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self.client = BlockingKernelClient()
        self.client.load_connection_file(file)
        self.client.start_channels(hb=False)
        self.widgets: dict[str, Message] = {}

    def wait_until_ready(self) -> None:
        self.client.wait_for_ready(timeout=PATIENCE)

    def close(self) -> None:
        self.client.stop_channels()
        self.process.kill()
        self.process.wait()
        self.scratch.cleanup()

    def until(self, wanted: Callable[[Message], bool]) -> list[Message]:
        """The published messages up to and including the first that is wanted."""
        messages: list[Message] = []
        while not messages or not wanted(messages[-1]):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            data = message["content"].get("data", {})
            if message["msg_type"] == "comm_open" or data.get("method") == "update":
                self.widgets.setdefault(message["content"]["comm_id"], {}).update(data["state"])
            messages.append(message)
        return messages

    def until_idle(self, request: str) -> list[Message]:
        return self.until(
            lambda message: (
                message["parent_header"].get("msg_id") == request
                and message["content"].get("execution_state") == "idle"
            )
        )

    def run(self, code: str, cell: str | None = None) -> list[Message]:
        """The bundles that a cell shows. An error in it is raised."""
        content = {"code": code, "silent": False, "allow_stdin": False}
        request = self.client.session.msg("execute_request", content, metadata={"cellId": cell})
        self.client.shell_channel.send(request)
        messages = self.until_idle(request["header"]["msg_id"])
        contents = [m["content"] for m in messages if m["msg_type"] != "update_display_data"]
        errors = [content["traceback"] for content in contents if "traceback" in content]
        if errors:
            raise AssertionError("\n".join(errors[0]))
        return [
            content["data"] for content in contents if "data" in content and "metadata" in content
        ]

    def error(self, code: str) -> list[str]:
        """The lines of the error that a cell must show."""
        contents = [message["content"] for message in self.until_idle(self.client.execute(code))]
        (trace,) = [content["traceback"] for content in contents if "traceback" in content]
        lines = COLOUR.sub("", "\n".join(trace)).splitlines()
        return [line.removeprefix("|   ") for line in lines if line.strip("|- ")]

    def send(self, kind: str, content: Message) -> str:
        message = self.client.session.msg(kind, content)
        control = kind == "interrupt_request"
        (self.client.control_channel if control else self.client.shell_channel).send(message)
        return str(message["header"]["msg_id"])

    def change(self, widget: str, **state: object) -> str:
        data = {"method": "update", "state": state, "buffer_paths": []}
        return self.send("comm_msg", {"comm_id": widget, "data": data})

    def panels(self, code: str, cell: str | None = None) -> list[str]:
        """Runs a cell, and returns the ids of its panels."""
        return [bundle[WIDGET]["model_id"] for bundle in self.run(code, cell) if WIDGET in bundle]

    def panel(self, code: str, cell: str | None = None) -> list[str]:
        """Runs a cell with one panel, and returns the ids of its controls, status and output."""
        (box,) = self.panels(code, cell)
        *rows, _buttons, status, output, _java, _files = self.children(box)
        return [self.children(row)[0] for row in rows] + [status, output]

    def text(self, widget: str) -> str:
        return html.unescape(re.sub(r"<[^>]*>", "", self.widgets[widget]["value"]))

    def children(self, box: str) -> list[str]:
        return [child.removeprefix("IPY_MODEL_") for child in self.widgets[box]["children"]]

    def until_shown(self, widget: str, text: str) -> None:
        if text not in self.widgets[widget]["value"]:
            self.until(lambda _: text in self.widgets[widget]["value"])
