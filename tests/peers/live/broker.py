"""librdkafka's test cluster: one broker on loopback that speaks Kafka's protocol over TCP.

It prints its address, then obeys lines on its input: "topic NAME PARTITIONS", "down" and "up".
kcat can start the same cluster, but cannot take it down and keep its messages.
"""

import ctypes
import sys

kafka = ctypes.CDLL("librdkafka.so.1")
for name in ("rd_kafka_conf_new", "rd_kafka_new", "rd_kafka_mock_cluster_new"):
    getattr(kafka, name).restype = ctypes.c_void_p
kafka.rd_kafka_mock_cluster_bootstraps.restype = ctypes.c_char_p

error = ctypes.create_string_buffer(512)
settings = ctypes.c_void_p(kafka.rd_kafka_conf_new())
kafka.rd_kafka_conf_set(settings, b"log_level", b"3", error, len(error))
client = ctypes.c_void_p(kafka.rd_kafka_new(0, settings, error, len(error)))
cluster = ctypes.c_void_p(kafka.rd_kafka_mock_cluster_new(client, 1))
print(kafka.rd_kafka_mock_cluster_bootstraps(cluster).decode(), flush=True)

for line in sys.stdin:
    command, *arguments = line.split()
    if command == "topic":
        kafka.rd_kafka_mock_topic_create(cluster, arguments[0].encode(), int(arguments[1]), 1)
    else:
        getattr(kafka, f"rd_kafka_mock_broker_set_{command}")(cluster, 1)
    print("done", flush=True)
