"""The five classic questions about NASA's log, on cached RDDs. The time leaves start-up out."""

import json
import sys
import time
from operator import add

from pyspark import SparkConf, SparkContext

PATH = sys.argv[1]
# In a Combined line, two quoted fields follow the size.
QUOTES_FROM_THE_END = 5 if sys.argv[2] == "combined" else 1


def status_and_size(line: str) -> list[str]:
    return line.rsplit('"', QUOTES_FROM_THE_END)[1].split()


def size(line: str) -> int:
    text = status_and_size(line)[1]
    return int(text) if text.isdigit() else 0


def main() -> None:
    settings = SparkConf().setMaster("local[*]").set("spark.ui.enabled", "false")
    context = SparkContext(conf=settings)
    start = time.perf_counter()
    lines = context.textFile(PATH).filter(lambda line: '"' in line).cache()
    missed = lines.filter(lambda line: status_and_size(line)[0] == "404").cache()
    hosts = lines.map(lambda line: line.split(" ")[0]).distinct().count()
    not_found = missed.count()
    urls = missed.map(lambda line: (line.split('"')[1].split(" ")[1], 1)).reduceByKey(add)
    urls.top(5, key=lambda pair: pair[1])
    missed.map(lambda line: (line.split("[")[1].split(":")[0], 1)).reduceByKey(add).collect()
    total = lines.map(size).sum()
    seconds = time.perf_counter() - start
    answer = {"requests": lines.count(), "hosts": hosts, "not_found": not_found, "bytes": total}
    print(json.dumps({"seconds": seconds, "answer": answer}))


main()
