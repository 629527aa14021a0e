//! The pieces of Python that a program carries only if it needs them.

use crate::python::number::{DECIMAL_PATTERN, group_mark};

pub const CONTEXT: &str = "
from pyspark import SparkContext

sc = SparkContext.getOrCreate()
";

pub const SESSION: &str = r#"
from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
sc = spark.sparkContext

WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
    for byte in range(128, 256)
}


def read_lines(path):
    """Like sc.textFile, which would garble the accents of a file that is not UTF-8."""
    raw = spark.read.text(path).selectExpr("cast(value as binary)").rdd
    return raw.map(lambda row: row[0].decode("utf-8", "surrogateescape").translate(WINDOWS_1252))
"#;

pub const ATTEMPT: &str = r#"def attempt(step):
    """Skips a row on which the step fails. In Spark, that row would end the job."""
    def run(row):
        try:
            return [step(row)]
        except (IndexError, AttributeError, ValueError):
            return []
    return run
"#;

pub const HOLDS: &str = r#"def holds(test):
    """Skips a row on which the test fails. In Spark, that row would end the job."""
    def run(row):
        try:
            return test(row)
        except (IndexError, AttributeError, ValueError):
            return False
    return run
"#;

pub const NUMBER_OR: &str = "def number_or(default, read, text):
    try:
        return read(text)
    except ValueError:
        return default
";

pub fn to_decimal(mark: char) -> String {
    let group = group_mark(mark);
    let pattern = DECIMAL_PATTERN.replace('M', &mark.to_string()).replace('G', &group.to_string());
    format!(
        r#"def to_decimal(text):
    text = text.strip()
    if not re.fullmatch("{pattern}", text):
        raise ValueError(text)
    return Decimal(text.replace("{group}", "").replace("{mark}", "."))
"#
    )
}
