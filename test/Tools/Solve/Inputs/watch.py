"""Usage: watch.py SIGNAL|none COMMAND...

Runs chc-solve with a Horn solver that never answers, and sends it SIGNAL once
that has started. Prints its output, its status, and whether it left a process.
"""

import ctypes
import os
import signal
import subprocess
import sys
import tempfile

PR_SET_CHILD_SUBREAPER = 36
ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1)

with tempfile.TemporaryDirectory() as folder:
    started = os.path.join(folder, "started")
    os.mkfifo(started)
    notify = "" if sys.argv[1] == "none" else f"echo > {started};"
    solver = f"--solver=sh -c 'sleep 1000 & {notify} wait'"
    environment = {**os.environ, "TMPDIR": folder}
    process = subprocess.Popen([*sys.argv[2:], solver], env=environment)
    if notify:
        with open(started) as fifo:
            fifo.read()
        process.send_signal(signal.Signals[sys.argv[1]])
    print("status", process.wait())
    # Orphans come here. After SIGKILL they must end by themselves.
    orphans = 0
    try:
        while os.wait():
            orphans += 1
    except ChildProcessError:
        print("orphans", orphans)
    print("files", len(os.listdir(folder)) - 1)
