"""Runs the statements on standard input. Prints the last one's row and the time, less start-up."""

import json
import sys
import time

import duckdb


def main() -> None:
    statements = sys.stdin.read().split(";")
    connection = duckdb.connect()
    connection.execute("set enable_progress_bar = false")
    start = time.perf_counter()
    results = [connection.execute(statement).fetchall() for statement in statements]
    seconds = time.perf_counter() - start
    names = [column[0] for column in connection.description]
    print(json.dumps({"seconds": seconds, "answer": dict(zip(names, results[-1][0]))}))


main()
