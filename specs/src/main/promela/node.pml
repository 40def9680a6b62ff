/*
 * Tower, Node and Index: the shared state, and the only ways to change a tower.
 *
 * A step (one statement or d_step) holds at most one access that another thread can tell from its
 * neighbours. Accesses to fields that a held lock guards ride along with the nearest step. That is
 * sound only if the guards are real, so the setters here assert them.
 */

#include "witness.pml"

#define KEYS 5
#define NIL 0
#define START_NODES 4
#define NODES 7 /* Those of the start shape, and one that each thread may split off. */
#define HEAD 8 /* Of the list. Each index has a head of its own. */
#define FIRST_INDEX 9
#define LAST_INDEX 11
#define NO_DEPTH 0

typedef Node {
  unsigned right : 4;
  unsigned down : 4;
  unsigned owner : 4;
  unsigned depth : 3;
  unsigned potential : 5;
  unsigned locked : 2; /* 0, or the _pid of the holder. */
  unsigned key : 3; /* 0 for HEAD and KEYS + 1 for NIL, so that both compare. */
  unsigned dead : 1; /* Whether the Java's key is null. */
  unsigned position : 3 /* Ghost: from 1, in the index's own order, which has dead nodes too. */
}

typedef Index {
  unsigned peakHits : 5;
  unsigned nodes : 3;
  unsigned overdue : 8 /* A set of nodes. */
}

Node n[LAST_INDEX + 1];
Index totals[LAST_INDEX - FIRST_INDEX + 1];
byte rebalancer; /* The map's index, or NIL. */

byte credit[NODES + 1]; /* Ghost: each node's own hits, counted apart from the potentials. */

hidden byte i, j, sum; /* Scratch: never carried from one step to the next. */

#define BIT(x) (1 << (x))
#define KEY(x) n[x].key
#define POSITION(x) n[x].position
#define TOTALS(x) totals[x - FIRST_INDEX]
#define IS_INDEX(x) (x >= FIRST_INDEX)
#define INDEXED(x) (n[x].depth != NO_DEPTH)
#define FREE(x) (n[x].locked == 0)
#define HOLDS(x) (n[x].locked == _pid)
#define HOLDS_BOTH(x) (HOLDS(x) && (n[x].owner == NIL || HOLDS(n[x].owner)))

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

/* The index's order is the list's, for all nodes that still have a key to steer a search by. */
inline checkOrder(x) {
  for (j : 1 .. NODES) {
    assert(j == x || POSITION(j) == 0 || n[j].dead || n[x].dead
        || (KEY(j) != KEY(x) && (KEY(j) < KEY(x)) == (POSITION(j) < POSITION(x))))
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

/* It takes the locks of both owners. Where there is only one, the node's stands in. */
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
