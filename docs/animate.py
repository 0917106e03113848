"""Makes the README's animated picture from the running app."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, address, chromium

if __name__ == "__main__":
    frames = []
    with Server() as server, sync_playwright() as playwright:
        page = chromium(playwright).new_page(viewport={"width": 1280, "height": 720})
        page.goto(server.url + address("Underdetermined"))
        for step in range(6):
            page.wait_for_selector(f'[data-drawn="{step}"]')
            page.wait_for_timeout(500)
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
            page.keyboard.press("ArrowRight")
    path = Path(__file__).with_name("player.gif")
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=2200, loop=0)
