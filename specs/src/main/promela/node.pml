/*
 * Tower and Index: the shared state, and the only ways to change it.
 *
 * A step is one statement or d_step. It holds at most one access whose time another thread can
 * tell. An access to a field that a held lock guards is part of the nearest step. That is sound
 * only if the guards are real, so each setter here asserts the locks that guard its field.
 *
 * A ghost is a variable that the Java does not have. It serves only the assertions.
 */

#include "witness.pml"

#define NIL 0
#define KEYS 5 /* The nodes are 1 to KEYS. */
#define FIRST_INDEX 6 /* Each index is known by its head. A retired one is never used again. */
#define LAST_INDEX 9
#define NO_DEPTH 0

#include "list.pml"

typedef Node {
  unsigned right : 4;
  unsigned down : 4;
  unsigned owner : 4;
  unsigned depth : 3;
  unsigned potential : 5;
  unsigned locked : 2; /* 0, or the _pid of the holder. */
  unsigned position : 3; /* Ghost: from 1, in the index's own order, which has dead nodes too. */
  unsigned withdrawn : 1 /* Ghost: whether a withdrawal has reported that the node is out. */
}

typedef Index {
  unsigned peakHits : 5;
  unsigned nodes : 3
}

Node n[LAST_INDEX + 1];
Index totals[LAST_INDEX - FIRST_INDEX + 1];
byte current; /* The map's index, or NIL if it has none. */
byte unused = FIRST_INDEX; /* The head of the next index to be made. */

byte credit[KEYS + 1]; /* Ghost: each node's own hits, counted apart from the potentials. */

hidden byte i, j, sum; /* Scratch: never carried from one step to the next. */

#define POSITION(x) n[x].position
#define TOTALS(x) totals[x - FIRST_INDEX]
#define IS_INDEX(x) (x >= FIRST_INDEX)
#define INDEXED(x) (n[x].depth != NO_DEPTH)
#define FREE(x) (n[x].locked == 0)
#define HOLDS(x) (n[x].locked == _pid)
#define HOLDS_BOTH(x) (HOLDS(x) && (n[x].owner == NIL || HOLDS(n[x].owner)))

/* Index.heightFor, Index.ascentThreshold and Index.descentThreshold. */
#define HEIGHT(peak) (peak < 4 -> 1 : (peak < 8 -> 2 : (peak < 16 -> 3 : 4)))
#define ASCENT_THRESHOLD(peak, d) (peak >> (d - 1))
#define DESCENT_THRESHOLD(peak, d) (peak >> d)

/*
 * Down leads back, and all that right leads to is ahead, so there is no cycle. It holds after every
 * write of a link, for nodes that a relink has hidden too.
 */
inline checkLinks() {
  for (i : 1 .. LAST_INDEX) {
    j = n[i].right;
    assert(n[i].down == NIL || POSITION(n[i].down) < POSITION(i));
    do
    :: j != NIL ->
       assert(POSITION(j) > POSITION(i) && POSITION(n[j].down) < POSITION(j));
       j = n[j].down
    :: else -> break
    od
  }
  skip
}

/* The index has the node in the order of the keys, among all nodes that are not dead. */
inline checkOrder(x) {
  for (j : 1 .. KEYS) {
    assert(POSITION(j) == 0 || IS_DEAD(j) || IS_DEAD(x) || (j < x) == (POSITION(j) < POSITION(x)))
  }
  skip
}

/* Tower.hits, into sum. Under the node's lock it must be exact. */
inline hits(x) {
  sum = n[x].potential;
  j = n[x].right;
  do
  :: j != NIL -> sum = sum - n[j].potential; j = n[j].down
  :: else -> break
  od;
  assert(HOLDS(x) && sum == credit[x])
}

/* Tower.tryLock, where it succeeds. Each use has another branch for a lock that is taken. */
inline lock(x) { assert(FREE(x)); n[x].locked = _pid }

inline unlock(x) { assert(HOLDS(x)); n[x].locked = 0 }

inline setRight(x, to) { assert(HOLDS(x)); n[x].right = to; checkLinks() }

inline setDown(x, to) { assert(HOLDS(n[x].owner)); n[x].down = to; checkLinks() }

/* It needs the locks of the old and the new owner. If either is NIL, the node's lock stands in. */
inline setOwner(x, to) {
  assert(HOLDS((n[x].owner == NIL -> x : n[x].owner)) && HOLDS((to == NIL -> x : to)));
  assert(POSITION(to) < POSITION(x));
  n[x].owner = to
}

inline setDepth(x, to) { assert(HOLDS_BOTH(x)); n[x].depth = to }

inline addPotential(x, gain) {
  assert(HOLDS_BOTH(x) && n[x].potential + gain >= 0 && n[x].potential + gain < 32);
  n[x].potential = n[x].potential + gain
}

/* Ghost. A head has no hits of its own: those that it is given are dropped. */
inline addCredit(x, gain) {
  if
  :: !IS_INDEX(x) -> credit[x] = credit[x] + gain
  :: else
  fi
}
