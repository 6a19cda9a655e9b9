"""Plays an ESP32-S3's serial loader on a pseudo-terminal, for esptool to talk to.

Usage: rom_loader.py FLASH_FILE [FAULT]. It prints the port's name, and ends when stdin does.
The protocol is that of esptool's documentation, "Serial Protocol".
"""

import fcntl
import hashlib
import os
import select
import struct
import sys
import tty
import zlib

FLASH_BEGIN, FLASH_DATA = 0x02, 0x03
MEM_END, SYNC, WRITE_REG, READ_REG = 0x06, 0x08, 0x09, 0x0A
DEFLATE_BEGIN, DEFLATE_DATA, FLASH_MD5, SECURITY_INFO = 0x10, 0x11, 0x13, 0x14
# Flash and memory transfers that change nothing here, SPI set-up and the baud rate.
ACKNOWLEDGED = {0x04, 0x05, 0x07, 0x0B, 0x0D, 0x0F, 0x12}

SECTOR_BYTES = 4096
ESP32_S3, ESP32_C3 = 9, 5
SPI_COMMAND, SPI_DATA = 0x60002000, 0x60002058
REGISTERS = {
    0x40001000: ESP32_S3,  # The ROM's magic number.
    0x60000014: 347,  # The UART's divider for a 40 MHz crystal.
    SPI_COMMAND: 0,  # Idle.
    SPI_DATA: 0x1840EF,  # The identity of a W25Q128.
}


class Loader:
    def __init__(self, port, flash, fault):
        self.port, self.flash, self.fault = port, flash, fault
        self.is_stub = False
        self.inflater = None

    def send(self, packet):
        escaped = packet.replace(b"\xdb", b"\xdb\xdd").replace(b"\xc0", b"\xdb\xdc")
        os.write(self.port, b"\xc0" + escaped + b"\xc0")

    def reply(self, operation, value=0, data=b"", error=0):
        status = bytes([error != 0, error]) + (b"" if self.is_stub else b"\0\0")
        self.send(struct.pack("<BBHI", 1, operation, len(data + status), value) + data + status)

    def erase(self, offset, size):
        self.flash.seek(offset)
        self.flash.write(b"\xff" * -(-size // SECTOR_BYTES) * SECTOR_BYTES)
        self.flash.seek(offset)

    def handle(self, packet):
        operation, body = packet[1], packet[8:]
        if operation == SYNC:
            self.is_stub = False
            for _ in range(8):
                self.reply(SYNC, value=0x20120707)
        elif operation == SECURITY_INFO:
            chip = ESP32_C3 if self.fault == "other-chip" else ESP32_S3
            self.reply(operation, data=bytes(12) + struct.pack("<II", chip, 0))
        elif operation == READ_REG:
            self.reply(operation, value=REGISTERS.get(struct.unpack("<I", body)[0], 0))
        elif operation == MEM_END:
            self.reply(operation)
            self.is_stub = True
            self.send(b"OHAI")
        elif operation in (FLASH_BEGIN, DEFLATE_BEGIN):
            size, _, _, offset = struct.unpack("<IIII", body[:16])
            self.erase(offset, size)
            self.inflater = zlib.decompressobj()
            self.reply(operation)
        elif operation in (FLASH_DATA, DEFLATE_DATA):
            data = body[16:] if operation == FLASH_DATA else self.inflater.decompress(body[16:])
            self.flash.write(bytes(len(data)) if self.fault == "bad-flash" else data)
            self.reply(operation)
        elif operation == FLASH_MD5:
            offset, size = struct.unpack("<II", body[:8])
            self.flash.seek(offset)
            self.reply(operation, data=hashlib.md5(self.flash.read(size)).digest())
        else:
            is_known = operation == WRITE_REG or operation in ACKNOWLEDGED
            self.reply(operation, error=0 if is_known else 5)


def main(flash_file, fault=None):
    port, other_end = os.openpty()
    tty.setraw(other_end)
    if fault == "busy":
        fcntl.flock(other_end, fcntl.LOCK_EX)
    loader = Loader(port, open(flash_file, "r+b", buffering=0), fault)
    print(os.ttyname(other_end), flush=True)

    pending = b""
    while sys.stdin not in select.select([port, sys.stdin], [], [])[0]:
        *frames, pending = (pending + os.read(port, 65536)).split(b"\xc0")
        for frame in frames:
            if len(frame) >= 8 and fault != "silent":
                loader.handle(frame.replace(b"\xdb\xdc", b"\xc0").replace(b"\xdb\xdd", b"\xdb"))


main(*sys.argv[1:])
