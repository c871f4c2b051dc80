"""The can of Can.cs as a program for `fastmeta solve --command`: one line in, one line out."""
import math
import sys

for line in sys.stdin:
    radius, height = map(float, line.split())
    area = 2 * math.pi * radius * (radius + height)
    missing_volume = 330 - math.pi * radius**2 * height
    print(area, missing_volume, flush=True)
