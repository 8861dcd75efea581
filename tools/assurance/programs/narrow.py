# Answers `pnpm machines` with ml_dtypes. The arguments are a type and an operation. The input and the output are 32-bit words.
import sys

import ml_dtypes
import numpy as np

kind, operation = getattr(ml_dtypes, sys.argv[1]), sys.argv[2]
words = np.frombuffer(sys.stdin.buffer.read(), np.uint32)
floats, narrow = words.view(np.float32), words.astype(np.uint8).view(kind)
np.seterr(all="ignore")

if operation == "decode":
    result = narrow.astype(np.float32).view(np.uint32)
elif operation == "encode":
    result = floats.astype(kind).view(np.uint8)
elif operation == "saturate":
    largest = np.float32(ml_dtypes.finfo(kind).max)
    result = np.clip(floats, -largest, largest).astype(kind).view(np.uint8)
else:
    result = getattr(np, operation)(narrow[0::2], narrow[1::2]).view(np.uint8)

sys.stdout.buffer.write(result.astype(np.uint32).tobytes())
