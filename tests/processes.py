"""Watching processes that are not the test's own children."""

import time

import psutil


def has_ended(pid):
    """Whether the process ends within a minute."""
    for _ in range(600):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.1)
    return False
