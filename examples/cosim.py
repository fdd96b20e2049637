"""A small plant for `adcs cosim`: a rigid body on a polar orbit in a dipole field.

    python3 examples/cosim.py SECONDS [COMMAND THAT RUNS adcs ...]

It lets the flight software detumble ESTCube-1 from 10 deg/s, then commands a spin.
"""
import json
import math
import subprocess
import sys

INERTIA = [1.81e-3, 1.97e-3, 1.79e-3]  # kg m^2, principal axes along the body's
ORBIT_RATE = 2 * math.pi / 5677  # rad/s at 500 km
EQUATOR_FIELD = 24e-6  # T at that height


def cross(a, b):
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def field_in_body(t, axes):
    """`axes` holds the inertial X, Y and Z axes in body components."""
    angle = ORBIT_RATE * t
    x = -3 * EQUATOR_FIELD * math.sin(angle) * math.cos(angle)
    z = EQUATOR_FIELD * (1 - 3 * math.sin(angle) ** 2)
    return [x * axes[i] + z * axes[6 + i] for i in range(3)]


def slope(t, state, dipole):
    rate, axes = state[:3], state[3:]
    torque = cross(dipole, field_in_body(t, axes))
    gyroscopic = cross(rate, [j * w for j, w in zip(INERTIA, rate)])
    change = [(m - g) / j for m, g, j in zip(torque, gyroscopic, INERTIA)]
    for i in (0, 3, 6):
        change += cross(axes[i:i + 3], rate)
    return change


def advance(state, start, end, dipole):
    """One Runge-Kutta step, which is enough up to about 60 deg/s."""
    step = end - start
    k = [slope(start, state, dipole)]
    for share in (0.5, 0.5, 1):
        k.append(slope(start + share * step, [s + share * step * d for s, d in zip(state, k[-1])], dipole))
    return [s + step * (a + 2 * b + 2 * c + d) / 6 for s, a, b, c, d in zip(state, *k)]


def main(duration, adcs):
    inertia = [[INERTIA[i] if i == j else 0 for j in range(3)] for i in range(3)]
    flight = subprocess.Popen(
        adcs + ["cosim", "detumble", "--set", "panels.fitted=false", "--set", f"body.inertia_kg_m2={inertia}"],
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(request):
        print(json.dumps(request), file=flight.stdin, flush=True)
        reply = json.loads(flight.stdout.readline())
        if "error" in reply:
            sys.exit(reply["error"])
        return reply

    state = [math.radians(w) for w in (6, -6.4, 4.8)] + [1, 0, 0, 0, 1, 0, 0, 0, 1]
    t, next_print, commanded = 0.0, 0, False
    while t < duration:
        reply = ask({"t_s": t, "field_nT": [1e9 * b for b in field_in_body(t, state[3:])]})
        rate = math.degrees(math.hypot(*state[:3]))
        if t >= next_print:
            estimate = f"{math.hypot(*reply['rate_deg_s']):5.2f}" if reply["rate_deg_s"] else " none"
            print(f"{t:5.0f} s  {reply['mode']:9} true {rate:5.2f} deg/s  estimated {estimate}")
            next_print += 200
        if rate < 3 and not commanded:
            commanded = ask({"command": "spin 20"})
        for news in reply["news"]:
            if news["frame"] == "answer":
                print(f"{t:5.0f} s  command {news['counter']}: {news['result']}")

        # Coast, apply the pulse, and coast to the next sample.
        state = advance(state, t, reply["on_s"], [0, 0, 0])
        state = advance(state, reply["on_s"], reply["off_s"], reply["dipole_a_m2"])
        state = advance(state, reply["off_s"], reply["next_s"], [0, 0, 0])
        t = reply["next_s"]

    flight.stdin.close()
    return flight.wait()


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]) if len(sys.argv) > 1 else 2000, sys.argv[2:] or ["adcs"]))
