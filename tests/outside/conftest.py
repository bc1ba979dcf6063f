import os
import socket
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from playwright.sync_api import expect, sync_playwright

pytest.register_assert_rewrite("hospital", "senders")

from hospital import Hospital, free_port, program  # noqa: E402
from postgresql import OutsideServer  # noqa: E402
from smtp import Mailbox  # noqa: E402

CHECKOUT = Path(__file__).resolve().parents[2]
CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    # A hospital's closed network: no name resolves.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="session")
def binary():
    path = Path(os.environ.get("SINKA", "")).resolve()
    if not path.is_file():
        pytest.fail("SINKA names no binary: unset it and use tests/outside/run, which builds one", pytrace=False)
    return path


@pytest.fixture(scope="session")
def shared():
    """Gives the path of a reference file or folder."""
    folder = Path(os.environ.get("SINKA_SHARED") or CHECKOUT.parent / "shared").resolve()

    def existing(name):
        if not (folder / name).exists():
            pytest.fail(f"{folder / name} is missing: set SINKA_SHARED to the reference material", pytrace=False)
        return folder / name

    return existing


@pytest.fixture
def hospital(binary, tmp_path):
    return Hospital(binary, tmp_path / "hospital")


@pytest.fixture
def reserved_port():
    """A bound socket on loopback. Its port refuses connections, and is nobody else's until the socket is closed."""
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        yield holder


@pytest.fixture
def mailbox(reserved_port):
    return Mailbox(reserved_port)


@pytest.fixture
def public():
    """A folder that every user can reach, which pytest's own are not."""
    with TemporaryDirectory(prefix="sinka-") as name:
        Path(name).chmod(0o755)
        yield Path(name)


@pytest.fixture
def outside_server(public):
    server = OutsideServer(public / "outside", free_port())
    try:
        server.start()
        yield server
    finally:
        server.stop()


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=15_000)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program("chromium", "chromium"), args=CHROMIUM_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser):
    """Opens a page that shares no cookies with any other."""
    with ExitStack() as contexts:

        def opened(**options):
            context = browser.new_context(viewport={"width": 1280, "height": 800}, locale="en-GB", **options)
            return contexts.enter_context(context).new_page()

        yield opened
