"""Traces of each version, and those that are cut short, damaged or foreign."""

import ctypes
import ctypes.util
import os
import random
import struct
import subprocess
import zlib

from tests.apps.program import INSTANCES, PROGRAM, TIMEOUT_SECONDS
from tests.inspector.traces import SAMPLE, SECOND_SAMPLE, TraceTest

SAMPLE_NODES = 45
HEADING_SIZE = 22
# Kind, worker, the size of the content and of the payload, and the payload's checksum.
HEADER = struct.Struct("<BIQQI")
MUTATIONS = int(os.environ.get("BILLHOOK_TRACE_MUTATIONS", "60"))

ZSTD = ctypes.CDLL(ctypes.util.find_library("zstd"))
Block = tuple[int, int, bytes]


def unpack(trace: bytes) -> list[Block]:
    blocks = []
    offset = HEADING_SIZE
    while offset < len(trace):
        kind, worker, size, packed_size, _ = HEADER.unpack_from(trace, offset)
        offset += HEADER.size + 4
        content = ctypes.create_string_buffer(size)
        ZSTD.ZSTD_decompress(
            content, ctypes.c_size_t(size), trace[offset:], ctypes.c_size_t(packed_size)
        )
        blocks.append((kind, worker, content.raw))
        offset += packed_size
    return blocks


def pack(blocks: list[Block]) -> bytes:
    trace = SAMPLE.read_bytes()[:HEADING_SIZE]
    for kind, worker, content in blocks:
        room = ctypes.create_string_buffer(len(content) + 1000)
        size = ZSTD.ZSTD_compress(
            room, ctypes.c_size_t(len(room)), content, ctypes.c_size_t(len(content)), 1
        )
        payload = room.raw[:size]
        header = HEADER.pack(kind, worker, len(content), size, zlib.crc32(payload))
        trace += header + struct.pack("<I", zlib.crc32(header)) + payload
    return trace


class FileFormat(TraceTest):
    def use(self, trace: bytes) -> None:
        (self.folder / "search.trace").write_bytes(trace)

    def test_the_first_version_stays_readable(self) -> None:
        self.use_sample()
        outline = self.outline()
        self.assertEqual((outline["status"], outline["sense"]), ("optimal", "maximize"))
        self.assertAlmostEqual(outline["objective"], 837)
        self.assertEqual(len(outline["nodes"]), SAMPLE_NODES)
        for node in outline["nodes"][::4]:
            if node["lp_status"] == "optimal":
                replay = self.node(node["id"], "--pivots")["replay"]
                self.assertAlmostEqual(replay["objective"], node["objective"])

    def test_the_first_version_serves_all_but_what_it_lacks(self) -> None:
        self.use_sample()
        self.assertEqual(self.outline()["findings"][0]["kind"], "none")
        self.assertEqual(len(self.ask("--open", "--node=0")["open"]), 2)
        self.assertIn(0, self.ask("--find=limit")["tight"])
        self.assertAlmostEqual(self.ask("--node=0", "--solve")["objective"], 837)
        self.assertIn("version 1 holds no solutions", self.inspect("--write-solution=s", code=1))

    def test_the_second_version_stays_readable(self) -> None:
        self.use_sample(SECOND_SAMPLE)
        outline = self.outline()
        self.assertEqual((outline["status"], len(outline["nodes"])), ("optimal", 53))
        self.inspect("--write-solution=last.sol")
        self.assertAlmostEqual(float(self.read("last.sol").split()[1]), 202)
        chain = self.node(7)["chain"]
        self.assertTrue(chain[-1]["cause"].startswith("row "))
        # Without its logical constraint, the model's optimum would be less.
        self.assertAlmostEqual(self.ask("--node=0", "--solve")["objective"], 202)

    def test_blocks_and_records_of_a_later_release_are_skipped(self) -> None:
        self.use_sample()
        expected = self.outline()
        unknown_record = bytes([2 * 50, 2 * 3]) + b"new"
        self.use(pack([*unpack(SAMPLE.read_bytes()), (9, 0, b"new"), (1, 0, unknown_record)]))
        self.assertEqual(self.outline(), expected)

    def test_a_trace_that_is_cut_short_opens_up_to_there(self) -> None:
        self.use_sample()
        nodes = self.outline()["nodes"]
        whole = SAMPLE.read_bytes()
        counts = []
        for twelfths in range(3, 13):
            self.use(whole[: len(whole) * twelfths // 12 - 1])
            self.assertIn("ends before the solve", self.billhook("inspect", "search.trace").stderr)
            outline = self.outline()
            counts.append(len(outline["nodes"]))
            self.assertIsNone(outline["status"])
            self.assertEqual(outline["nodes"], nodes[: counts[-1]])
        self.assertEqual(counts, sorted(counts))
        self.assertGreater(len(set(counts)), 2)
        self.use(whole[:100])
        self.assertIn("cut short before the end of its model", self.inspect(code=1))

    def test_any_changed_byte_is_noticed(self) -> None:
        whole = SAMPLE.read_bytes()
        for place in range(HEADING_SIZE, len(whole), len(whole) // 30):
            self.use(whole[:place] + bytes([whole[place] ^ 4]) + whole[place + 1 :])
            self.assertIn("search.trace: the trace is damaged in the block", self.inspect(code=1))

    def test_foreign_files_are_named_as_such(self) -> None:
        whole = SAMPLE.read_bytes()
        for content, message in (
            (b"", "the file is empty"),
            ((INSTANCES / "knapsack.lp").read_bytes(), "not a Billhook trace"),
            (whole.replace(b"\r\n", b"\n"), "not a Billhook trace"),
            (whole[: HEADING_SIZE - 4] + b"\3" + whole[HEADING_SIZE - 3 :], "format version 3"),
        ):
            self.use(content)
            self.assertIn(message, self.inspect(code=1))
        self.assertIn("absent", self.billhook("inspect", "absent", code=1).stderr)

    def test_nonsense_under_good_checksums_never_crashes(self) -> None:
        generator = random.Random(0)
        refusals = 0
        for count in range(MUTATIONS):
            blocks = unpack((SAMPLE, SECOND_SAMPLE)[count % 2].read_bytes())
            place = generator.randrange(len(blocks))
            kind, worker, content = blocks[place]
            changed = bytearray(content)
            changed[generator.randrange(len(changed))] = generator.choice([0, 1, 2, 5, 6, 126, 255])
            blocks[place] = kind, worker, bytes(changed)
            self.use(pack(blocks))
            node = str(generator.randrange(SAMPLE_NODES))
            files = ["--html=page.html", "--write-model=a.mps", "--write-basis=a.bas"]
            view = [] if count % 2 else ["--tableau"]
            done = subprocess.run(
                [PROGRAM, "inspect", "search.trace", "--node", node, *view, *files],
                cwd=self.folder,
                capture_output=True,
                timeout=TIMEOUT_SECONDS,
                check=False,
            )
            self.assertIn(done.returncode, (0, 1), done.stderr)
            refusals += b"the trace is damaged" in done.stderr
        self.assertGreater(refusals, MUTATIONS // 10)
