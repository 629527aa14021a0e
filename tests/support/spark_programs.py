"""Runs PySpark programs in one Spark, which takes long to start.

Each line of standard input is a program as a JSON string. Each line of standard output says what
it printed, or how it failed, and how long it took.
"""

import contextlib
import io
import json
import sys
import time
import traceback

from pyspark import SparkConf, SparkContext

settings = SparkConf().setMaster("local[*]").set("spark.ui.enabled", "false")
settings.set("spark.ui.showConsoleProgress", "false")
# The first job also starts Python's workers.
SparkContext(conf=settings).parallelize(range(100)).distinct().count()

for line in sys.stdin.buffer:
    printed, failure = io.StringIO(), None
    start = time.perf_counter()
    try:
        with contextlib.redirect_stdout(printed):
            exec(json.loads(line), {"__name__": "__main__"})
    except Exception:
        failure = traceback.format_exc()
    seconds = time.perf_counter() - start
    outcome = {"printed": printed.getvalue(), "failure": failure, "seconds": seconds}
    print(json.dumps(outcome), flush=True)
