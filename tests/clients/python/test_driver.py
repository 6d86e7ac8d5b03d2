"""TypeDB's Python driver against Tufa."""

import os
import re
import resource
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from pathlib import Path
from threading import Barrier

import pytest
from typedb.common.datetime import Datetime
from typedb.common.duration import Duration
from typedb.driver import QueryOptions, TransactionType, TypeDBDriverException

READ, WRITE, SCHEMA = TransactionType.READ, TransactionType.WRITE, TransactionType.SCHEMA

VALUES = [
    ("boolean", "true", True),
    ("integer", "-9223372036854775808", -(2**63)),
    ("double", "-2.5", -2.5),
    ("decimal", "-0.25dec", Decimal("-0.25")),
    ("decimal", "0.9999999999999999999dec", Decimal("0.9999999999999999999")),
    ("string", '"é \\"😀\\""', 'é "😀"'),
    ("date", "1969-07-20", date(1969, 7, 20)),
    ("datetime", "1969-07-20T20:17:40.123456789", Datetime.utcfromstring("1969-07-20T20:17:40.123456789")),
    (
        "datetime-tz",
        "2024-07-01T12:00:00 Europe/Paris",
        Datetime.utcfromstring("2024-07-01T12:00:00", tz_name="Europe/Paris"),
    ),
    ("datetime-tz", "2024-07-01T12:00:00-03:30", Datetime.utcfromstring("2024-07-01T12:00:00", offset_seconds=-12600)),
    ("duration", "P1Y2M3DT4H0.5S", Duration(14, 3, 14_400_500_000_000)),
]


def commit(driver, kind, *queries):
    with driver.transaction("shop", kind) as transaction:
        promises = [transaction.query(query) for query in queries]
        for promise in promises:
            promise.resolve()
        transaction.commit()


def read(driver, query, database="shop"):
    with driver.transaction(database, READ) as transaction:
        return list(transaction.query(query).resolve())


def count(driver, pattern, database="shop"):
    return read(driver, f"match {pattern} reduce $n = count;", database)[0].get("n").get_integer()


def add_items(driver, how_many):
    commit(driver, SCHEMA, "define attribute number, value integer; entity item, owns number @key;")
    with driver.transaction("shop", WRITE) as transaction:
        rows = [{"n": number} for number in range(how_many)]
        transaction.query("given $n: integer; insert $_ isa item, has number == $n;", given_rows=rows).resolve()
        transaction.commit()


@pytest.fixture
def bookstore():
    folder = Path(os.environ["TUFA_SHARED"], "datasets", "bookstore")
    if not folder.is_dir():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{folder} does not exist")
    return folder


def test_the_bookstore_is_loaded_exported_and_imported(driver, bookstore, tmp_path):
    data = (bookstore / "data.tql").read_text(encoding="utf-8")
    commit(driver, SCHEMA, (bookstore / "schema.tql").read_text(encoding="utf-8"))
    commit(driver, WRITE, *(query for query in re.split(r"\bend;", data) if query.strip()))
    assert count(driver, "$b isa book;") == len(re.findall(r"isa (?:paperback|hardback|ebook),", data)) > 10

    schema_file, data_file = tmp_path / "schema.tql", tmp_path / "data.typedb"
    driver.databases.get("shop").export_to_file(str(schema_file), str(data_file))
    driver.databases.import_from_file("copy", schema_file.read_text(encoding="utf-8"), str(data_file))

    assert driver.databases.get("copy").schema() == driver.databases.get("shop").schema()
    for pattern in ["$x isa $t;", "$x has $a;", "$r links ($role: $p);"]:
        assert count(driver, pattern, "copy") == count(driver, pattern) > 100
    books = """
        match $b isa book, has isbn-13 $isbn; sort $isbn;
        fetch { "title": $b.title, "price": $b.price, "by": [
          match contribution (work: $b, contributor: $c); $c has name $name; sort $name; return { $name };
        ] };"""
    assert read(driver, books, "copy") == read(driver, books)
    with pytest.raises(TypeDBDriverException, match="already exists"):
        driver.databases.import_from_file("copy", schema_file.read_text(encoding="utf-8"), str(data_file))


def test_a_million_rows_stream_in_bounded_memory(driver):
    """The server's own heap is 256 MB."""
    add_items(driver, 1000)
    unit = 1 if sys.platform == "darwin" else 1024
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    rows = total = 0
    with driver.transaction("shop", READ) as transaction:
        query = "match $a isa item, has number $x; $b isa item, has number $y; let $n = $x * 1000 + $y;"
        for row in transaction.query(query).resolve():
            rows += 1
            total += row.get("n").get_integer()
    assert (rows, total) == (1_000_000, sum(range(1_000_000)))
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit - before < 64 << 20


@pytest.mark.parametrize(("value_type", "literal", "expected"), VALUES)
def test_every_value_type_is_read_and_given(driver, value_type, literal, expected):
    commit(driver, SCHEMA, f"define attribute held, value {value_type}; entity box, owns held;")
    commit(driver, WRITE, f"insert $_ isa box, has held {literal};")
    with driver.transaction("shop", READ) as transaction:
        (row,) = transaction.query("match $b has held $a; let $v = $a;").resolve()
        assert row.get("a").get_value() == row.get("v").get() == expected
        assert row.get("a").get_type().try_get_value_type() == value_type

        query = f"given $b: box, $a: held, $v: {value_type}; match $b has $a; $a == $v;"
        given = [{name: row.get(name) for name in "bav"}]
        (again,) = transaction.query(query, given_rows=given).resolve()
        assert again.get("b").get_iid() == row.get("b").get_iid()
        assert again.get("v").get() == expected


def test_of_two_racing_writers_one_wins(driver, connect):
    add_items(driver, 1)
    both_have_read = Barrier(2)

    def renumber(number):
        with connect() as own, own.transaction("shop", WRITE) as transaction:
            assert len(list(transaction.query("match $x isa item, has number 0;").resolve())) == 1
            both_have_read.wait(60)
            try:
                transaction.query(f"match $x isa item, has number 0; update $x has number {number};").resolve()
                transaction.commit()
            except TypeDBDriverException as failure:
                return str(failure)
            return number

    with ThreadPoolExecutor(2) as threads:
        winner, loser = sorted(threads.map(renumber, [1, 2]), key=lambda outcome: isinstance(outcome, str))
    assert "transaction-conflict" in loser
    assert [row.get("n").get_value() for row in read(driver, "match $n isa number;")] == [winner]


def test_errors_name_their_cause_and_only_a_failed_write_ends_the_transaction(driver):
    add_items(driver, 1)
    with driver.transaction("shop", WRITE) as transaction:
        with pytest.raises(TypeDBDriverException, match="Did you mean 'item'"):
            transaction.query("match $x isa itme;").resolve()
        transaction.query("insert $_ isa item, has number 1;").resolve()
        transaction.rollback()
        with pytest.raises(TypeDBDriverException, match="uniqueness-violated"):
            transaction.query("insert $_ isa item, has number 0;").resolve()
        assert not transaction.is_open()
    assert count(driver, "$x isa item;") == 1


def test_a_query_has_its_structure_and_can_be_analyzed(driver):
    add_items(driver, 2)
    query = "match $x isa item, has number $n; { $n == 0; } or { $n > 0; }; sort $n;"
    with driver.transaction("shop", READ) as transaction:
        rows = list(transaction.query(query, QueryOptions(include_query_structure=True)).resolve())
        structure = rows[0].query_structure()
        blocks = [[structure.conjunction(block) for block in row.involved_conjunctions()] for row in rows]
        assert [sorted(len(list(block.constraints())) for block in row) for row in blocks] == [[1, 4], [1, 4]]

        analyzed = transaction.analyze(query + ' fetch { "n": $n };').resolve()
        assert [stage.is_match() for stage in analyzed.pipeline().stages()] == [True, False]
        assert list(analyzed.fetch().as_object().get("n").as_leaf().annotations()) == ["integer"]


def test_users_sign_in_with_their_own_passwords(driver, connect):
    driver.users.create("ann", "first")
    driver.users.get("ann").update_password("second")
    with pytest.raises(TypeDBDriverException, match="Invalid credential"):
        connect("ann", "first")
    with connect("ann", "second") as ann:
        assert ann.databases.contains("shop")
        with pytest.raises(TypeDBDriverException, match="not permitted"):
            ann.users.all()
    driver.users.get("ann").delete()
    assert not driver.users.contains("ann")
