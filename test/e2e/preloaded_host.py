"""A host inside umockdev's test bed, which a test works from outside.

umockdev's library must be there from a process's start, so the calls are made in a child.
"""

import ast
import ctypes
import fcntl
import os
import struct
import subprocess
import sys
from contextlib import contextmanager

PRINTER_REQUEST = 0xA1


class Calls:
    """libusb's own results are returned as they are: negative for an error."""

    def __init__(self):
        self.usb = ctypes.CDLL("libusb-1.0.so.0")
        self.usb.libusb_open_device_with_vid_pid.restype = ctypes.c_void_p
        self.usb.libusb_init(None)

    def ports(self):
        devices = ctypes.POINTER(ctypes.c_void_p)()
        found = []
        for i in range(self.usb.libusb_get_device_list(None, ctypes.byref(devices))):
            device, numbers = ctypes.c_void_p(devices[i]), ctypes.create_string_buffer(7)
            depth = self.usb.libusb_get_port_numbers(device, numbers, len(numbers))
            found.append((self.usb.libusb_get_bus_number(device), *numbers.raw[:depth]))
        return sorted(found)

    def open(self, vendor=0x0416, product=0x5011):
        handle = self.usb.libusb_open_device_with_vid_pid(None, vendor, product)
        self.handle = ctypes.c_void_p(handle)
        return bool(handle)

    def call(self, function, number):
        return getattr(self.usb, f"libusb_{function}")(self.handle, number)

    def _transfer(self, endpoint, buffer, ms):
        moved = ctypes.c_int()
        result = self.usb.libusb_bulk_transfer(
            self.handle, endpoint, buffer, len(buffer), ctypes.byref(moved), ms
        )
        return result, moved.value

    def write(self, data, endpoint=0x01, ms=0):
        return self._transfer(endpoint, data, ms)

    def read(self, endpoint=0x82):
        buffer = ctypes.create_string_buffer(64)
        result, moved = self._transfer(endpoint, buffer, 0)
        return result, buffer.raw[:moved]

    def ask(self, request):
        buffer = ctypes.create_string_buffer(1024)
        count = self.usb.libusb_control_transfer(
            self.handle, PRINTER_REQUEST, request, 0, 0, buffer, len(buffer), 0
        )
        return count if count < 0 else buffer.raw[:count]

    def open_port(self, path):
        self.port = os.open(path, os.O_RDWR | os.O_NOCTTY)

    def write_port(self, data):
        return os.write(self.port, data)

    def ask_port(self, request):
        return struct.unpack("i", fcntl.ioctl(self.port, request, bytes(4)))[0]


class Host:
    def __init__(self, process):
        self.process = process

    def __getattr__(self, name):
        def call(*arguments, **named):
            print(repr((name, arguments, named)), file=self.process.stdin, flush=True)
            return ast.literal_eval(self.process.stdout.readline())

        return call


@contextmanager
def host_of(simulator):
    with subprocess.Popen(
        [sys.executable, __file__],
        env={**os.environ, **simulator.env},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            yield Host(process)
        finally:
            process.kill()


if __name__ == "__main__":
    calls = Calls()
    for line in sys.stdin:
        name, arguments, named = ast.literal_eval(line)
        print(repr(getattr(calls, name)(*arguments, **named)), flush=True)
