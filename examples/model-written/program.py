# Model-written, and unedited below this line. README.md says how it came about.
import time

started = time.monotonic()

import argparse
import itertools
import json
import math
import os
import sys
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
import numpy as np

parser = argparse.ArgumentParser()
parser.add_argument("folder", type=Path)
parser.add_argument("--time-limit", type=float, required=True)
parser.add_argument("--seed", type=int, default=0)
args = parser.parse_args()
T = args.time_limit
rng = np.random.default_rng(args.seed % 2**63)
BIG = 1 << 60
WIDTH = 16
JCAP = 30000


def now():
    return time.monotonic() - started


def log(text):
    print("[%.2f] %s" % (now(), text), file=sys.stderr, flush=True)


def emit(step, tour):
    print(json.dumps({"step": step, "solution": {"tour": tour}}), flush=True)


# ---------------------------------------------------------------- data
info = json.loads((args.folder / "instance.json").read_text())
N = int(info["parameters"]["n"])
rule = info["parameters"]["distance_rule"]
if N <= 3:
    for step_ in range(1, 6):
        emit(step_, list(range(N)))
    sys.exit(0)

table = "distances" if rule == "EXPLICIT" else "nodes"
raw = np.loadtxt(str(args.folder / "data" / (table + ".csv")), delimiter=",", skiprows=1, ndmin=2)[:, 1:]
ALL = np.arange(N, dtype=np.int64)
M = None
XY = None
if rule == "EXPLICIT":
    M = np.ascontiguousarray(np.rint(raw).astype(np.int64))
else:
    DIM = 3 if rule.endswith("_3D") else 2
    XY = np.zeros((N, 3))
    XY[:, :DIM] = raw[:, :DIM]
    if rule == "GEO":
        XY = 3.141592 * (np.trunc(XY) + 5 * (XY - np.trunc(XY)) / 3) / 180
    CX, CY, CZ = XY[:, 0].copy(), XY[:, 1].copy(), XY[:, 2].copy()
del raw


def vd(i, j):
    """Vectorized distances for all rules."""
    if M is not None:
        return M[i, j]
    dx = np.abs(CX[i] - CX[j])
    dy = np.abs(CY[i] - CY[j])
    if rule == "GEO":
        q1 = np.cos(dy)
        v = 0.5 * ((1 + q1) * np.cos(dx) - (1 - q1) * np.cos(CX[i] + CX[j]))
        return (6378.388 * np.arccos(np.clip(v, -1, 1)) + 1).astype(np.int64) * (i != j)
    dz = np.abs(CZ[i] - CZ[j]) if DIM == 3 else 0.0
    if rule.startswith("MAN"):
        r = dx + dy + dz + 0.5
    elif rule.startswith("MAX"):
        r = np.maximum(np.maximum(dx, dy), dz) + 0.5
    else:
        s = dx * dx + dy * dy + dz * dz
        if rule == "SCALED_2D":
            r = 1000 * np.sqrt(s) + 0.5
        elif rule == "CEIL_2D":
            r = np.ceil(np.sqrt(s))
        elif rule == "ATT":
            r = np.ceil(np.sqrt(s / 10))
        else:
            r = np.sqrt(s) + 0.5
    return r.astype(np.int64)


def length(t):
    return int(vd(t, np.roll(t, -1)).sum())


best = ALL.copy()
best_len = BIG


def offer(t):
    global best, best_len
    t = np.array(t, dtype=np.int64)
    if len(t) != N or not np.array_equal(np.sort(t), ALL):
        log("invalid tour discarded")
        return
    value = length(t)
    if value <= best_len:
        best, best_len = t, value


def report(step):
    emit(step, best.tolist())
    log("step %d: length %d" % (step, best_len))


# ---------------------------------------------------------------- step 1
def construct():
    global M
    if M is None and N <= 2500:
        full = np.empty((N, N), np.int64)
        for lo in range(0, N, 64):
            full[lo:lo + 64] = vd(ALL[lo:lo + 64, None], ALL[None, :])
        M = full
    offer(ALL)
    if M is not None:
        mask = np.zeros(N, np.int64)
        t = [0]
        for _ in range(N - 1):
            mask[t[-1]] = BIG
            t.append(int((M[t[-1]] + mask).argmin()))
        offer(t)
    else:
        z = XY - XY.min(axis=0)
        z = (z / max(z.max(), 1e-300) * 65535).astype(np.int64)
        key = np.zeros(N, np.int64)
        for bit in range(16):
            for axis in range(3):
                key |= ((z[:, axis] >> bit) & 1) << (3 * bit + axis)
        offer(np.argsort(key, kind="stable"))


construct()
report(1)


# ---------------------------------------------------------------- step 2
def assemble(parts):
    """Builds padded lists from (from, to, priority) groups, given in priority order."""
    a = np.concatenate([p[0] for p in parts]).astype(np.int64)
    b = np.concatenate([p[1] for p in parts]).astype(np.int64)
    pr = np.concatenate([np.full(len(p[0]), p[2], np.int64) for p in parts])
    keep = np.unique(a * N + b, return_index=True)[1]
    keep = keep[(a[keep] != b[keep]) & (b[keep] < N)]
    a, b, pr = a[keep], b[keep], pr[keep]
    d = vd(a, b)
    o = np.lexsort((d, pr, a))
    a, b, d = a[o], b[o], d[o]
    keep = np.arange(len(a)) - np.searchsorted(a, a) < WIDTH
    a, b, d = a[keep], b[keep], d[keep]
    o = np.lexsort((d, a))
    a, b = a[o], b[o]
    out = np.full((N, WIDTH), -1, np.int32)
    out[a, np.arange(len(a)) - np.searchsorted(a, a)] = b
    return out


def matrix_candidates():
    parts = []
    k = min(8 if XY is not None else 12, N - 1)
    for lo in range(0, N, 128):
        ids = ALL[lo:lo + 128]
        rows = M[ids]
        rows[np.arange(len(ids)), ids] = BIG
        parts.append((np.repeat(ids, k), np.argpartition(rows, k - 1, axis=1)[:, :k].ravel(), 1))
        if XY is not None and now() < 0.5 * T:
            right = CX[None, :] >= CX[ids, None]
            up = CY[None, :] >= CY[ids, None]
            for inside in (right & up, right & ~up, ~right & up, ~right & ~up):
                r = np.where(inside, rows, BIG)
                for _ in range(2):
                    j = r.argmin(axis=1)
                    ok = r[ids - lo, j] < BIG
                    r[ids - lo, j] = BIG
                    parts.append((ids[ok], j[ok], 2))
    key = M[0].copy()
    key[0] = BIG
    parent = np.zeros(N, np.int64)
    free = np.ones(N, bool)
    free[0] = False
    for _ in range(N - 1):
        v = int(key.argmin())
        free[v] = False
        key[v] = BIG
        closer = (M[v] < key) & free
        key[closer] = M[v][closer]
        parent[closer] = v
    parts += [(ALL[1:], parent[1:], 0), (parent[1:], ALL[1:], 0)]
    parts.sort(key=lambda p: p[2])
    return assemble(parts)


def tree_candidates():
    from scipy.spatial import Delaunay, cKDTree

    z = XY[:, :DIM] - XY[:, :DIM].mean(axis=0)
    # The jitter guards against duplicate and collinear points.
    z = z / max(np.abs(z).max(), 1e-300) + rng.uniform(-1e-6, 1e-6, z.shape)
    pts = z
    if rule == "GEO":
        pts = np.column_stack((np.cos(CX) * np.cos(CY), np.cos(CX) * np.sin(CY), np.sin(CX)))
        pts = pts + rng.uniform(-1e-9, 1e-9, pts.shape)
    norm = 1 if rule.startswith("MAN") else np.inf if rule.startswith("MAX") else 2
    k = 9 if DIM == 2 else 13
    near = cKDTree(pts).query(pts, k=k, p=norm)[1]
    parts = [(np.repeat(ALL, k), near.ravel(), 0)]
    if DIM == 2 and T - now() > 1.5:
        try:
            ptr, idx = Delaunay(z).vertex_neighbor_vertices
            parts.append((np.repeat(ALL, np.diff(ptr)), idx, 1))
        except Exception as error:
            log("no Delaunay edges: %s" % str(error)[:80])
    return assemble(parts)


def greedy_matching(C):
    a = np.repeat(ALL, WIDTH)
    b = C.ravel().astype(np.int64)
    a, b = a[b >= 0], b[b >= 0]
    key = np.unique(np.minimum(a, b) * N + np.maximum(a, b))
    a, b = key // N, key % N
    o = np.argsort(vd(a, b), kind="stable")
    adj = [[] for _ in range(N)]
    other = list(range(N))
    for u, v in zip(a[o].tolist(), b[o].tolist()):
        if len(adj[u]) < 2 and len(adj[v]) < 2 and other[u] != v:
            adj[u].append(v)
            adj[v].append(u)
            x, y = other[u], other[v]
            other[x] = y
            other[y] = x
    ends = np.array([v for v in range(N) if len(adj[v]) < 2], np.int64)
    t = []
    v = int(ends[0])
    while True:
        first, prev = v, -1
        while True:
            t.append(v)
            onward = [w for w in adj[v] if w != prev]
            if not onward:
                break
            prev, v = v, onward[0]
        ends = ends[(ends != first) & (ends != v)]
        if len(ends) == 0:
            break
        if now() > 0.85 * T:
            return
        v = int(ends[vd(v, ends).argmin()] if now() < 0.5 * T else ends[0])
    offer(t)


CAND = None
if M is not None:
    if now() < 0.7 * T:
        CAND = matrix_candidates()
elif T - now() > 1.0:
    CAND = tree_candidates()
    if T - now() > 0.4:
        greedy_matching(CAND)
report(2)

# ---------------------------------------------------------------- kernels
if M is not None:
    def dist(D, a, b):
        return D[a, b]
elif rule == "GEO":
    def dist(D, a, b):
        q1 = math.cos(D[a, 1] - D[b, 1])
        q2 = math.cos(abs(D[a, 0] - D[b, 0]))
        q3 = math.cos(D[a, 0] + D[b, 0])
        v = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)
        return int(6378.388 * math.acos(max(-1.0, min(1.0, v))) + 1)
else:
    KIND = {"SCA": 1, "CEI": 2, "ATT": 3, "MAN": 4, "MAX": 5}.get(rule[:3], 0)

    def dist(D, a, b):
        x = abs(D[a, 0] - D[b, 0])
        y = abs(D[a, 1] - D[b, 1])
        z = abs(D[a, 2] - D[b, 2])
        if KIND == 4:
            return int(x + y + z + 0.5)
        if KIND == 5:
            return int(max(max(x, y), z) + 0.5)
        s = x * x + y * y + z * z
        if KIND == 1:
            return int(1000 * math.sqrt(s) + 0.5)
        if KIND == 2:
            return int(math.ceil(math.sqrt(s)))
        if KIND == 3:
            return int(math.ceil(math.sqrt(s / 10)))
        return int(math.sqrt(s) + 0.5)


# st: 0 random state, 1 journal length, 2 queue head, 3 queue size, 4 change log length
# W rows: 0 tour, 1 position, 2 queue, 3 queued flag. Negative indices wrap around the tour.
def rnd(st, m):
    st[0] = st[0] * 48271 % 2147483647
    return (st[0] * m) >> 31


def flip(W, J, st, n, a, b, c, record):
    """2-opt move: replaces (a,b),(c,d) by (a,c),(b,d). Undone by flip(a,c,b)."""
    i = W[1, b]
    j = W[1, c]
    if W[0, i - 1] == a:
        d = W[0, j + 1 - n]
    else:
        d = W[0, j - 1]
        i, j = j, i
    if record > 0:
        k = st[1]
        J[k] = a
        J[k + 1] = b
        J[k + 2] = c
        J[k + 3] = d
        st[1] = k + 4
        while k < st[1]:
            v = J[k]
            k += 1
            if W[3, v] == 0:
                W[3, v] = 1
                W[2, st[2] + st[3] - n] = v
                st[3] += 1
    m = j - i + 1
    if m <= 0:
        m += n
    if 2 * m > n:
        i, j = j + 1, i - 1
        m = n - m
    while m > 1:
        if i >= n:
            i = 0
        if j < 0:
            j = n - 1
        x = W[0, i]
        y = W[0, j]
        W[0, i] = y
        W[1, y] = i
        W[0, j] = x
        W[1, x] = j
        i += 1
        j -= 1
        m -= 2
    return 0


def search(D, C, W, J, st, n, kicks, pops):
    """kicks == 0: resumable descent over the queue. Otherwise kick, descend, keep or undo."""
    total = 0
    it = 0
    while it == 0 or it < kicks:
        it += 1
        gain = 0
        st[1] = 0
        if kicks > 0:
            m = (n - 2) >> 1
            if m > 50 and (n > 2000 or rnd(st, 10) > 0):
                m = 50
            i = rnd(st, n) - n
            j = i + 1 + rnd(st, m)
            k = j + 1 + rnd(st, m)
            p = W[0, i]
            a = W[0, i + 1]
            e = W[0, j]
            f = W[0, j + 1]
            u = W[0, k]
            v = W[0, k + 1]
            gain = (dist(D, p, a) + dist(D, e, f) + dist(D, u, v)
                    - dist(D, p, f) - dist(D, u, a) - dist(D, e, v))
            flip(W, J, st, n, p, a, u, 1)
            flip(W, J, st, n, p, u, f, 1)
            flip(W, J, st, n, u, e, a, 1)
        done = 0
        while st[3] > 0:
            if kicks == 0:
                st[1] = 0
                if done >= pops:
                    break
            done += 1
            a = W[2, st[2]]
            st[2] += 1
            if st[2] == n:
                st[2] = 0
            st[3] -= 1
            W[3, a] = 0
            if st[1] > JCAP:
                continue
            g = 0
            mv = 0
            e = a
            while mv < 8 and g <= 0:
                size = mv & 3  # 0: 2-opt, 1-3: Or-opt segment a..e
                fw = 1 - n if mv < 4 else -1
                bw = -n - fw
                mv += 1
                p = W[0, W[1, a] + bw]
                mid = e
                e = a if size < 2 else W[0, W[1, e] + fw]
                f = W[0, W[1, e] + fw]
                lim = dist(D, p, a)
                g0 = lim
                if size > 0:
                    g0 += dist(D, e, f) - dist(D, p, f)
                    if g0 > lim:
                        lim = g0
                k = 0
                while k < WIDTH and g <= 0:
                    c = C[a, k] + 0
                    k += 1
                    if c < 0:
                        break
                    dc = dist(D, a, c)
                    if dc >= lim:
                        break
                    d = W[0, W[1, c] + bw]
                    if size == 0:
                        g = g0 - dc + dist(D, c, d) - dist(D, p, d)
                        if g > 0:
                            flip(W, J, st, n, a, p, c, 1)
                    elif c != e and c != mid:
                        if d != e:
                            g = g0 - dc + dist(D, c, d) - dist(D, e, d)
                        u = d
                        if g <= 0 and c != p:
                            d = W[0, W[1, c] + fw]
                            g = g0 - dc + dist(D, c, d) - dist(D, e, d)
                            u = c
                        if g > 0:
                            flip(W, J, st, n, p, a, u, 1)
                            flip(W, J, st, n, p, u, f, 1)
                            if u == c:
                                flip(W, J, st, n, u, e, a, 1)
            if g > 0:
                gain += g
        if gain >= 0:
            total += gain
        else:
            k = st[1]
            while k > 0:
                k -= 4
                flip(W, J, st, n, J[k], J[k + 2], J[k + 1], 0)
    return total


# S rows: 0 path, 1 place on path, 2 cycle nodes, 3 cycle starts, 4 cycle order, 5 label,
# 6 subtour size, 7 subtour head, 8 members, 9 changed flag, 10 change log, 11 unused edges
def ab_cycles(A, B, S, st, n):
    for v in range(n):
        for k in range(2):
            w = A[v, k]
            S[11, 4 * v + k] = -1 if (w == B[v, 0]) | (w == B[v, 1]) else w
            w = B[v, k]
            S[11, 4 * v + 2 + k] = -1 if (w == A[v, 0]) | (w == A[v, 1]) else w
            S[1, 2 * v + k] = -1
    count = 0
    top = 0
    s = rnd(st, n)
    for _ in range(n):
        s += 1
        if s == n:
            s = 0
        i = 0
        S[0, 0] = s
        S[1, 2 * s] = 0
        while True:
            v = S[0, i]
            side = 2 * (i & 1)
            x = 4 * v + side
            if S[11, x] < 0:
                x += 1
            elif S[11, x + 1] >= 0:
                x += rnd(st, 2)
            w = S[11, x]
            if w < 0:
                break
            S[11, x] = -1
            x = 4 * w + side
            if S[11, x] != v:
                x += 1
            S[11, x] = -1
            i += 1
            S[0, i] = w
            j = S[1, 2 * w + (i & 1)]
            if j < 0:
                S[1, 2 * w + (i & 1)] = i
            else:
                x = j
                while x < i:  # Stored so that it begins with an edge of A.
                    S[2, top] = S[0, x + (j & 1)]
                    top += 1
                    S[1, 2 * S[0, x] + (x & 1)] = -1
                    x += 1
                S[1, 2 * w + (j & 1)] = j
                S[4, count] = count
                count += 1
                S[3, count] = top
                i = j
        S[1, 2 * s] = -1
    return count


def relink(X, S, st, v, old, new):
    if X[v, 0] == old:
        X[v, 0] = new
    else:
        X[v, 1] = new
    if S[9, v] == 0:
        S[9, v] = 1
        S[10, st[4]] = v
        st[4] += 1
    return 0


def cross(D, C, A, X, Y, F, H, S, st, n, cycles, multi):
    """Makes children of A from the AB-cycles. Leaves the chosen one in Y and returns its gain."""
    for v in range(n):
        X[v, 0] = A[v, 0]
        X[v, 1] = A[v, 1]
    best_score = 0.0
    best_gain = 0
    child = 0
    while child < 30 and child < cycles:
        lo = child
        hi = child + 1
        child += 1
        if multi > 0:
            lo = 0
            hi = 2 + rnd(st, 4)
        st[4] = 0
        while lo < hi and lo < cycles:
            j = lo + rnd(st, cycles - lo)
            cy = S[4, j]
            S[4, j] = S[4, lo]
            S[4, lo] = cy
            lo += 1
            i = S[3, cy]
            end = S[3, cy + 1]
            j = end - 1
            while i < end:  # j, i is an edge of B
                relink(X, S, st, S[2, i], S[2, i + 1], S[2, j])
                relink(X, S, st, S[2, j], S[2, j - 1], S[2, i])
                j = i + 1
                i += 2
        for v in range(n):
            S[5, v] = -1
        subs = 0
        for s in range(n):
            if S[5, s] < 0:
                u = s
                p = X[s, 0]
                m = 0
                while S[5, u] < 0:
                    S[5, u] = subs
                    m += 1
                    p, u = u, X[u, 0] + X[u, 1] - p
                S[6, subs] = m
                S[7, subs] = s
                subs += 1
        left = subs
        while left > 1:
            left -= 1
            small = 0
            for s in range(subs):
                if S[6, s] < S[6, small]:
                    small = s
            m = S[6, small]
            u = S[7, small]
            p = X[u, 0]
            cheapest = BIG
            b1 = b2 = b3 = b4 = u
            i = 0
            while i < m or cheapest == BIG:  # A second lap is the full scan.
                if i < m:
                    S[8, i] = u
                for k in range(WIDTH if i < m else n):
                    c = k
                    if i < m:
                        c = C[u, k] + 0
                        if c < 0:
                            break
                    if S[5, c] != small:
                        for x in range(4):
                            u2 = X[u, x & 1]
                            c2 = X[c, x >> 1]
                            cost = D[u, c] + D[u2, c2] - D[u, u2] - D[c, c2]
                            if cost < cheapest:
                                cheapest = cost
                                b1 = u
                                b2 = u2
                                b3 = c
                                b4 = c2
                p, u = u, X[u, 0] + X[u, 1] - p
                i += 1
            relink(X, S, st, b1, b2, b3)
            relink(X, S, st, b2, b1, b4)
            relink(X, S, st, b3, b4, b1)
            relink(X, S, st, b4, b3, b2)
            into = S[5, b3]
            S[6, into] += m
            S[6, small] = BIG
            for x in range(m):
                S[5, S[8, x]] = into
        gain = 0
        loss = 0.0
        for x in range(2 * st[4]):
            v = S[10, x >> 1]
            w = A[v, x & 1]
            if (v < w) & (w != X[v, 0]) & (w != X[v, 1]):
                gain += D[v, w]
                loss += H[F[v, w]] - H[F[v, w] - 1]
            w = X[v, x & 1]
            if (v < w) & (w != A[v, 0]) & (w != A[v, 1]):
                gain -= D[v, w]
                loss += H[F[v, w]] - H[F[v, w] + 1]
        if loss < 1e-9:
            loss = 1e-9
        if gain / loss > best_score:
            best_score = gain / loss
            best_gain = gain
            for v in range(n):
                Y[v, 0] = X[v, 0]
                Y[v, 1] = X[v, 1]
        for x in range(st[4]):
            v = S[10, x]
            S[9, v] = 0
            X[v, 0] = A[v, 0]
            X[v, 1] = A[v, 1]
    if best_gain > 0:
        for x in range(2 * n):
            v = x >> 1
            F[v, A[v, x & 1]] -= 1
            F[v, Y[v, x & 1]] += 1
            A[v, x & 1] = Y[v, x & 1]
    return best_gain


# ---------------------------------------------------------------- step 3
DATA = M if M is not None else np.ascontiguousarray(XY)
WORK = np.zeros((4, N), np.int64)
JOURNAL = np.zeros(JCAP + 64, np.int64)
STATE = np.zeros(8, np.int64)
STATE[0] = rng.integers(1, 2147483646)
POP = 200 if N <= 500 else 100 if N <= 750 else 60 if N <= 1200 else 30 if N <= 2000 else 0
usable = CAND is not None and N >= 8
compiled = False
compile_time = 0.0
V1, V2, C2 = "int64[::1]", "int64[:,::1]", "int32[:,::1]"


def jit(function, arrays, scalars, helper=False):
    signature = "int64(" + ",".join(arrays + ["int64"] * scalars) + ")"
    options = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
    if helper:
        options["no_cpython_wrapper"] = True
    try:
        return njit(signature, **options)(function)
    except Exception as error:
        log("compiling with default options: %s" % str(error)[:200])
        return njit(signature)(function)


# Kernel arrays by parameter name: element type and row length (0 for one dimension).
# Only W may have negative indices. All other parameters, and all results, are int64.
ARRAYS = {
    "D": ("i64", N) if M is not None else ("double", 3),
    "C": ("i32", WIDTH), "W": ("i64", N), "J": ("i64", 0), "st": ("i64", 0),
    "A": ("i64", 2), "B": ("i64", 2), "X": ("i64", 2), "Y": ("i64", 2),
    "S": ("i64", 4 * N + 8), "F": ("i32", N), "H": ("double", 0),
}
MATH = {"sqrt": "llvm.sqrt.f64", "ceil": "llvm.ceil.f64", "abs": "llvm.fabs.f64", "cos": "cos", "acos": "acos"}
KEEP = []


def translate(function, exported):
    """LLVM IR for a scalar kernel. A variable has the type of its first assignment."""
    import ast
    import inspect
    import struct
    import textwrap

    tree = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    head, code, loops, slots = [], [], [], {}
    ids = itertools.count()
    int_ops = {"Add": "add nsw", "Sub": "sub nsw", "Mult": "mul nsw", "Mod": "srem",
               "RShift": "ashr", "BitAnd": "and", "BitOr": "or"}
    float_ops = {"Add": "fadd", "Sub": "fsub", "Mult": "fmul", "Div": "fdiv"}
    tests = {"Eq": ("eq", "oeq"), "NotEq": ("ne", "une"), "Lt": ("slt", "olt"),
             "LtE": ("sle", "ole"), "Gt": ("sgt", "ogt"), "GtE": ("sge", "oge")}

    def kind(node):
        return type(node).__name__

    def op(text):
        name = f"%t{next(ids)}"
        code.append(f"{name} = {text}")
        return name

    def labels(count):
        return [f"L{next(ids)}" for _ in range(count)]

    def jump(target):
        code.append(f"br label %{target}")

    def place(target):
        code.append(f"{target}:")

    def slot(t):
        name = f"%s{next(ids)}"
        head.append(f"{name} = alloca {t}")
        return t, name

    def constant(v):
        if isinstance(v, float):
            return "double", "0x" + struct.pack(">d", v).hex().upper()
        return "i64", str(int(v))

    def cast(v, t):
        if v[0] == t:
            return v[1]
        how = {("i64", "double"): "sitofp", ("double", "i64"): "fptosi",
               ("i32", "i64"): "sext", ("i64", "i32"): "trunc"}[v[0], t]
        return op(f"{how} {v[0]} {v[1]} to {t}")

    def fetch(where):
        t, p = where
        v = (t, op(f"load {t}, {t}* {p}"))
        return ("i64", cast(v, "i64")) if t == "i32" else v

    def store(where, v):
        t, p = where
        x = cast(v, t)
        code.append(f"store {t} {x}, {t}* {p}")

    def common(a, b):
        return "double" if "double" in (a[0], b[0]) else "i64"

    def binary(name, a, b):
        t = "double" if name == "Div" else common(a, b)
        x, y = cast(a, t), cast(b, t)
        how = float_ops[name] if t == "double" else int_ops[name]
        return t, op(f"{how} {t} {x}, {y}")

    def compare(name, a, b):
        t = common(a, b)
        x, y = cast(a, t), cast(b, t)
        how = "fcmp " + tests[name][1] if t == "double" else "icmp " + tests[name][0]
        return op(f"{how} {t} {x}, {y}")

    def address(e):
        if kind(e) == "Name":
            return slots[e.id]
        name = e.value.id
        t, width = ARRAYS[name]
        index = e.slice.value if kind(e.slice) == "Index" else e.slice
        if width:
            i, j = value(index.elts[0])[1], value(index.elts[1])[1]
            if name == "W":
                sign = op(f"ashr i64 {j}, 63")
                shift = op(f"and i64 {sign}, {width}")
                j = op(f"add nsw i64 {j}, {shift}")
            row = op(f"mul nsw i64 {i}, {width}")
            offset = op(f"add nsw i64 {row}, {j}")
        else:
            offset = value(index)[1]
        return t, op(f"getelementptr inbounds {t}, {t}* %a_{name}, i64 {offset}")

    def assign(target, v):
        if kind(target) == "Name":
            if target.id not in slots:
                slots[target.id] = slot(v[0])
            if slots[target.id][0] == "i64" and v[0] == "double":
                raise TypeError("mixed types for " + target.id)
        store(address(target), v)

    def branch(e, yes, no):
        if kind(e) == "BoolOp":
            for part in e.values[:-1]:
                onward = labels(1)[0]
                if kind(e.op) == "And":
                    branch(part, onward, no)
                else:
                    branch(part, yes, onward)
                place(onward)
            branch(e.values[-1], yes, no)
        else:
            c = compare("NotEq", value(e), constant(0))
            code.append(f"br i1 {c}, label %{yes}, label %{no}")

    def value(e):
        k = kind(e)
        if k == "Constant":
            return constant(e.value)
        if k == "Name":
            if e.id in ARRAYS:
                return ARRAYS[e.id][0] + "*", "%a_" + e.id
            if e.id in function.__code__.co_varnames:
                return fetch(slots[e.id])
            return constant(globals()[e.id])
        if k == "Subscript":
            return fetch(address(e))
        if k == "BinOp":
            return binary(kind(e.op), value(e.left), value(e.right))
        if k == "UnaryOp" and kind(e.op) == "USub":
            return binary("Sub", constant(0), value(e.operand))
        if k == "Compare" and len(e.ops) == 1:
            c = compare(kind(e.ops[0]), value(e.left), value(e.comparators[0]))
            return "i64", op(f"zext i1 {c} to i64")
        if k == "IfExp":  # Integers only.
            result = slot("i64")
            yes, no, end = labels(3)
            branch(e.test, yes, no)
            for target, part in ((yes, e.body), (no, e.orelse)):
                place(target)
                store(result, value(part))
                jump(end)
            place(end)
            return fetch(result)
        if k == "Call":
            name = e.func.id if kind(e.func) == "Name" else e.func.attr
            given = [value(a) for a in e.args]
            if name == "int":
                return "i64", cast(given[0], "i64")
            if name in MATH:
                x = cast(given[0], "double")
                return "double", op(f"call double @{MATH[name]}(double {x})")
            if name in ("min", "max"):
                a, b = given
                t = common(a, b)
                c = compare("Lt" if name == "min" else "Gt", a, b)
                x, y = cast(a, t), cast(b, t)
                return t, op(f"select i1 {c}, {t} {x}, {t} {y}")
            listed = ", ".join(t + " " + x for t, x in given)
            return "i64", op(f"call i64 @k_{name}({listed})")
        raise NotImplementedError(k)

    def block(body):
        for s in body:
            k = kind(s)
            if k == "Assign":
                if kind(s.value) == "Tuple":
                    parts = [value(e) for e in s.value.elts]
                    for target, v in zip(s.targets[0].elts, parts):
                        assign(target, v)
                else:
                    v = value(s.value)
                    for target in s.targets:
                        assign(target, v)
            elif k == "AugAssign":
                where = address(s.target)
                store(where, binary(kind(s.op), fetch(where), value(s.value)))
            elif k == "Expr":
                if kind(s.value) == "Call":
                    value(s.value)
            elif k == "If":
                yes, no, end = labels(3)
                branch(s.test, yes, no)
                for target, part in ((yes, s.body), (no, s.orelse)):
                    place(target)
                    block(part)
                    jump(end)
                place(end)
            elif k in ("While", "For"):
                top, inside, end = labels(3)
                if k == "For":
                    (bound,) = s.iter.args  # range(stop) only.
                    stop = value(bound)
                    counter = slot("i64")
                    store(counter, constant(0))
                jump(top)
                place(top)
                if k == "For":
                    v = fetch(counter)
                    c = compare("Lt", v, stop)
                    code.append(f"br i1 {c}, label %{inside}, label %{end}")
                    place(inside)
                    assign(s.target, v)
                    store(counter, binary("Add", v, constant(1)))
                else:
                    branch(s.test, inside, end)
                    place(inside)
                loops.append((top, end))
                block(s.body)
                loops.pop()
                jump(top)
                place(end)
            elif k in ("Break", "Continue"):
                jump(loops[-1][1 if k == "Break" else 0])
                place(labels(1)[0])
            elif k == "Return":
                x = cast(value(s.value), "i64")
                code.append(f"ret i64 {x}")
                place(labels(1)[0])
            else:
                raise NotImplementedError(k)

    parameters = []
    for parameter in tree.args.args:
        name = parameter.arg
        if name in ARRAYS:
            parameters.append(ARRAYS[name][0] + "* noalias %a_" + name)
        else:
            parameters.append("i64 %a_" + name)
            slots[name] = slot("i64")
            store(slots[name], constant(N) if name == "n" else ("i64", "%a_" + name))
    block(tree.body)
    title = "define %si64 @k_%s(%s) nounwind {" % ("" if exported else "internal ", tree.name, ", ".join(parameters))
    return "\n".join([title, "entry:"] + head + code + ["ret i64 0", "}", ""])


def compile_directly(helpers, kernels):
    """Compiles with numba's LLVM back end, without its slow front end."""
    import ctypes

    from numba.core.codegen import ll

    log("numba imported")
    text = "".join("declare double @%s(double)\n" % name for name in MATH.values())
    text += "".join(translate(f, False) for f in helpers)
    text += "".join(translate(f, True) for f in kernels)
    try:
        ll.initialize()
    except Exception:
        pass  # Newer versions do this themselves.
    ll.initialize_native_target()
    ll.initialize_native_asmprinter()
    triple = ll.get_process_triple()
    machine = ll.Target.from_triple(triple).create_target_machine(opt=2)
    module = ll.parse_assembly(text)
    module.triple = triple
    module.data_layout = str(machine.target_data)
    module.verify()
    try:
        tuning = ll.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_vectorization = False
        tuning.slp_vectorization = False
        tuning.loop_unrolling = False
        builder = ll.create_pass_builder(machine, tuning)
        manager = builder.getModulePassManager()
        KEEP.extend((tuning, builder, manager))
        manager.run(module, builder)
    except Exception:
        builder = ll.create_pass_manager_builder()
        builder.opt_level = 2
        builder.inlining_threshold = 225
        builder.disable_unroll_loops = True
        manager = ll.create_module_pass_manager()
        builder.populate(manager)
        KEEP.extend((builder, manager))
        manager.run(module)
    engine = ll.create_mcjit_compiler(module, machine)
    engine.finalize_object()
    KEEP.extend((machine, module, engine))
    known = {}

    def pointer(array):
        if len(known) > 3000:
            known.clear()
        if not array.flags.c_contiguous:
            raise ValueError("kernel arrays must be contiguous")
        entry = known[id(array)] = (array.ctypes.data, array)  # The reference keeps the id unique.
        return entry

    def wrap(function):
        names = function.__code__.co_varnames[:function.__code__.co_argcount]
        count = sum(name in ARRAYS for name in names)  # Arrays come first.
        types = [ctypes.c_void_p] * count + [ctypes.c_int64] * (len(names) - count)
        location = engine.get_function_address("k_" + function.__name__)
        if not location:
            raise RuntimeError("missing kernel")
        run = ctypes.CFUNCTYPE(ctypes.c_int64, *types)(location)

        def call(*given):
            return run(*[(known.get(id(a)) or pointer(a))[0] for a in given[:count]], *given[count:])

        return call

    return [wrap(f) for f in kernels]


direct = False
if usable and T - now() > 3.0:
    mark = now()
    try:
        if POP:
            search, ab_cycles, cross = compile_directly([dist, rnd, flip, relink], [search, ab_cycles, cross])
        else:
            (search,) = compile_directly([dist, rnd, flip], [search])
        direct = compiled = True
        log("all kernels compiled directly in %.2f s" % (now() - mark))
    except Exception as error:
        log("direct compilation failed: %s" % repr(error)[:500])

if usable and not direct and T - now() > 5.0:
    mark = now()
    from numba import njit

    DT = V2 if M is not None else "float64[:,::1]"
    dist = jit(dist, [DT], 2, True)
    rnd = jit(rnd, [V1], 1, True)
    flip = jit(flip, [V2, V1, V1], 5, True)
    search = jit(search, [DT, C2, V2, V1, V1], 3)
    compiled = True
    compile_time = now() - mark
    log("descent compiled in %.2f s" % compile_time)


def load(t, active):
    WORK[0] = t
    WORK[1, t] = ALL
    WORK[2] = t
    WORK[3] = active
    STATE[1:3] = 0
    STATE[3] = N * active


def descend(t, deadline):
    load(t, 1)
    while STATE[3] > 0 and now() < deadline:
        search(DATA, CAND, WORK, JOURNAL, STATE, N, 0, 3000 if compiled else 3)
    return WORK[0].copy()


def populate(deadline):
    tours = []
    while len(tours) < POP and now() < deadline:
        tours.append(descend(rng.permutation(N), 0.95 * T))
    return tours


population = []
if usable:
    offer(descend(best, 0.92 * T))
    if compiled:
        population = populate(min(0.8 * T, now() + 0.15 * T))
        if population:
            offer(min(population, key=length))
        log("population of %d" % len(population))
report(3)


# ---------------------------------------------------------------- step 4
def links(t):
    out = np.empty((N, 2), np.int64)
    out[t, 0] = np.roll(t, 1)
    out[t, 1] = np.roll(t, -1)
    return out


def unlink(A):
    rows = A.tolist()
    t = []
    p, u = rows[0][0], 0
    for _ in range(N):
        t.append(u)
        p, u = u, rows[u][0] + rows[u][1] - p
    return t


def tally(F, A, amount):
    F[ALL, A[:, 0]] += amount
    F[ALL, A[:, 1]] += amount


def evolve(tours, deadline):
    size = len(tours)
    lens = [length(t) for t in tours]
    P = [links(t) for t in tours]
    F = np.zeros((N, N), np.int32)
    for A in P:
        tally(F, A, 1)
    share = np.arange(1, size + 3) / size
    H = np.concatenate(([0.0], -share * np.log(share)))
    flat = np.zeros_like(H)  # No entropy loss: plain greedy replacement.
    S = np.zeros((12, 4 * N + 8), np.int64)
    X = np.zeros((N, 2), np.int64)
    Y = np.zeros((N, 2), np.int64)
    record = min(lens)
    stall = idle = generation = 0
    pace = 0.0
    injected = False
    while now() < deadline:
        begin = now()
        generation += 1
        hurry = deadline - begin < pace * (12 if N <= 500 else 50)
        weights = flat if hurry else H
        multi = int((stall >= 8 or idle > 0) and generation % 2 == 0)
        order = rng.permutation(size).tolist()
        replaced = 0
        for k in range(size):
            if k % 8 == 7 and now() > deadline:
                break
            a, b = order[k - 1], order[k]
            cycles = ab_cycles(P[a], P[b], S, STATE, N)
            if cycles:
                gain = cross(M, CAND, P[a], X, Y, F, weights, S, STATE, N, cycles, multi)
                if gain > 0:
                    lens[a] -= gain
                    replaced += 1
        pace = now() - begin
        low = min(lens)
        stall = 0 if low < record else stall + 1
        record = low
        idle = 0 if replaced else idle + 1
        if low < best_len:
            offer(unlink(P[lens.index(low)]))
        converged = low == max(lens) or idle >= 6 or stall >= 25
        late = converged or stall >= 12 or deadline - now() < 4 * pace
        if late and not injected and best_len < low:
            injected = True
            worst = lens.index(max(lens))
            tally(F, P[worst], -1)
            P[worst] = links(best)
            tally(F, P[worst], 1)
            lens[worst] = record = best_len
            stall = idle = 0
        elif converged:
            break
    log("EAX run: %d generations, best %d, mean %.1f, injected %s"
        % (generation, min(lens), sum(lens) / size, injected))


EAX_END = 0.92 * T
if compiled and len(population) >= 4 and EAX_END - now() > max(1.5, 1.1 * compile_time):
    mark = now()
    if not direct:
        relink = jit(relink, [V2, V2, V1], 3, True)
        ab_cycles = jit(ab_cycles, [V2, V2, V2, V1], 1)
        cross = jit(cross, [V2, C2, V2, V2, V2, C2, "float64[::1]", V2, V1], 3)
        log("EAX compiled in %.2f s" % (now() - mark))
    mark = now()
    while len(population) >= 4:
        before = best_len
        evolve(population, EAX_END)
        if best_len < before:
            report(4)
        if EAX_END - now() < max(0.05, 0.6 * (now() - mark)):
            break
        mark = now()
        population = populate(mark + 0.35 * (EAX_END - mark))
else:
    log("EAX not run: size or time")
report(4)

# ---------------------------------------------------------------- step 5
END = min(0.97 * T, T - 0.08)
if N < 8:
    for rest in itertools.permutations(range(1, N)):
        if rest[0] < rest[-1]:
            offer((0,) + rest)
elif usable and (compiled or N <= 2500):
    load(best, 0)
    batch = 10 if compiled else 1
    kicked = gained = 0
    while now() < END:
        mark = now()
        gained += search(DATA, CAND, WORK, JOURNAL, STATE, N, batch, 0)
        kicked += batch
        batch = max(1, min(2 * batch, int(batch * 0.02 / max(now() - mark, 1e-6))))
    offer(WORK[0])
    log("ILS: %d kicks, gain %d" % (kicked, gained))
report(5)
sys.stdout.flush()
os._exit(0)
