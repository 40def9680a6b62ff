/*
 * Node and Index: the shared state, and the only ways to change it.
 *
 * A step (one statement, d_step or atomic) holds at most one access that another thread can see
 * without a lock. Accesses to fields that a held lock guards ride along with a neighbouring step.
 * That is sound only if the guards are real, so the accessors here assert them.
 */

#include "witness.pml"

#define KEYS 4
#define HEAD 0
#define NIL 7 /* Nodes 1 to 4 start with keys 1 to 4. Nodes 5 and 6 are for inserts. */
#define NO_DEPTH 0
#define MAX_RUN 2 /* Limits.maxRun */

typedef Node {
  unsigned key : 3; /* 0 for HEAD and KEYS + 1 for NIL, so that both compare. */
  unsigned next : 3;
  unsigned right : 3;
  unsigned down : 3;
  unsigned depth : 3;
  unsigned potential : 5;
  unsigned live : 1; /* Whether the value is not null. */
  unsigned towerLock : 2; /* A lock is 0, or the _pid of its holder. */
  unsigned entryLock : 2;
  unsigned membershipLock : 2;
  unsigned inTowerOf : 3 /* Ghost: the owner, whose lock also guards this node. */
}

Node n[NIL + 1];
byte liveHits, peakHits, nearEnd, hand;

/* Ghosts: what the map should hold. Only assertions read them. */
byte entryOf[KEYS + 2]; /* The abstract map. It changes at linearization points. */
byte credit[NIL]; /* Each node's own hits, counted apart from the potentials. */

hidden byte i, j, sum; /* Scratch: never carried from one step to the next. */

#define KEY(x) n[x].key
#define INDEXED(x) (n[x].depth != NO_DEPTH)
#define FREE(x) (n[x].towerLock == 0)
#define HOLDS(x) (n[x].towerLock == _pid)
#define MAY_READ(x) (x == NIL || HOLDS(x) || HOLDS(n[x].inTowerOf))
#define MAY_WRITE(x) (HOLDS(x) && HOLDS(n[x].inTowerOf))

#define HEIGHT(peak) (peak < 4 -> 1 : (peak < 8 -> 2 : (peak < 16 -> 3 : 4)))
#define ASCENT_THRESHOLD(peak, d) (peak >> (d - 1))
#define DESCENT_THRESHOLD(peak, d) (peak >> d)

/* Holds after every write of a link, for nodes that a relink has hidden too. */
inline checkLinks() {
  for (i : HEAD .. NIL - 1) {
    j = n[i].down;
    assert(j == NIL || (KEY(j) < KEY(i) && n[j].live)); /* Down leads back, to a live entry. */
    j = n[i].right;
    do
    :: j != NIL ->
       assert(KEY(j) > KEY(i) && n[j].live); /* All that right reaches is ahead: no cycle. */
       assert(n[j].down == NIL || KEY(n[j].down) < KEY(j));
       j = n[j].down
    :: else -> break
    od
  }
  skip
}

inline lockTower(x) { FREE(x) -> n[x].towerLock = _pid }

inline unlockTower(x) { assert(HOLDS(x)); n[x].towerLock = 0 }

inline lockEntry(x) { n[x].entryLock == 0 -> n[x].entryLock = _pid }

inline unlockEntry(x) { assert(n[x].entryLock == _pid); n[x].entryLock = 0 }

inline setNext(x, to) { assert(n[x].entryLock == _pid); n[x].next = to }

inline setRemoved(x) { assert(n[x].entryLock == _pid); n[x].live = false }

inline setRight(x, to) { assert(HOLDS(x)); n[x].right = to; checkLinks() }

inline setDown(x, to) { assert(HOLDS(n[x].inTowerOf)); n[x].down = to; checkLinks() }

inline setDepth(x, to) {
  assert(MAY_WRITE(x));
  assert((INDEXED(x) && to != NO_DEPTH) || n[x].membershipLock == _pid);
  n[x].depth = to
}

inline setPotential(x, to) { assert(MAY_WRITE(x) && to >= 0 && to < 32); n[x].potential = to }

/* Ghost: the guard of x passes from one tower to another, and so needs both. */
inline moveInto(x, to) {
  assert(HOLDS(to) && (n[x].inTowerOf == NIL || HOLDS(n[x].inTowerOf)));
  n[x].inTowerOf = to
}
