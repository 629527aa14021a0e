"""Summarizes access logs on Apache Spark, with the native logdrop program doing the work.

    spark-submit summarize.py --program target/release/logdrop -o logs.summary hdfs:///logs
    logdrop merge logs.summary

Each task turns its input into a summary and has no other effect. Spark takes one result from each
task however often it runs, so a task that is retried or run speculatively never counts twice.
"""

from __future__ import annotations

import argparse
import itertools
import re
import shutil
import subprocess
import sys
import tempfile
import time
from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyspark import RDD, SparkContext, SparkFiles
from pyspark.sql import Row, SparkSession

MEBIBYTE = 1 << 20
# Spark holds a whole file in one Java array.
LARGEST_WHOLE_FILE = 2**31 - 16
LINES_A_WRITE = 4096
# Bounds the summaries that wait on an executor's disk, and the length of a command line.
SUMMARIES_A_MERGE = 64
# Hadoop unpacks these by their suffix.
HADOOP_CODECS = {b"\x1f\x8b": ".gz", b"BZh": ".bz2"}
PASSED_ON = ("--filter", "--tz", "--log-format", "--date-format", "--time-format")


@dataclass(frozen=True)
class Program:
    """The native program, as an executor finds it."""

    name: str
    options: tuple[str, ...]

    def summarize(self, source: str, pieces: Iterable[bytes]) -> bytes:
        return self._run(["summarize", "-", "--stdin-name", source, *self.options], pieces)

    def merge(self, summaries: Iterable[bytes]) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            paths = []
            for summary in summaries:
                paths.append(str(Path(folder, str(len(paths)))))
                Path(paths[-1]).write_bytes(summary)
            return self._run(["merge", *paths], [])

    def merge_partition(self, summaries: Iterable[bytes]) -> list[bytes]:
        merged: list[bytes] = []
        for batch in batches(summaries, SUMMARIES_A_MERGE):
            merged += batch
            if len(merged) > 1:
                merged = [self.merge(merged)]
        return merged

    def _run(self, arguments: list[str], pieces: Iterable[bytes]) -> bytes:
        command = [SparkFiles.get(self.name), *arguments, "-o", "-"]
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=output, stderr=errors)
            assert process.stdin
            # The program stops reading at damage, and says so in its summary.
            with suppress(BrokenPipeError), process.stdin:
                process.stdin.writelines(pieces)
            status = process.wait()
            output.seek(0)
            summary = output.read()
            # Status 1 with a summary means damaged input, which another attempt would not mend.
            if status in (0, 1) and summary:
                return summary
            errors.seek(0)
            said = errors.read().decode(errors="replace")
            raise RuntimeError(f"logdrop {arguments[0]} ended with status {status}: {said}")


def batches(items: Iterable[bytes], size: int) -> Iterator[list[bytes]]:
    rest = iter(items)
    while batch := list(itertools.islice(rest, size)):
        yield batch


class Storage:
    """The file systems that Hadoop knows, which PySpark offers only through its Java gateway."""

    def __init__(self, spark: SparkContext) -> None:
        self._java: Any = spark._jvm
        self._settings: Any = spark._jsc.hadoopConfiguration()

    def _locate(self, name: str) -> tuple[Any, Any]:
        path = self._java.org.apache.hadoop.fs.Path(name)
        return path.getFileSystem(self._settings), path

    def sizes(self, pattern: str) -> dict[str, int]:
        """The files that match, and those in folders that do, by their full names."""
        system, path = self._locate(pattern)
        waiting = list(system.globStatus(path) or [])
        if not waiting:
            sys.exit(f"No file matches {pattern}. Check the path and its scheme, such as hdfs://.")
        sizes = {}
        while waiting:
            status = waiting.pop()
            if status.isDirectory():
                inside = system.listStatus(status.getPath())
                waiting += [one for one in inside if one.getPath().getName()[0] not in "._"]
            elif status.getLen() > 0:
                sizes[status.getPath().toString()] = status.getLen()
        return sizes

    def head(self, name: str, size: int) -> bytes:
        system, path = self._locate(name)
        stream = system.open(path)
        try:
            io = self._java.org.apache.commons.io.IOUtils
            return bytes(io.toByteArray(stream, min(size, 512)))
        finally:
            stream.close()


def literal(name: str) -> str:
    """A Hadoop pattern that matches this file alone."""
    return re.sub(r"([\\*?\[\]{}])", r"\\\1", name).replace(",", r"{\,}")


def has_lines(name: str, head: bytes) -> bool:
    """Whether Hadoop's line reader gives the same lines as logdrop would."""
    for magic, suffix in HADOOP_CODECS.items():
        if head.startswith(magic):
            return name.endswith(suffix) and not name.endswith(".tar" + suffix)
    # Every other container, and UTF-16, has a NUL or a control character near its start.
    return min(head) >= ord("\t") and not head.startswith(b"\x28\xb5\x2f\xfd")


def summarize_lines(session: SparkSession, program: Program, name: str, split: int) -> RDD[bytes]:
    """Streams one large file through Hadoop's line reader, in parts of `split` bytes."""
    for setting in ("maxPartitionBytes", "openCostInBytes"):
        session.conf.set(f"spark.sql.files.{setting}", str(split))
    # `textFile` would replace the bytes that are not UTF-8. A data frame keeps them.
    lines = session.read.text(literal(name)).selectExpr("cast(value as binary)").rdd
    count = lines.getNumPartitions()

    def summarize_part(index: int, rows: Iterable[Row]) -> Iterator[bytes]:
        part = (row[0] for row in rows)
        pieces = (b"\n".join(batch) + b"\n" for batch in batches(part, LINES_A_WRITE))
        if first := next(pieces, None):
            source = name if count == 1 else f"{name} (part {index + 1} of {count})"
            yield program.summarize(source, itertools.chain([first], pieces))

    return lines.mapPartitionsWithIndex(summarize_part)


def plan(session: SparkSession, program: Program, patterns: list[str], split: int) -> RDD[bytes]:
    """A summary for each small file, and for each part of a large one."""
    spark = session.sparkContext
    storage = Storage(spark)
    sizes = {name: size for pattern in patterns for name, size in storage.sizes(pattern).items()}
    if not sizes:
        sys.exit("The input holds no file with anything in it.")
    summaries, whole = [], []
    for name, size in sorted(sizes.items()):
        head = storage.head(name, size) if size > split else b""
        if head and has_lines(name, head):
            # The lines of a W3C log mean nothing without the #Fields line above them.
            may_have_header = head.lstrip(BOM_UTF8).startswith((b"#", b"BZh"))
            summaries.append(
                summarize_lines(session, program, name, size if may_have_header else split)
            )
        elif size <= LARGEST_WHOLE_FILE:
            whole.append(literal(name))
        else:
            sys.exit(f"Spark cannot hold {name}, which is over 2 GiB. Store it plain or as gzip.")
    if whole:
        files = spark.binaryFiles(",".join(whole))
        summaries.append(files.map(lambda file: program.summarize(file[0], [file[1]])))
    return spark.union(summaries)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Summarizes access logs on Apache Spark.")
    add = parser.add_argument
    add("inputs", nargs="+", metavar="PATH", help="a file, folder or glob that Spark can read")
    add("-o", "--output", required=True, type=Path, help="the summary to write, on this machine")
    add("--program", default=shutil.which("logdrop"), help="logdrop, built for the executors")
    add("--split", type=float, default=256, metavar="MIB", help="read larger files in parts")
    add("--depth", type=int, default=3, help="levels of the tree that merges")
    for option in PASSED_ON:
        add(option, dest=option, metavar="TEXT", help="as for logdrop summarize")
    arguments = parser.parse_args()
    if not arguments.program or not Path(arguments.program).is_file():
        parser.error("logdrop was not found: give its path with --program")
    if not arguments.output.parent.is_dir():
        parser.error(f"there is no folder {arguments.output.parent} to write the summary in")
    if arguments.split <= 0 or arguments.depth < 1:
        parser.error("--split and --depth must be above 0")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    given = vars(arguments)
    options = [f"{option}={given[option]}" for option in PASSED_ON if given[option] is not None]
    with SparkSession.builder.appName("logdrop summarize").getOrCreate() as session:
        start, spark = time.monotonic(), session.sparkContext
        spark.addFile(arguments.program)
        options.append(f"--threads={spark.getConf().get('spark.task.cpus', '1')}")
        program = Program(Path(arguments.program).name, tuple(options))
        summaries = plan(session, program, arguments.inputs, int(arguments.split * MEBIBYTE) + 1)
        merged = summaries.mapPartitions(program.merge_partition)
        summary = merged.treeReduce(lambda a, b: program.merge([a, b]), arguments.depth)
        arguments.output.write_bytes(summary)
        print(f"Wrote {arguments.output} in {time.monotonic() - start:.2f} s.")


if __name__ == "__main__":
    main()
