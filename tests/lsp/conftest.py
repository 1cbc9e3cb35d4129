import pytest

from tests.lsp.client import Client


@pytest.fixture
def connect():
    """Starts servers, and stops them after the test."""
    clients = []
    yield lambda *command: clients.append(Client(*command)) or clients[-1]
    for client in clients:
        client.close()


@pytest.fixture
def editor(connect, tmp_path):
    client = connect()
    client.initialize(tmp_path)
    return client
