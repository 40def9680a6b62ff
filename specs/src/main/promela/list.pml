/*
 * All that the index knows of the list. There is one node for each key, and its number is its key.
 * A node is absent, then listed, and then dead, and it may move on at any time.
 *
 * A change that no thread has looked at could as well happen later. So the list is not a process:
 * it makes each change in the step that sees it. That saves states, and leaves out no behaviour.
 */

#define ABSENT 0
#define LISTED 1
#define DEAD 2 /* It has no key to steer a search by, and can never join. */

#define HEAD NIL /* Of the list. It is before every key, and never dies. */

byte state[KEYS + 1];

#define IS_DEAD(x) (state[x] == DEAD)

inline die(x) { state[x] = DEAD }

/*
 * A join asks whether its two nodes are adjacent and neither is frozen. The list may always say no,
 * which covers a node that is frozen and not yet dead. It can say yes only if neither is dead.
 */
#define MAY_ADMIT(x, y) (!IS_DEAD(x) && !IS_DEAD(y))

/* The list says yes. So both nodes are listed, and all that were listed between them have died. */
inline admit(x, y) {
  state[y] = LISTED;
  for (j : x + 1 .. y - 1) {
    if
    :: state[j] != ABSENT -> die(j); witness(joinBeforeDeadNode)
    :: else
    fi
  }
  skip
}
