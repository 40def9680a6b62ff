/* Leaf and LeafList: what the map holds. */

/*
 * A leaf is a number: its set of keys, its next node, its frozen flag, and a serial that tells it
 * from the node's earlier leaves. As in the Java, there is only one empty leaf with no next.
 */
#define KEYS_OF(l) (l & 63)
#define NEXT(l) ((l >> 6) & 7)
#define FROZEN(l) ((l & BURIED) != 0)
#define BURIED 512 /* Frozen, and nothing else. */
#define LEAF(keys, next) ((keys) | (next) << 6)

#define BELOW(key) (BIT(key) - 1)
#define LEAST(keys) ((keys) & (0 - (keys)))
#define SIZE(s) ((s >> 1 & 1) + (s >> 2 & 1) + (s >> 3 & 1) + (s >> 4 & 1) + (s >> 5 & 1))

#define CAPACITY 2 /* Limits.capacity */

short leafOf[HEAD + 1];
byte present; /* Ghost: the abstract map, a set of keys. It changes at linearization points. */

hidden byte listed;

/*
 * Each leaf of the list has exactly the map's keys from its node's own up to the next node's. A
 * node that is not in the list, or has no key, is frozen. It holds after every compare-and-set.
 */
inline checkList() {
  listed = 0;
  i = HEAD;
  do
  :: i != NIL ->
     j = NEXT(leafOf[i]);
     assert(KEY(i) < KEY(j) && (i == HEAD || (present & BIT(KEY(i)))));
     assert(KEYS_OF(leafOf[i]) == (present & BELOW(KEY(j)) & ~BELOW(KEY(i))));
     listed = listed | (j == NIL -> 0 : BIT(j));
     i = j
  :: else -> break
  od;
  for (i : 1 .. NODES) {
    assert(KEY(i) == 0 || (listed & BIT(i)) || (FROZEN(leafOf[i]) && n[i].dead));
    assert(!n[i].dead || FROZEN(leafOf[i]))
  }
  skip
}

/* Node.compareAndSetLeaf, where it succeeds. */
inline swapLeaf(x, to) {
  assert(!FROZEN(leafOf[x]) && leafOf[x] >> 10 < 31);
  leafOf[x] = ((to) == 0 -> 0 : (to) | ((leafOf[x] >> 10) + 1) << 10);
  checkList()
}
