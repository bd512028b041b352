"""Every link and source path in the manual leads somewhere."""

import re
import unittest
from pathlib import Path

from tests.apps.program import ROOT

PAGES = [ROOT / "README.md", ROOT / "instances/README.md", *sorted((ROOT / "docs").glob("*.md"))]
SOURCE_FOLDERS = ("lp", "mip", "io", "apps", "tests", "instances", "examples", "cmake", "docs")
PATH = re.compile(rf"(?<![\w/.-])(?:{'|'.join(SOURCE_FOLDERS)})/[\w/.-]*")
FENCED = re.compile(r"^```.*?^```", re.DOTALL | re.MULTILINE)


def prose_of(page: Path) -> str:
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page: Path) -> set[str]:
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Links(unittest.TestCase):
    def test_relative_links(self) -> None:
        for page in PAGES:
            for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose_of(page)):
                with self.subTest(page=page.name, link=link):
                    path, _, anchor = link.partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_source_paths(self) -> None:
        for page in PAGES:
            blocks = FENCED.findall(page.read_text(encoding="utf-8"))
            for code in (*blocks, *re.findall(r"`([^`]+)`", prose_of(page))):
                paths = PATH.findall(code)
                if re.fullmatch(r"[\w/]+\.(h|cpp)", code):
                    # The installed headers go by their installed names.
                    paths.append(f"apps/api/{code}" if code.startswith("billhook/") else code)
                for path in paths:
                    with self.subTest(page=page.name, path=path):
                        self.assertTrue((ROOT / path).exists())

    def test_the_readme_lists_every_page(self) -> None:
        listed = set(re.findall(r"\]\(docs/([\w-]+\.md)\)", prose_of(ROOT / "README.md")))
        self.assertEqual(listed, {page.name for page in (ROOT / "docs").glob("*.md")})

    def test_pages_that_the_code_names(self) -> None:
        for folder in ("lp", "mip", "io", "apps"):
            for pattern in ("*.h", "*.cpp", "*.py"):
                for source in (ROOT / folder).rglob(pattern):
                    text = source.read_text(encoding="utf-8")
                    for page in re.findall(r"docs/[\w-]+\.md", text):
                        self.assertTrue((ROOT / page).exists(), f"{source} names {page}")
