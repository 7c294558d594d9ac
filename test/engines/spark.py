"""Runs the queries in a JSON file on a local Spark, and writes the rows of each to another. check-spark.ts calls it."""
import json
import sys

from pyspark.sql import SparkSession

spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.log.level", "ERROR")
    .config("spark.sql.shuffle.partitions", "1")
    # Far from UTC, so that a time which is read as a local one shows.
    .config("spark.sql.session.timeZone", "Pacific/Auckland")
    .getOrCreate()
)
with open(sys.argv[1], encoding="utf-8") as file:
    queries = json.load(file)
answers = {}
for name, query in queries.items():
    result = spark.sql(query)
    answers[name] = {"types": dict(result.dtypes), "rows": [row.asDict() for row in result.collect()]}
with open(sys.argv[2], "w", encoding="utf-8") as file:
    json.dump({"version": spark.version, "answers": answers}, file, default=str)
spark.stop()
