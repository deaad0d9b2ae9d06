"""Feeds a log to pseudo-terminals at a given pace, and notes when each write began.

Prints the ports' paths, starts at the first line of input, and stops at the second.
"""

import json, os, select, sys, time, tty

log_path = sys.argv[1]
port_count, bytes_per_s, bytes_per_write, unpaced_bytes = map(int, sys.argv[2:])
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
    if not chunk:
        break
    for (our_side, _), times in zip(ports, written_at_ms):
        due_s += bytes_per_write / bytes_per_s / port_count
        if log.tell() < unpaced_bytes:
            due_s = time.monotonic()
        else:
            time.sleep(max(0, due_s - time.monotonic()))
        times.append(time.monotonic() * 1000)
        os.write(our_side, chunk)
print(json.dumps(written_at_ms), flush=True)
sys.stdin.read()
