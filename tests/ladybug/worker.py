"""Runs Cypher on the LadybugDB database that its argument names, until its input ends.

A request is a line of JSON: a query, the parameters of each call, the timeout of a call in milliseconds, and whether
answers are wanted. The reply has the nanoseconds of each call and the rows of the last; or it says that a call was
late, or why it failed. Times are taken here, so the pipe is not in them.
"""

import json
import sys
import warnings
from datetime import date
from decimal import Decimal
from time import perf_counter_ns
from typing import Any

import ladybug

BUFFER_POOL_BYTES = 2 << 30
LONGEST_PATH = 30_000

# Preparing is deprecated, but a text without parameters would otherwise be planned in every call.
warnings.filterwarnings("ignore", "The use of separate prepare")
prepared: dict[str, ladybug.PreparedStatement] = {}


def serve(connection: ladybug.Connection, request: dict[str, Any]) -> dict[str, Any]:
    connection.set_query_timeout(request["timeout"])
    query = request["query"]
    times = []
    rows = []
    for call in request["calls"]:
        parameters = {name: value_of(parameter) for name, parameter in call.items()}
        if query not in prepared:
            prepared[query] = connection.prepare(query, parameters)
        start = perf_counter_ns()
        try:
            with connection.execute(prepared[query], parameters) as result:
                rows = result.get_all()
        except RuntimeError as failure:
            late = perf_counter_ns() - start > request["timeout"] * 1_000_000
            return {"late": late, "failure": str(failure)}
        times.append(perf_counter_ns() - start)
    return {"times": times, "rows": rows if request["answers"] else []}


def value_of(parameter: dict[str, Any]) -> object:
    return date.fromisoformat(parameter["value"]) if parameter["date"] else parameter["value"]


def as_json(cell: date | Decimal) -> str | float:
    return cell.isoformat() if isinstance(cell, date) else float(cell)


def main() -> None:
    with (
        ladybug.Database(sys.argv[1], buffer_pool_size=BUFFER_POOL_BYTES) as database,
        ladybug.Connection(database) as connection,
    ):
        connection.execute(f"CALL var_length_extend_max_depth = {LONGEST_PATH}")
        for line in sys.stdin:
            print(json.dumps(serve(connection, json.loads(line)), default=as_json), flush=True)


if __name__ == "__main__":
    main()
