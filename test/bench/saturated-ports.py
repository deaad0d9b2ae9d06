"""Feeds a log to pseudo-terminals at 115200 baud, and notes when each write began.

Prints the ports' paths, starts at the first line of input, and stops at the second.
"""

import json, os, select, sys, time, tty

log_path, port_count, bytes_per_write = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
log = open(log_path, "rb")
ports = [os.openpty() for _ in range(port_count)]
for _, receiver_side in ports:
    tty.setraw(receiver_side)
print(json.dumps([os.ttyname(side) for _, side in ports]), flush=True)
sys.stdin.readline()

written_at_ms = [[] for _ in ports]
due_s = time.monotonic()
while not select.select([sys.stdin], [], [], 0)[0]:
    chunk = log.read(bytes_per_write)
    for (our_side, _), times in zip(ports, written_at_ms):
        due_s += bytes_per_write / 11520 / port_count
        time.sleep(max(0, due_s - time.monotonic()))
        times.append(time.monotonic() * 1000)
        os.write(our_side, chunk)
print(json.dumps(written_at_ms), flush=True)
sys.stdin.read()
