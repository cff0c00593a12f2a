import json
import subprocess
import sys

NOISY = """
import os, subprocess, sys
from symode_server import startup
from symode_server.features import configuration

def apply(server, section):
    print("a stray print")
    os.write(1, b"a write from C")
    subprocess.run([sys.executable, "-c", "import sys; print('a child', sys.stdin.read())"])

configuration.apply = apply
startup.run()
"""


def framed(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def messages(output):
    while output:
        header, _, output = output.partition(b"\r\n\r\n")
        length = int(header.split(b"\r\n")[0].removeprefix(b"Content-Length: "))
        yield json.loads(output[:length])
        output = output[length:]


def test_nothing_but_the_protocol_reaches_standard_output():
    session = [
        framed(id=1, method="initialize", params={"capabilities": {}}),
        b"Content-Length: 8\r\n\r\nnot JSON",
        framed(method="$/unknown", params={}),
        framed(id=2, method="shutdown"),
        framed(method="exit"),
    ]
    done = subprocess.run([sys.executable, "-c", NOISY], input=b"".join(session), capture_output=True, timeout=120)
    assert [message["id"] for message in messages(done.stdout)] == [1, 2]
    assert all(noise in done.stderr for noise in (b"a stray print", b"a write from C", b"a child"))
    assert done.returncode == 0
