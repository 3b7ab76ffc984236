"""Starting a real Chromium."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

# The headless shell is the same engine without the windows, and a fifth quicker.
NAMES = [
    *("chromium-headless-shell", "chromium", "chromium-browser"),
    *("google-chrome", "google-chrome-stable", "chrome"),
]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@contextmanager
def launched():
    """The browser named by RFTUTOR_CHROMIUM, or one on the PATH, or else Playwright's own."""
    on_path = filter(None, map(shutil.which, NAMES))
    path = os.environ.get("RFTUTOR_CHROMIUM") or next(on_path, None)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield chromium
        chromium.close()


if __name__ == "__main__":
    with launched() as browser:
        print("Chromium", browser.version)
