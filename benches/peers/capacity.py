"""The capacity of the channel in a file, by komm. Prints the bits and the seconds."""

import sys
import time

import komm  # type: ignore[import-untyped]
import numpy as np


def main(path: str) -> None:
    channel = komm.DiscreteMemorylessChannel(np.loadtxt(path))
    start = time.perf_counter()
    bits = channel.capacity()
    print(bits, time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1])
