"""The kernel as Jupyter's own client sees it. Run by .ci/jupyter."""

import time
import unittest
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

import jupyter_kernel_test
import nbclient
import nbformat
import zmq
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session

WEYL = "W := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]): "
NOTEBOOK = Path(__file__).parents[2] / "scripts" / "tour.ipynb"
PATIENCE = 60


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "spbw"
    language_name = "spbw"
    file_extension = ".spbws"

    code_hello_world = 'printf("hello, world\\n");'
    code_generate_error = "1/0;"
    code_execute_result = [
        {"code": "1/2 + 1/3", "result": "5/6"},
        {"code": WEYL + "D*x^2;", "result": "x^2*D + 2*x"},
        {"code": "D*x^2;", "mime": "text/latex", "result": r"$\displaystyle x^{2} D + 2 x$"},
    ]
    code_display_data = [{"code": WEYL + "Staircase([x*D, D^3]);", "mime": "image/svg+xml"}]
    code_inspect_sample = "GroebnerBasis"
    completion_samples = [{"text": "Groeb", "matches": {"GroebnerBasis"}}]
    complete_code_samples = ["1 + 1;", "f := proc(n) n end proc"]
    incomplete_code_samples = ["[1, 2,", "for k to 3 do"]

    def wait_for_output(self, request: str) -> None:
        while True:
            message = self.kc.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request and message["msg_type"] == "stream":
                return

    def assert_interrupts(self, interrupt: Callable[[], object]) -> None:
        self.flush_channels()
        self.wait_for_output(self.kc.execute('kept := 42: printf("begun\\n"): while true do end do'))
        interrupt()
        reply = self.kc.get_shell_msg(timeout=PATIENCE)["content"]
        self.assertEqual((reply["status"], reply["evalue"]), ("error", "interrupted"))
        self.assertEqual(self.results("kept"), ["42"])

    def results(self, code: str) -> list[str]:
        messages: list[dict] = []
        self.kc.execute_interactive(code, output_hook=messages.append, timeout=PATIENCE)
        return [m["content"]["data"]["text/plain"] for m in messages if m["msg_type"] == "execute_result"]

    def test_an_interrupt_message_keeps_the_session(self) -> None:
        self.assert_interrupts(self.km.interrupt_kernel)

    def test_an_interrupt_signal_keeps_the_session(self) -> None:
        self.assert_interrupts(lambda: self.km.signal_kernel(2))

    def test_cells_queued_behind_an_error_are_not_run(self) -> None:
        self.flush_channels()
        self.wait_for_output(self.kc.execute('n := 1: printf("begun\\n"): while true do end do'))
        self.kc.execute("n := 2:")
        time.sleep(1)  # Nothing tells a client that a request has joined the queue.
        self.km.interrupt_kernel()
        statuses = [self.kc.get_shell_msg(timeout=PATIENCE)["content"]["status"] for _ in range(2)]
        self.assertEqual((statuses, self.results("n")), (["error", "aborted"], ["1"]))

    def test_many_results_all_arrive_in_order(self) -> None:
        self.assertEqual(self.results("for k to 500 do print(k) end do:"), [str(k) for k in range(1, 501)])

    def test_the_cursor_counts_characters(self) -> None:
        reply = self.kc.complete("θ + Groeb + 1", 9, reply=True, timeout=PATIENCE)["content"]
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["GroebnerBasis"], 4, 9))

    def test_a_message_with_another_key_is_ignored(self) -> None:
        self.results("signed := 1:")
        stranger = Session(key=b"another key")
        stranger.send(self.kc.shell_channel.socket, "execute_request", {"code": "signed := 2:"})
        self.assertEqual(self.results("signed"), ["1"])

    def test_the_heartbeat_echoes(self) -> None:
        with zmq.Context() as context, context.socket(zmq.REQ) as socket:
            socket.connect(f"tcp://{self.km.ip}:{self.km.hb_port}")
            socket.send(b"ping")
            self.assertTrue(socket.poll(PATIENCE * 1000))
            self.assertEqual(socket.recv(), b"ping")


class Lifetime(unittest.TestCase):
    def test_the_kernel_exits_when_asked(self) -> None:
        manager, client = start_new_kernel(kernel_name="spbw")
        self.addCleanup(manager.cleanup_resources)
        self.addCleanup(client.stop_channels)
        client.shutdown()
        self.assertEqual(client.get_control_msg(timeout=PATIENCE)["msg_type"], "shutdown_reply")
        self.assertEqual(manager.provisioner.process.wait(PATIENCE), 0)

    def test_the_example_notebook_runs_and_shows_what_it_stores(self) -> None:
        def outputs(notebook: nbformat.NotebookNode) -> list[dict]:
            return [output for cell in notebook.cells for output in cell.get("outputs", [])]

        stored, fresh = (nbformat.read(NOTEBOOK, as_version=4) for _ in range(2))
        nbclient.execute(fresh, timeout=PATIENCE, coalesce_streams=True)
        self.assertEqual(outputs(fresh), outputs(stored))
        pictures = [o["data"]["image/svg+xml"] for o in outputs(fresh) if o["output_type"] == "display_data"]
        self.assertEqual(ElementTree.fromstring(pictures[0]).tag, "{http://www.w3.org/2000/svg}svg")
