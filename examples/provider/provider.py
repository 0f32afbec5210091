#!/usr/bin/env python3
"""A print provider with two virtual printers, which put documents into the folder "printed".

The slow one takes a minute over each job, so that there is time to cancel it.
"""

import json
import os
import shutil
import sys
import time
from pathlib import Path

FOLDER = Path("printed")
PROCESSING, CANCELED, COMPLETED = 5, 7, 9
A4 = {"name": "iso_a4_210x297mm", "width": 21000, "height": 29700}
LETTER = {"name": "na_letter_8.5x11in", "width": 21590, "height": 27940}


def say(message):
    print(json.dumps(message), flush=True)


def lookup_printers():
    for uuid, name, bpp, seconds in [
        ("example-archive", "Example Archive", 24, 0),
        ("example-slow", "Example Slow", 8, 60),
    ]:
        say({
            "uuid": uuid,
            "name": name,
            "info": name,
            "make-and-model": "Example Virtual Printer",
            "bpp": bpp,
            "copy": 1,
            "side_supported": [0],
            "media": [A4, LETTER],
            "media_default": A4["name"],
            "state": 3,
            "reasons": 0,
            "seconds": seconds,  # A field of our own. It comes back in "dest".
        })


def start_job():
    request = json.load(sys.stdin)
    document = Path(request["file"])
    FOLDER.mkdir(exist_ok=True)
    status = {
        "id": os.getpid(),
        "name": request["job"]["name"],
        "owner": request["user"]["user"]["name"],
        "start_time": int(time.time()),
    }

    # The job lives for as long as its ticket does; cancel_job takes the ticket away.
    ticket = ticket_of(status)
    ticket.touch()
    say({**status, "state": PROCESSING})
    done = time.monotonic() + request["dest"]["seconds"]
    while ticket.exists() and time.monotonic() < done:
        time.sleep(0.1)
    try:
        ticket.unlink()
    except FileNotFoundError:
        say({**status, "state": CANCELED, "pages": 0, "end_time": int(time.time())})
        return
    shutil.copyfile(document, FOLDER / document.name)
    say({**status, "state": COMPLETED, "end_time": int(time.time())})


def cancel_job():
    try:
        ticket_of(json.load(sys.stdin)["job"]).unlink()
    except FileNotFoundError:
        sys.exit("The job has already printed.")


def ticket_of(status):
    return FOLDER / f".ticket-{status['id']}"


COMMANDS = {"--lookup-printers": lookup_printers, "--start-job": start_job, "--cancel-job": cancel_job}

if len(sys.argv) != 2 or sys.argv[1] not in COMMANDS:
    sys.exit(f"usage: {sys.argv[0]} {' | '.join(COMMANDS)}")
COMMANDS[sys.argv[1]]()
