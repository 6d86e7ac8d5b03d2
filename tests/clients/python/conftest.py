"""Connects to the server that tests/run-clients has started."""

import os

import pytest
from typedb.driver import Credentials, DriverOptions, DriverTlsConfig, TypeDB


@pytest.fixture(scope="session")
def connect():
    def open_driver(username="admin", password=os.environ["TUFA_ADMIN_PASSWORD"]):
        options = DriverOptions(DriverTlsConfig.disabled())
        return TypeDB.driver(os.environ["TUFA_GRPC"], Credentials(username, password), options)

    return open_driver


@pytest.fixture
def driver(connect):
    """The administrator's driver, with an empty database called shop."""
    with connect() as opened:
        opened.databases.create("shop")
        yield opened
        for database in opened.databases.all():
            database.delete()
